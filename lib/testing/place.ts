// Gives each volume of a disk an extent on it, and the disk a table to match.
import type { LayoutEntry } from '../../types/facts';
import type { ByteRange, Disk, Extent, Partition, Volume } from '../../types/storage';
import { LARGEST_PADDING, tableOf } from '../model/layout';

export const USUAL_SIZE = 16 * 2 ** 30;
/** Before the first partition, and after the last, where GPT keeps its copy. */
export const TABLE_MARGINS = 2 * LARGEST_PADDING;
const MBR_SLOTS = 4;
const DATA_TYPES = { mbr: '07', gpt: 'ebd0a0a2-b9e5-4433-87c0-68b6b72699c7' };

const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0').slice(-digits);
const endOf = ({ offset, size }: ByteRange): number => offset + size;

export const marginOf = (diskSize: number): number => (diskSize > 2 * TABLE_MARGINS ? LARGEST_PADDING : 0);

export const madeUpGuid = (group: number, number: number): string =>
  `fa4e0000-${hex(group, 4)}-4000-8000-${hex(number, 12)}`;

function madeUpTableId(style: 'gpt' | 'mbr', number: number): string {
  return style === 'gpt' ? madeUpGuid(1, number) : `fa4e${hex(number, 4)}`;
}

/** One partition for each volume, of the volume's size, or less in proportion where they do not fit. */
function withNewTable(disk: Disk, number: number): Disk {
  const { volumes, partitionStyle } = disk;
  const isStick = disk.isRemovable && volumes.length <= MBR_SLOTS;
  const style = partitionStyle === 'gpt' || partitionStyle === 'mbr' ? partitionStyle : isStick ? 'mbr' : 'gpt';
  const diskSize = disk.size ?? USUAL_SIZE;
  const margin = marginOf(diskSize);
  const usable = { offset: margin, size: diskSize - 2 * margin };
  const wanted = volumes.map(({ size }) => size ?? usable.size / volumes.length);
  const share = Math.min(1, usable.size / wanted.reduce((sum, size) => sum + size, 0));
  let offset = usable.offset;
  const entries = wanted.map((bytes, index): LayoutEntry => {
    const size = Math.max(1, Math.floor(bytes * share));
    const gpt = style === 'gpt' ? { guid: madeUpGuid(2 + index, number), name: '', attributes: hex(0, 16) } : null;
    offset += size;
    return { number: index + 1, offset: offset - size, size, type: DATA_TYPES[style], isActive: false, gpt };
  });
  const id = (style === partitionStyle && disk.tableId) || madeUpTableId(style, number);
  const table = tableOf({ style, id, usable, slotCount: MBR_SLOTS, entries }, disk.size);
  table.partitions.forEach((partition, index) => (partition.volumes = volumes.slice(index, index + 1)));
  return { ...disk, ...table };
}

/** A disk that was given partitions has a table, and a table has an id. */
function withWholeTable(disk: Disk, number: number): Disk {
  const partitions = disk.partitions.toSorted((a, b) => a.offset - b.offset);
  const isFree = (gap: ByteRange): boolean =>
    endOf(gap) <= (disk.size ?? Infinity) &&
    !partitions.some((used) => gap.offset < endOf(used) && used.offset < endOf(gap));
  const unallocated = disk.unallocated.filter(isFree);
  const style = disk.partitionStyle === 'mbr' ? 'mbr' : disk.partitionStyle === 'gpt' || partitions[0] ? 'gpt' : null;
  if (!style) return { ...disk, tableId: null, unallocated };
  const tableId = disk.tableId ?? madeUpTableId(style, number);
  return { ...disk, partitionStyle: style, tableId, partitions, unallocated };
}

/** `formerNumber` is the one that the extents name, where a test has changed the disk's. */
export function placeVolumes(given: Disk, formerNumber: number | undefined): Disk {
  const { number } = given;
  let disk = withWholeTable(given, number ?? 0);
  // Only its number ties volumes to a disk.
  if (number === null) return { ...disk, volumes: [] };
  if (disk.kind === 'optical') return disk;

  const extentsOn = ({ extents }: Volume): Extent[] => {
    const isOnOneDisk = extents.every((extent) => extent.disk === extents[0]?.disk);
    const moves = (extent: Extent): boolean => isOnOneDisk || extent.disk === formerNumber;
    return extents.map((extent) => (moves(extent) ? { ...extent, disk: number } : extent));
  };
  const isPlaced = (volume: Volume): boolean => extentsOn(volume).some((extent) => extent.disk === number);
  const partitionOf = ({ path }: Volume): Partition | undefined =>
    disk.partitions.find(({ volumes }) => volumes.some((inside) => inside.path === path));
  const isTableless = disk.partitionStyle === 'tableless';
  const needsTable = !isTableless && disk.volumes.some((volume) => !isPlaced(volume) && !partitionOf(volume));
  if (needsTable) disk = withNewTable(disk, number);

  const volumes = disk.volumes.map((volume) => {
    if (isPlaced(volume) && !needsTable) return { ...volume, extents: extentsOn(volume) };
    const { offset, size } = partitionOf(volume) ?? { offset: 0, size: disk.size ?? USUAL_SIZE };
    return { ...volume, extents: [{ disk: number, offset, size }] };
  });
  return { ...disk, volumes };
}
