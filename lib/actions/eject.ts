import type { EjectOptions } from '../../types/actions';
import type { Disk } from '../../types/storage';
import { wrongValue } from '../arguments';
import { DiskError } from '../errors';
import { isAccountedFor } from '../model/link';
import type { Storage } from '../model/storage';
import { isMediaDrive } from '../model/media-drive';
import { isGuidPath, sameName } from '../model/names';
import { usbDeviceIndex } from '../model/usb';
import type { Deadline } from '../native/request';
import { isUnplaced } from '../scan/device-index';
import { checkDiskArgument, confirmDisk, unconfirmed } from './confirm';
import { checkNotSystemDisk } from './guards';
import { actionDeadline, perform } from './perform';

const CM_DEVCAP_REMOVABLE = 0x4;

function notRemovable(disk: Disk, reason: string): DiskError {
  return new DiskError('ERR_NOT_REMOVABLE', `Could not eject ${disk.name}: ${reason}`);
}

async function ejectMedium(disk: Disk, storage: Storage, deadline: Deadline): Promise<void> {
  if (!disk.hasRemovableMedia && disk.kind !== 'optical') throw notRemovable(disk, 'its medium is fixed');
  // An empty slot has nothing to give, but an empty tray still opens.
  if (disk.hasMedia === false && disk.kind !== 'optical') return;
  // Ejecting ignores open files, so no volume on the medium may be left unlocked.
  if (!isAccountedFor(disk)) {
    if (storage.entries.some(isUnplaced)) throw unconfirmed(`A volume that may be on ${disk.name}`);
    const isClosed = ({ volume }: Storage['entries'][number]): boolean =>
      volume.kind === 'removable' && volume.extents.length === 0 && volume.problems.length > 0;
    const closed = storage.entries.find(isClosed)?.volume;
    if (closed) {
      const veto = { kind: 'unknown', name: closed.path } as const;
      throw new DiskError('ERR_BUSY', `Could not eject ${disk.name}: ${closed.path} may be on it, and would not say`, {
        veto,
      });
    }
  }
  const volumes = disk.volumes.map(({ path }) => (isGuidPath(path) ? path : `\\\\.\\${path}`));
  const target = storage.diskFacts.get(disk)?.path ?? '';
  await perform(`eject the medium from ${disk.name}`, { kind: 'ejectMedium', target, volumes }, deadline);
}

async function removeDevice(disk: Disk, { diskFacts }: Storage, deadline: Deadline): Promise<void> {
  const chain = diskFacts.get(disk)?.nodes ?? [];
  // Above a USB device are its hub and its dock, which carry more than this disk.
  const own = disk.usb ? chain.slice(0, usbDeviceIndex(chain) + 1) : chain;
  const node = own.find(({ capabilities }) => (capabilities ?? 0) & CM_DEVCAP_REMOVABLE);
  if (!node || !disk.isRemovable) throw notRemovable(disk, 'it is not a device that can be unplugged');
  // Every disk below that node goes with it.
  for (const [other, { nodes }] of diskFacts) {
    if (nodes?.some(({ instanceId }) => sameName(instanceId, node.instanceId))) checkNotSystemDisk(other);
  }
  await perform(`remove ${disk.name}`, { kind: 'removeDevice', target: node.instanceId }, deadline);
}

/**
 * Makes a stick or external disk safe to unplug. For a card or disc it ejects only the medium, and the reader and its
 * other slots stay. No admin rights are needed.
 *
 * @throws {DiskError} `ERR_BUSY` with Windows' `veto`, `ERR_STALE`, `ERR_SYSTEM_DISK`, `ERR_NOT_REMOVABLE`,
 * `ERR_ACCESS_DENIED` or `ERR_TIMEOUT`.
 */
export async function eject(disk: Disk, options?: EjectOptions): Promise<void> {
  checkDiskArgument(disk);
  const what: unknown = options?.what;
  if (what !== undefined && what !== 'medium' && what !== 'device')
    throw wrongValue('options.what', '"medium" or "device"', what);
  const deadline = actionDeadline(options);
  const { disk: current, storage } = await confirmDisk(disk, deadline);
  const isMedium = what ? what === 'medium' : isMediaDrive(current, storage.disks);
  await (isMedium ? ejectMedium : removeDevice)(current, storage, deadline);
}
