// The two ways to eject: which volumes to lock for a medium, and which node to remove for a device.
import type { EjectOptions } from '../../types/actions';
import type { DeviceNode } from '../../types/facts';
import type { Disk } from '../../types/storage';
import { DiskError } from '../errors';
import { isAccountedFor } from '../model/link';
import { isGuidPath, sameName } from '../model/names';
import type { Storage } from '../model/storage';
import { usbDeviceIndex } from '../model/usb';
import type { Deadline } from '../native/request';
import { isUnplaced } from '../scan/device-index';
import { checkNotSystemDisk, isSdNode, notRemovable, unanswered, whatToEject } from './guards';
import { perform } from './requests';

const CM_DEVCAP_REMOVABLE = 0x4;

/** Ejecting ignores open files, so no volume on the medium may be left unlocked. */
function checkVolumesAreKnown(disk: Disk, { entries, volumes }: Storage): void {
  if (isAccountedFor(disk)) return;
  if (entries.some(isUnplaced)) throw unanswered(`A volume that may be on ${disk.name}`);
  const closed = volumes.find(({ kind, extents, problems }) => kind === 'removable' && !extents[0] && problems[0]);
  if (!closed) return;
  const message = `Could not eject ${disk.name}: ${closed.path} may be on it, and would not say`;
  throw new DiskError('ERR_BUSY', message, { veto: { kind: 'unknown', name: closed.path } });
}

async function ejectMedium(disk: Disk, storage: Storage, deadline: Deadline): Promise<void> {
  // An empty slot has nothing to give. An empty tray still opens, but has no volume that could be locked.
  const isEmpty = disk.hasMedia === false;
  if (isEmpty && disk.kind !== 'optical') return;
  if (!isEmpty) checkVolumesAreKnown(disk, storage);
  const volumes = (isEmpty ? [] : disk.volumes).map(({ path }) => (isGuidPath(path) ? path : `\\\\.\\${path}`));
  const target = storage.diskFacts.get(disk)?.path ?? '';
  await perform(`eject the medium from ${disk.name}`, { kind: 'ejectMedium', target, volumes }, deadline);
}

/** The nearest one that is part of the disk's own device: never a hub, a dock or a card slot's controller. */
function removableNode(disk: Disk, chain: DeviceNode[]): DeviceNode | undefined {
  const isCard = isSdNode(disk) || disk.bus === 'sd' || disk.bus === 'mmc';
  const isOwn = (node: DeviceNode, index: number): boolean =>
    disk.usb ? index <= usbDeviceIndex(chain) : !isCard || index === 0 || isSdNode(node);
  return chain.filter(isOwn).find(({ capabilities }) => (capabilities ?? 0) & CM_DEVCAP_REMOVABLE);
}

export async function ejectDisk(
  disk: Disk,
  storage: Storage,
  wanted: EjectOptions['what'],
  deadline: Deadline,
): Promise<void> {
  const { disks, diskFacts } = storage;
  if (whatToEject(disk, disks, wanted) === 'medium') return ejectMedium(disk, storage, deadline);
  const node = removableNode(disk, diskFacts.get(disk)?.nodes ?? []);
  // On a port that the firmware calls internal a stick has no such node, but it can still give up its medium.
  if (!node && wanted !== 'device' && disk.hasRemovableMedia) return ejectMedium(disk, storage, deadline);
  if (!node) throw notRemovable(disk, 'it is not a device that can be unplugged');
  // Every disk below that node goes with it.
  for (const [other, { nodes }] of diskFacts) {
    if (nodes?.some(({ instanceId }) => sameName(instanceId, node.instanceId))) checkNotSystemDisk(other);
  }
  await perform(`remove ${disk.name}`, { kind: 'removeDevice', target: node.instanceId }, deadline);
}
