import type { VolumeFacts } from '../../types/facts';
import type { ByteRange, Disk, Extent } from '../../types/storage';
import { LARGEST_PADDING } from './layout';

/** Windows' own volumes, and VeraCrypt's, which name the right disk even where they make the offset up. */
const NAMES_ITS_DISK = /^\\Device\\(Harddisk|(Vera|True)Crypt)/i;

/** The disks with a number. `undefined` where one that was not listed, or gave no number, may have it. */
export type DisksNumbered = (number: number) => Disk[] | undefined;

export function holds(outer: ByteRange, inner: ByteRange): boolean {
  return inner.offset >= outer.offset && inner.offset + inner.size <= outer.offset + outer.size;
}

export function isTrusted({ target }: VolumeFacts): boolean {
  return NAMES_ITS_DISK.test(target ?? '');
}

/** An extent of no length is on no disk. */
export function claimedExtents({ extents = [] }: VolumeFacts): Extent[] {
  return extents.filter(({ size }) => size > 0);
}

function fits(extent: Extent, { hasMedia, size, partitionStyle, partitions }: Disk): boolean {
  if (hasMedia === false || extent.offset + extent.size > (size ?? Infinity)) return false;
  if (partitions.length > 0) return partitions.some((partition) => holds(partition, extent));
  if (extent.offset > 0) return partitionStyle === null;
  return size !== null && size - extent.size <= LARGEST_PADDING;
}

/**
 * Other drivers make extents up, mostly at the start of disk 0. So theirs count only inside a partition, or as a whole
 * disk that has none. Where the disk is unknown, only one at its very start is doubted.
 */
export function trueExtents(facts: VolumeFacts, disksNumbered: DisksNumbered): Extent[] {
  const canBeTrue = (extent: Extent): boolean =>
    disksNumbered(extent.disk)?.some((disk) => fits(extent, disk)) ?? extent.offset > 0;
  const extents = isTrusted(facts) ? claimedExtents(facts) : claimedExtents(facts).filter(canBeTrue);
  return extents.sort((a, b) => a.disk - b.disk || a.offset - b.offset);
}
