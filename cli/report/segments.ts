import type { ByteRange, Disk, Partition, Volume } from '../../lib';
import { partitionTitle, SMALLEST_GAP_SHOWN, visibleGaps, volumeTitle, wordFor } from '../inventory/describe';

/** One box of a disk's map. */
export interface Segment extends ByteRange {
  kind: 'data' | 'system' | 'dynamic' | 'other' | 'unallocated';
  title: string;
  volume?: Volume;
}

const SEGMENT_KINDS: Record<Partition['kind'], Segment['kind']> = {
  data: 'data',
  efi: 'system',
  reserved: 'system',
  recovery: 'system',
  dynamic: 'dynamic',
  'storage-spaces': 'dynamic',
  linux: 'other',
  apple: 'other',
  other: 'other',
};

/** The disk from its first byte to its last, as far as it is known. */
export function segmentsOf(disk: Disk): Segment[] {
  if (disk.hasMedia === false) return [];
  const parts =
    disk.partitions.length > 0
      ? disk.partitions.flatMap((partition) => partitionSegments(disk, partition))
      : disk.volumes.flatMap((volume) => looseSegments(disk, volume));
  return [...parts, ...visibleGaps(disk).map(unallocated)].sort((a, b) => a.offset - b.offset);
}

function unallocated({ offset, size }: ByteRange): Segment {
  return { kind: 'unallocated', title: 'Unallocated', offset, size };
}

function piecesOn(disk: Disk, volume: Volume, kind: Segment['kind']): Segment[] {
  const extents = volume.extents.filter((extent) => extent.disk === disk.number);
  return extents.map(({ offset, size }) => ({ kind, title: volumeTitle(volume), offset, size, volume }));
}

/** A volume in no known partition: on tableless media, on a disc, or on a disk whose table could not be read. */
function looseSegments(disk: Disk, volume: Volume): Segment[] {
  if (disk.kind === 'disk') return piecesOn(disk, volume, 'data');
  return [{ kind: 'data', title: volumeTitle(volume), offset: 0, size: volume.size ?? disk.size ?? 0, volume }];
}

function partitionSegments(disk: Disk, partition: Partition): Segment[] {
  const { offset, size, volumes } = partition;
  const kind = wordFor(SEGMENT_KINDS, partition.kind, 'other');
  const purpose = partitionTitle(partition);
  const [volume] = volumes;
  if (!volume) return [{ kind, title: purpose, offset, size }];
  if (partition.kind !== 'dynamic') {
    const isService = kind === 'system' && volume.mountPoints.length === 0;
    return [{ kind, title: isService ? purpose : volumeTitle(volume, purpose), offset, size, volume }];
  }
  // Disk Management draws a dynamic disk by its volumes' extents, and what is between them as unallocated.
  const pieces = volumes
    .flatMap((each) => piecesOn(disk, each, kind))
    .filter((piece) => piece.offset >= offset && piece.offset < offset + size)
    .sort((a, b) => a.offset - b.offset);
  const starts = [offset, ...pieces.map((piece) => piece.offset + piece.size)];
  const between = starts
    .map((start, i) => ({ offset: start, size: (pieces[i]?.offset ?? offset + size) - start }))
    .filter((gap) => gap.size >= SMALLEST_GAP_SHOWN)
    .map((gap): Segment => ({ ...unallocated(gap), title: 'In no volume' }));
  return [...pieces, ...between];
}
