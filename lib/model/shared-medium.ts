// Disks that Windows lists apart, but that are one piece of storage. A pair stays in doubt until a fact tells it apart,
// so a fact that is missing never frees a disk.
import type { DiskFacts } from '../../types/facts';
import type { Bus, Disk } from '../../types/storage';
import { sameName } from './names';
import { controllerOf, originOf } from './nodes';
import { contradicts, DRIVE_BUSES, isSdCard, realTableIdOf } from './same-disk';
import { wwnOf } from './san';
import { adapterSerialOf, descriptorSerialOf } from './serial';

export type DiskWithFacts = [Disk, DiskFacts];

/** A USB device or a card has one connector, and Windows attaches a VHD or a Space once. */
function hasOnePath(disk: Disk): boolean {
  const isAttachedOnce = disk.virtual?.kind === 'file' || disk.virtual?.kind === 'storage-spaces';
  return disk.kind === 'optical' || !!disk.usb || isSdCard(disk) || isAttachedOnce;
}

/** A disk that cannot be opened still has its product in its id. */
function productsDiffer(a: Disk, b: Disk): boolean {
  const inId = ({ instanceId }: Disk): string | null =>
    /&PROD_([^&\\]*?)_*[&\\]/.exec(instanceId.toUpperCase())?.[1] || null;
  return a.model && b.model ? a.model !== b.model : contradicts(inId(a), inId(b));
}

function looksDifferent(a: Disk, b: Disk): boolean {
  // A path on standby can look blank, but a hypervisor's disk is never on standby.
  if (a.virtual?.kind === 'guest' && contradicts(a.partitionStyle, b.partitionStyle)) return true;
  return contradicts(realTableIdOf(a), realTableIdOf(b)) || contradicts(a.size, b.size) || productsDiffer(a, b);
}

function serialsDiffer(a: DiskFacts, b: DiskFacts): boolean {
  return (
    contradicts(descriptorSerialOf(a), descriptorSerialOf(b)) || contradicts(adapterSerialOf(a), adapterSerialOf(b))
  );
}

/** Whether two disks may be two paths to one LUN. */
export function mayBeOneLun([a, aFacts]: DiskWithFacts, [b, bFacts]: DiskWithFacts): boolean {
  if (hasOnePath(a) || hasOnePath(b)) return false;
  const aName = aFacts.identifiers && wwnOf(aFacts.identifiers);
  const bName = aName && wwnOf(bFacts.identifiers);
  if (bName ? aName !== bName : looksDifferent(a, b)) return false;
  if (!serialsDiffer(aFacts, bFacts)) return true;
  // A drive's own serial outweighs the world-wide name, which cheap drives share.
  if (DRIVE_BUSES.includes(a.bus) && DRIVE_BUSES.includes(b.bus)) return false;
  // Neither is enough alone: an array's serial can be its controller's, and a path on standby can look blank.
  return !!bName || (a.partitionStyle !== 'uninitialized' && b.partitionStyle !== 'uninitialized');
}

const CHIP_BUSES: readonly Bus[] = ['ufs', 'mmc'];

function mayBeOnChip([disk, facts]: DiskWithFacts): boolean {
  if (disk.usb || disk.kind === 'optical' || (disk.bus === 'mmc' && disk.hasRemovableMedia)) return false;
  const mayBeUfs = !facts.descriptor || facts.nodes?.some(({ service }) => sameName(service, 'storufs'));
  return (!!mayBeUfs || CHIP_BUSES.includes(disk.bus)) && ['device', 'unknown'].includes(originOf(facts));
}

const controllerIdOf = ([, { nodes }]: DiskWithFacts): string | undefined =>
  controllerOf(nodes)?.instanceId.toUpperCase();

/** Whether two disks may be parts of one UFS or eMMC chip. A controller serves one such chip. */
export function mayBeOneChip(a: DiskWithFacts, b: DiskWithFacts): boolean {
  return mayBeOnChip(a) && mayBeOnChip(b) && !contradicts(controllerIdOf(a), controllerIdOf(b));
}
