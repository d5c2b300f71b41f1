// Whether a disk or volume may be acted on. Nothing here asks Windows: `listed` is what the caller gave, and `current`
// is the same device in a scan made just now.
import type { Disk, Volume } from '../../types/storage';
import { DiskError } from '../errors';
import { driveKeyOf, drivesUnder } from '../model/link';
import { sameName } from '../model/names';
import { contradicts, isSameDisk } from '../model/same-disk';
import type { Storage } from '../model/storage';

// Numbers, letters, ports and a slot's volume are all reused, so only the contents tell one device from the next.
const DISK_FIELDS = ['kind', 'number', 'model', 'rawSerial', 'hasMedia', 'size', 'partitionStyle', 'tableId'] as const;
const VOLUME_FIELDS = ['device', 'serial', 'fileSystem'] as const;

export const subjectOf = (volume: Volume): string => `The volume ${volume.mountPoints[0] ?? volume.path}`;

export const stale = (subject: string, reason: string): DiskError =>
  new DiskError('ERR_STALE', `${subject} is not what it was when it was listed: ${reason}. List it again`);

export const unanswered = (subject: string): DiskError =>
  new DiskError('ERR_TIMEOUT', `${subject} did not answer in time, so it could not be checked. Nothing was changed`);

/** `name` is the volume or disk that is locked. */
export const lockedBy = (holder: 'this program' | 'another program', subject: string, name: string | null): DiskError =>
  new DiskError('ERR_BUSY', `${subject} cannot be checked while ${holder} has it locked`, {
    veto: { kind: 'open-handle', name },
  });

function systemError(subject: string, isCertain: boolean): DiskError {
  const reason = isCertain ? 'the running system uses it' : 'the running system might use it';
  return new DiskError('ERR_SYSTEM_DISK', `Refused to change ${subject}: ${reason}`);
}

export function findDisk(listed: Disk, disks: Disk[]): Disk {
  const current = disks.find(({ instanceId }) => sameName(instanceId, listed.instanceId));
  if (!current) throw stale(listed.name, 'it is no longer connected');
  return current;
}

export function findVolume(listed: Volume, volumes: Volume[]): Volume {
  const current = volumes.find(({ path }) => sameName(path, listed.path));
  if (!current) throw stale(subjectOf(listed), 'it is no longer there');
  return current;
}

const hasProblem = ({ problems }: Disk | Volume, wanted: string): boolean =>
  problems.some(({ code }) => code === wanted);

/** What the caller never knew cannot have changed. What it knew and is unknown now cannot be confirmed. */
function checkFields<Item>(subject: string, listed: Item, current: Item, fields: readonly (keyof Item)[]): void {
  const changed = fields.find((field) => listed[field] != null && listed[field] !== current[field]);
  if (changed) throw stale(subject, `its ${String(changed)} differs`);
}

function checkSameVolume(listed: Volume, current: Volume): void {
  const subject = subjectOf(listed);
  if (listed.state === 'ready' && current.state === 'unknown' && hasProblem(current, 'access-denied'))
    throw lockedBy('another program', subject, current.path);
  checkFields(subject, listed, current, VOLUME_FIELDS);
  if ((listed.state === 'no-media') !== (current.state === 'no-media')) throw stale(subject, 'its medium came or went');
  if (listed.state === 'unrecognized' && current.state !== 'unrecognized') throw stale(subject, 'its state differs');
  const places = ({ extents }: Volume): string => extents.map(({ disk, offset, size }) => [disk, offset, size]).join();
  if (listed.extents.length > 0 && places(listed) !== places(current)) throw stale(subject, 'it lies elsewhere');
}

export function checkNotPoolMember({ name, memberOf }: Disk): void {
  if (memberOf) throw new DiskError('ERR_SYSTEM_DISK', `Refused to change ${name}: it is in a Storage Spaces pool`);
}

export function checkNotSystemDisk(disk: Disk): void {
  checkNotPoolMember(disk);
  if (disk.isSystem) throw systemError(disk.name, disk.systemRoles.length > 0);
}

/**
 * The system does not use the disk, it has answered, and it is still the one that was listed. That asks more than
 * `isSameDisk`: the caller goes on to use its number, and a disk that was rewritten is no longer the one that was chosen.
 */
export function checkDisk(listed: Disk, current: Disk): void {
  // Until it has answered, a disk can be a suspect for want of its own table.
  if (current.systemRoles.length === 0 && [current, ...current.volumes].some((one) => hasProblem(one, 'timeout')))
    throw unanswered(current.name);
  checkNotSystemDisk(current);
  checkFields(listed.name, listed, current, DISK_FIELDS);
  const tableOf = ({ partitions }: Disk): string => partitions.map(({ offset, size }) => [offset, size]).join();
  if (listed.partitionStyle && listed.partitions && tableOf(listed) !== tableOf(current))
    throw stale(listed.name, 'its partitions differ');
  if (isSameDisk(listed, current) === false || contradicts(listed.virtual?.file, current.virtual?.file))
    throw stale(listed.name, 'another disk has taken its place');
  // Cards written from one image differ in nothing but their volumes.
  for (const volume of listed.volumes) {
    const now = current.volumes.find(({ path }) => path === volume.path);
    if (now) checkSameVolume(volume, now);
    else if (volume.serial !== null) throw stale(listed.name, 'one of its volumes is gone');
  }
}

/** `carriers` are the disks under the protected `path`. */
export function checkNotProtected(disk: Disk, path: string, carriers: Disk[]): void {
  if (!carriers.some(({ instanceId }) => sameName(instanceId, disk.instanceId))) return;
  throw new DiskError('ERR_PROTECTED', `Refused to change ${disk.name}: it holds ${path}, or might`);
}

/** As {@link checkDisk}, but a data volume beside Windows on the same disk may be changed. */
export function checkVolume(listed: Volume, current: Volume, storage: Pick<Storage, 'disks' | 'systemVolumes'>): void {
  const { known, mayBeOthers } = storage.systemVolumes;
  const drives = drivesUnder(current);
  const under = storage.disks.filter((disk) => drives.includes(driveKeyOf(disk)));
  under.forEach(checkNotPoolMember);
  if (known.has(current) || (mayBeOthers && (under.some((disk) => disk.isSystem) || drives.length === 0)))
    throw systemError(current.mountPoints[0] ?? current.path, known.has(current));
  if (hasProblem(current, 'timeout')) throw unanswered(subjectOf(listed));
  checkSameVolume(listed, current);
}
