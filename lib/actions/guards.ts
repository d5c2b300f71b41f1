import type { Disk, Volume } from '../../types/storage';
import { DiskError } from '../errors';
import { driveKeyOf, drivesUnder } from '../model/link';
import type { Storage } from '../model/storage';

// Numbers, letters, ports and a slot's volume are all reused, so only the contents tell one device from the next.
const DISK_FIELDS = ['kind', 'number', 'model', 'rawSerial', 'hasMedia', 'size', 'partitionStyle', 'tableId'] as const;
const VOLUME_FIELDS = ['device', 'serial', 'fileSystem'] as const;

export function stale(subject: string, reason: string): DiskError {
  return new DiskError('ERR_STALE', `${subject} is not what it was when it was listed: ${reason}. List it again`);
}

/** What the caller never knew cannot have changed. What it knew and is unknown now cannot be confirmed. */
function changedField<Item>(passed: Item, current: Item, fields: readonly (keyof Item)[]): keyof Item | undefined {
  return fields.find((field) => passed[field] != null && passed[field] !== current[field]);
}

export function checkSameVolume(passed: Volume, current: Volume): void {
  const subject = `The volume ${passed.mountPoints[0] ?? passed.path}`;
  const field = changedField(passed, current, VOLUME_FIELDS);
  if (field) throw stale(subject, `its ${field} differs`);
  if ((passed.state === 'no-media') !== (current.state === 'no-media')) throw stale(subject, 'its medium came or went');
  const places = ({ extents }: Volume): string =>
    extents.map(({ disk, offset, size }) => [disk, offset, size]).join(' ');
  if (passed.extents.length > 0 && places(passed) !== places(current)) throw stale(subject, 'it lies elsewhere');
}

export function checkSameDisk(passed: Disk, current: Disk): void {
  const field = changedField(passed, current, DISK_FIELDS);
  if (field) throw stale(passed.name, `its ${field} differs`);
  // Cards written from one image differ in nothing but their volumes.
  for (const volume of passed.volumes) {
    const now = current.volumes.find(({ path }) => path === volume.path);
    if (now) checkSameVolume(volume, now);
    else if (volume.serial !== null) throw stale(passed.name, 'one of its volumes is gone');
  }
}

function systemError(subject: string, isCertain: boolean): DiskError {
  const reason = isCertain ? 'the running system uses it' : 'the running system might use it';
  return new DiskError('ERR_SYSTEM_DISK', `Refused to change ${subject}: ${reason}`);
}

export function checkNotSystemDisk(disk: Disk): void {
  if (disk.isSystem) throw systemError(disk.name, disk.systemRoles.length > 0);
}

/** A data volume beside Windows on the same disk may be changed. */
export function checkNotSystemVolume(volume: Volume, { systemVolumes, disks }: Storage): void {
  const subject = volume.mountPoints[0] ?? volume.path;
  if (systemVolumes.known.has(volume)) throw systemError(subject, true);
  const drives = drivesUnder(volume);
  const isOnSuspectDisk = disks.some((disk) => disk.isSystem && drives.includes(driveKeyOf(disk)));
  if (systemVolumes.mayBeOthers && (isOnSuspectDisk || drives.length === 0)) throw systemError(subject, false);
}
