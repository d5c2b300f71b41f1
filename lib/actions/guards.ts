// Whether an action may go ahead. Nothing here asks Windows: `listed` is what the caller gave, and `current` is the
// same device in a scan made just now.
import type { EjectOptions } from '../../types/actions';
import type { Disk, Volume } from '../../types/storage';
import { checkObject, wrongType, wrongValue } from '../arguments';
import { DiskError } from '../errors';
import { driveKeyOf, drivesUnder } from '../model/link';
import { isMediaDrive } from '../model/media-drive';
import { sameName } from '../model/names';
import type { Storage } from '../model/storage';

// Numbers, letters, ports and a slot's volume are all reused, so only the contents tell one device from the next.
const DISK_FIELDS = ['kind', 'number', 'model', 'rawSerial', 'hasMedia', 'size', 'partitionStyle', 'tableId'] as const;
const VOLUME_FIELDS = ['device', 'serial', 'fileSystem'] as const;

export function checkDiskArgument(disk: Disk): void {
  checkObject('disk', disk);
  if (typeof disk.instanceId !== 'string' || !Array.isArray(disk.volumes))
    throw wrongValue('disk', 'a Disk from a scan', disk);
}

export function checkVolumeArgument(volume: Volume): void {
  checkObject('volume', volume);
  if (typeof volume.path !== 'string' || ![volume.mountPoints, volume.extents].every(Array.isArray))
    throw wrongValue('volume', 'a Volume from a scan', volume);
}

export function checkInstanceId(instanceId: string): void {
  if (typeof instanceId !== 'string') throw wrongType('instanceId', 'a string', instanceId);
  // To Windows an empty id names the root of all devices.
  if (!/^[^\0\\]+\\[^\0]+$/.test(instanceId)) throw wrongValue('instanceId', "a disk's instanceId", instanceId);
}

export function checkWhat(what: unknown): EjectOptions['what'] {
  if (what === undefined || what === 'medium' || what === 'device') return what;
  throw wrongValue('options.what', '"medium" or "device"', what);
}

export const subjectOf = (volume: Volume): string => `The volume ${volume.mountPoints[0] ?? volume.path}`;

export const stale = (subject: string, reason: string): DiskError =>
  new DiskError('ERR_STALE', `${subject} is not what it was when it was listed: ${reason}. List it again`);

export const unanswered = (subject: string): DiskError =>
  new DiskError('ERR_TIMEOUT', `${subject} did not answer in time, so it could not be checked. Nothing was changed`);

export const notRemovable = (disk: Disk, reason: string): DiskError =>
  new DiskError('ERR_NOT_REMOVABLE', `Could not eject ${disk.name}: ${reason}`);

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

const hasTimedOut = ({ problems }: Disk | Volume): boolean => problems.some(({ code }) => code === 'timeout');

/** What the caller never knew cannot have changed. What it knew and is unknown now cannot be confirmed. */
function checkFields<Item>(subject: string, listed: Item, current: Item, fields: readonly (keyof Item)[]): void {
  const changed = fields.find((field) => listed[field] != null && listed[field] !== current[field]);
  if (changed) throw stale(subject, `its ${String(changed)} differs`);
}

function checkSameVolume(listed: Volume, current: Volume): void {
  const subject = subjectOf(listed);
  checkFields(subject, listed, current, VOLUME_FIELDS);
  if ((listed.state === 'no-media') !== (current.state === 'no-media')) throw stale(subject, 'its medium came or went');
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

/** The system does not use the disk, it has answered, and it is still the one that was listed. */
export function checkDisk(listed: Disk, current: Disk): void {
  checkNotSystemDisk(current);
  if ([current, ...current.volumes].some(hasTimedOut)) throw unanswered(current.name);
  checkFields(listed.name, listed, current, DISK_FIELDS);
  // Cards written from one image differ in nothing but their volumes.
  for (const volume of listed.volumes) {
    const now = current.volumes.find(({ path }) => path === volume.path);
    if (now) checkSameVolume(volume, now);
    else if (volume.serial !== null) throw stale(listed.name, 'one of its volumes is gone');
  }
}

/** As {@link checkDisk}, but a data volume beside Windows on the same disk may be changed. */
export function checkVolume(listed: Volume, current: Volume, storage: Pick<Storage, 'disks' | 'systemVolumes'>): void {
  const { known, mayBeOthers } = storage.systemVolumes;
  const drives = drivesUnder(current);
  const under = storage.disks.filter((disk) => drives.includes(driveKeyOf(disk)));
  under.forEach(checkNotPoolMember);
  if (known.has(current) || (mayBeOthers && (under.some((disk) => disk.isSystem) || drives.length === 0)))
    throw systemError(current.mountPoints[0] ?? current.path, known.has(current));
  if (hasTimedOut(current)) throw unanswered(subjectOf(listed));
  checkSameVolume(listed, current);
}

export const isSdNode = ({ instanceId }: { instanceId: string }): boolean => /^SD\\/i.test(instanceId);

/** Whether `eject` is to take out the medium or remove the device. Throws if the disk allows neither. */
export function whatToEject(disk: Disk, all: Disk[], wanted: EjectOptions['what']): 'medium' | 'device' {
  // An SD host controller ejects no medium: its card is a device.
  const what = isSdNode(disk) ? 'device' : (wanted ?? (isMediaDrive(disk, all) ? 'medium' : 'device'));
  if (what === 'medium' && !disk.hasRemovableMedia && disk.kind !== 'optical')
    throw notRemovable(disk, 'its medium is fixed');
  if (what === 'device' && !disk.isRemovable) throw notRemovable(disk, 'it is not a device that can be unplugged');
  return what;
}
