import type { VolumeFacts } from '../../types/facts';
import type { ByteRange, Disk, Extent } from '../../types/storage';
import { LARGEST_PADDING } from './layout';
import { isPartitionDevice, NO_NUMBER } from './names';

/** Windows' own volumes, WinBtrfs', and VeraCrypt's, which name the right disk even where they make the offset up. */
const NAMES_ITS_DISK = /^\\Device\\(Harddisk|CdRom|CSV|Btrfs\{|(Vera|True)Crypt)/i;

/** What a volume's extents are checked against. */
export interface Surroundings {
  /** `undefined` where a disk that was not listed, or gave no number, may have this one. */
  disksNumbered(number: number): Disk[] | undefined;
  volumes: VolumeFacts[];
}

export function holds(outer: ByteRange, inner: ByteRange): boolean {
  return inner.offset >= outer.offset && inner.offset + inner.size <= outer.offset + outer.size;
}

export function isTrusted({ target }: Pick<VolumeFacts, 'target'>): boolean {
  return NAMES_ITS_DISK.test(target ?? '');
}

/** An extent of no length is on no disk, nor is one on disk -1, which VeraCrypt names where its host gives no number. */
export function claimedExtents({ extents = [] }: VolumeFacts): Extent[] {
  return extents.filter(({ disk, size }) => size > 0 && disk !== NO_NUMBER);
}

function fits(extent: Extent, { hasMedia, size, partitionStyle, partitions }: Disk): boolean {
  if (hasMedia === false || extent.offset + extent.size > (size ?? Infinity)) return false;
  if (partitions.length > 0) return partitions.some((partition) => holds(partition, extent));
  if (extent.offset > 0) return partitionStyle === null;
  return size !== null && size - extent.size <= LARGEST_PADDING;
}

function isUnderMountedPartition(extent: Extent, volumes: VolumeFacts[]): boolean {
  const covers = (other: Extent): boolean => other.disk === extent.disk && holds(other, extent);
  return volumes.some(
    ({ target, fileSystem, extents = [] }) =>
      extents.some(covers) && isPartitionDevice(target) && fileSystem && fileSystem.name !== 'RAW',
  );
}

/**
 * Other drivers make extents up, mostly at the start of disk 0. So theirs count only inside a partition in which Windows
 * has no file system of its own, or as a whole disk that has none. Of an unknown disk, only the very start is doubted.
 */
export function trueExtents(facts: VolumeFacts, { disksNumbered, volumes }: Surroundings): Extent[] {
  const canBeTrue = (extent: Extent): boolean =>
    (disksNumbered(extent.disk)?.some((disk) => fits(extent, disk)) ?? extent.offset > 0) &&
    !isUnderMountedPartition(extent, volumes);
  const extents = isTrusted(facts) ? claimedExtents(facts) : claimedExtents(facts).filter(canBeTrue);
  return extents.sort((a, b) => a.disk - b.disk || a.offset - b.offset);
}
