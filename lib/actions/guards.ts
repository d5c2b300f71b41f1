// What the actions check beyond lib/verify/guards.ts. Nothing here asks Windows.
import type { EjectOptions } from '../../types/actions';
import type { Disk } from '../../types/storage';
import { wrongType, wrongValue } from '../arguments';
import { DiskError } from '../errors';
import { isMediaDrive } from '../model/media-drive';
import { isSdCard } from '../model/same-disk';

export function checkInstanceId(instanceId: string): void {
  if (typeof instanceId !== 'string') throw wrongType('instanceId', 'a string', instanceId);
  // To Windows an empty id names the root of all devices.
  if (!/^[^\0\\]+\\[^\0]+$/.test(instanceId)) throw wrongValue('instanceId', "a disk's instanceId", instanceId);
}

export function checkWhat(what: unknown): EjectOptions['what'] {
  if (what === undefined || what === 'medium' || what === 'device') return what;
  throw wrongValue('options.what', '"medium" or "device"', what);
}

export const notRemovable = (disk: Disk, reason: string): DiskError =>
  new DiskError('ERR_NOT_REMOVABLE', `Could not eject ${disk.name}: ${reason}`);

/** Whether `eject` is to take out the medium or remove the device. Throws if the disk allows neither. */
export function whatToEject(disk: Disk, all: Disk[], wanted: EjectOptions['what']): 'medium' | 'device' {
  // An SD host controller ejects no medium: its card is a device.
  const what = isSdCard(disk) ? 'device' : (wanted ?? (isMediaDrive(disk, all) ? 'medium' : 'device'));
  if (what === 'medium' && !disk.hasRemovableMedia && disk.kind !== 'optical')
    throw notRemovable(disk, 'its medium is fixed');
  if (what === 'device' && !disk.isRemovable) throw notRemovable(disk, 'it is not a device that can be unplugged');
  return what;
}
