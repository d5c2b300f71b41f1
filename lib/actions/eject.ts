// The two ways to eject: the medium leaves its drive, or a device node is removed with all that is below it.
import type { EjectOptions } from '../../types/actions';
import type { DeviceNode } from '../../types/facts';
import type { Disk } from '../../types/storage';
import { sameName } from '../model/names';
import { failureOf } from '../model/problems';
import { isSdCard } from '../model/same-disk';
import type { Storage } from '../model/storage';
import { usbDeviceIndex } from '../model/usb';
import type { Deadline } from '../native/request';
import { confirmDisk } from '../verify/confirm';
import { checkNotSystemDisk } from '../verify/guards';
import { seenOfDisk } from '../verify/seen';
import { notRemovable, whatToEject } from './guards';
import { perform } from './perform';
import { awaitedVolumes, seenToLock } from './volumes';

const CM_DEVCAP_REMOVABLE = 0x4;

type Wanted = EjectOptions['what'];

/** The nearest one that is part of the disk's own device: never a USB hub, nor the controller of a built-in reader. */
function removableNode(disk: Disk, chain: DeviceNode[]): DeviceNode | undefined {
  const isInSlot = isSdCard(disk) || disk.bus === 'sd' || disk.bus === 'mmc' || disk.hasRemovableMedia !== false;
  const isOwn = (node: DeviceNode, index: number): boolean =>
    disk.usb ? index <= usbDeviceIndex(chain) : !isInSlot || index === 0 || isSdCard(node);
  return chain.filter(isOwn).find(({ capabilities }) => (capabilities ?? 0) & CM_DEVCAP_REMOVABLE);
}

/** The node to remove and the other disks that would go with it, or `medium`. Throws if the disk allows neither. */
function planOf(disk: Disk, { disks, diskFacts }: Storage, wanted: Wanted): 'medium' | [DeviceNode, others: Disk[]] {
  if (whatToEject(disk, disks, wanted) === 'medium') return 'medium';
  const node = removableNode(disk, diskFacts.get(disk)?.nodes ?? []);
  // On a port that the firmware calls internal a stick has no such node, but it can still give up its medium.
  if (!node && wanted !== 'device' && disk.hasRemovableMedia) return 'medium';
  if (!node) throw notRemovable(disk, 'it is not a device that can be unplugged');
  const others = [...diskFacts].flatMap(([other, facts]) => {
    // A USB device is one thing to unplug, whatever it holds. Any other node has to be shown to hold nothing else.
    const mayBeBelow = !disk.usb && !isSdCard(node) && (!facts.nodes || failureOf(facts, 'nodes'));
    const isBelow = facts.nodes?.some(({ instanceId }) => sameName(instanceId, node.instanceId));
    return other !== disk && (isBelow || mayBeBelow) ? other : [];
  });
  return [node, others];
}

/** A neighbour that is known to be free is not waited for: it may be the slot that hangs. */
function othersFor(disk: Disk, storage: Storage, wanted: Wanted): string[] {
  const plan = planOf(disk, storage, wanted);
  if (plan === 'medium') return awaitedVolumes(disk, storage);
  const isInDoubt = (other: Disk): boolean => {
    if (!disk.usb) return !storage.diskFacts.get(other)?.nodes;
    const mayShowReader = !wanted && disk.hasRemovableMedia === true && other.hasRemovableMedia === null;
    return other.isSystem || other.memberOf !== null || mayShowReader;
  };
  return plan[1].filter(isInDoubt).map(({ instanceId }) => instanceId);
}

export async function ejectDisk(listed: Disk, wanted: Wanted, deadline: Deadline): Promise<void> {
  const [disk, storage] = await confirmDisk(listed, deadline, { others: (...now) => othersFor(...now, wanted) });
  const plan = planOf(disk, storage, wanted);
  if (plan === 'medium') {
    // An empty slot has nothing to give, but an empty tray still opens.
    if (disk.hasMedia === false && disk.kind !== 'optical') return;
    const what = `eject the medium from ${disk.name}`;
    const seen = seenToLock(what, disk, storage);
    return perform(what, disk.name, { kind: 'ejectMedium', target: disk.instanceId, seen }, deadline);
  }
  const [{ instanceId: target }, others] = plan;
  if (others[0] && !disk.usb)
    throw notRemovable(disk, `only the dock or enclosure can be unplugged, and ${others[0].name} would go with it`);
  others.forEach(checkNotSystemDisk);
  const seen = seenOfDisk(disk, storage);
  await perform(`remove ${disk.name}`, disk.name, { kind: 'removeDevice', target, seen }, deadline);
}
