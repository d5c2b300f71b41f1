// Disks that Windows lists apart, but that are one piece of storage. A pair stays in doubt until a fact tells it apart,
// so a fact that is missing never frees a disk.
import type { DiskFacts } from '../../types/facts';
import type { Bus, Disk } from '../../types/storage';
import { sameName } from './names';
import { controllerOf, originOf } from './nodes';
import { contradicts, DRIVE_BUSES, isSdCard } from './same-disk';
import { wwnOf } from './san';
import { adapterSerialOf, descriptorSerialOf } from './serial';

export type DiskWithFacts = [Disk, DiskFacts];

/** A USB device or a card has one connector, and Windows attaches a VHD or a Space once. */
function hasOnePath([disk, facts]: DiskWithFacts): boolean {
  const isAttachedOnce = originOf(facts) === 'vhd' || ['file', 'storage-spaces'].includes(disk.virtual?.kind ?? '');
  return disk.kind === 'optical' || !!disk.usb || isSdCard(disk) || isAttachedOnce;
}

/** A disk that cannot be opened still has its product in its id. */
function productsDiffer(a: Disk, b: Disk): boolean {
  const inId = ({ instanceId }: Disk): string | null =>
    /&PROD_([^&\\]*?)_*[&\\]/.exec(instanceId.toUpperCase())?.[1] || null;
  return a.model && b.model ? a.model !== b.model : contradicts(inId(a), inId(b));
}

function serialsDiffer(a: DiskFacts, b: DiskFacts): boolean {
  return (
    contradicts(descriptorSerialOf(a), descriptorSerialOf(b)) || contradicts(adapterSerialOf(a), adapterSerialOf(b))
  );
}

/** Whether two disks may be two paths to one LUN. */
export function mayBeOneLun(first: DiskWithFacts, second: DiskWithFacts): boolean {
  if (hasOnePath(first) || hasOnePath(second)) return false;
  const [[a, aFacts], [b, bFacts]] = [first, second];
  const hasOtherSerial = serialsDiffer(aFacts, bFacts);
  // Before the names: cheap drives share a world-wide name.
  if (hasOtherSerial && DRIVE_BUSES.includes(a.bus) && DRIVE_BUSES.includes(b.bus)) return false;
  const [aName, bName] = [wwnOf(aFacts.identifiers), wwnOf(bFacts.identifiers)];
  if (aName && bName) return aName === bName;
  if (productsDiffer(a, b) || contradicts(a.size, b.size) || contradicts(a.tableId, b.tableId)) return false;
  // Neither is enough alone: an array's serial can be its controller's, and a path on standby can look blank.
  return !(hasOtherSerial && [a, b].some(({ partitionStyle }) => partitionStyle === 'uninitialized'));
}

const CHIP_BUSES: readonly Bus[] = ['ufs', 'mmc'];

function mayBeOnChip([disk, { descriptor, nodes }]: DiskWithFacts): boolean {
  if (disk.usb || disk.kind === 'optical') return false;
  return !descriptor || CHIP_BUSES.includes(disk.bus) || sameName(controllerOf(nodes)?.service, 'storufs');
}

/** Whether two disks may be parts of one UFS or eMMC chip, which has a controller to itself. */
export function mayBeOneChip(first: DiskWithFacts, second: DiskWithFacts): boolean {
  const controllerId = ([, { nodes }]: DiskWithFacts): string | undefined =>
    controllerOf(nodes)?.instanceId.toUpperCase();
  return (
    [first, second].every((one) => mayBeOnChip(one) && ['device', 'unknown'].includes(originOf(one[1]))) &&
    !contradicts(controllerId(first), controllerId(second))
  );
}
