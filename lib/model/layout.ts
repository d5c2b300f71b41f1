import type { Layout, LayoutEntry } from '../../types/facts';
import type { ByteRange, Disk, Partition } from '../../types/storage';
import { partitionTypeOf } from './partition-types';

const EXTENDED_CONTAINERS = ['05', '0f'];
/** Alignment leaves up to this much before a partition. */
export const LARGEST_PADDING = 2 ** 20;
/** Bits 60 and 62, as they fall in the first of the 16 hex digits. */
const GPT_READ_ONLY = 0x1;
const GPT_HIDDEN = 0x4;

export type Table = Pick<Disk, 'partitionStyle' | 'tableId' | 'partitions' | 'unallocated'>;

function hasAttribute(attributes: string, bit: number): boolean {
  return (parseInt(attributes.charAt(0), 16) & bit) !== 0;
}

export function hasReadOnlyAttribute({ attributes }: Partition): boolean {
  return attributes !== null && hasAttribute(attributes, GPT_READ_ONLY);
}

function styleOf({ style, slotCount, entries }: Layout): Disk['partitionStyle'] {
  if (style === 'gpt') return 'gpt';
  // A real MBR has four slots even when it is empty.
  if (style === 'raw' || slotCount === 0) return 'uninitialized';
  return slotCount === 1 && entries[0]?.offset === 0 ? 'tableless' : 'mbr';
}

function partitionOf({ number, offset, size, type, isActive, gpt }: LayoutEntry): Partition {
  const { kind, typeName, isHidden } = partitionTypeOf(type);
  return {
    number,
    offset,
    size,
    type,
    kind,
    typeName,
    guid: gpt?.guid ?? null,
    name: gpt?.name || null,
    isActive,
    isHidden: gpt ? hasAttribute(gpt.attributes, GPT_HIDDEN) : isHidden,
    attributes: gpt?.attributes ?? null,
    volumes: [],
  };
}

/** Partitions may overlap, and on a truncated image they run past the end. */
function gapsBetween(partitions: Partition[], start: number, end: number): ByteRange[] {
  const gaps: ByteRange[] = [];
  let offset = start;
  for (const next of [...partitions, { offset: end, size: 0 }]) {
    const size = Math.min(next.offset, end) - offset;
    if (size > LARGEST_PADDING) gaps.push({ offset, size });
    offset = Math.max(offset, next.offset + next.size);
  }
  return gaps;
}

export function tableOf(layout: Layout | undefined, diskSize: number | null): Table {
  const partitionStyle = layout ? styleOf(layout) : null;
  if (!layout || partitionStyle === 'tableless')
    return { partitionStyle, tableId: null, partitions: [], unallocated: [] };

  const partitions = layout.entries
    .filter((entry) => entry.size > 0 && !EXTENDED_CONTAINERS.includes(entry.type))
    .map(partitionOf)
    .sort((a, b) => a.offset - b.offset || a.number - b.number);
  const { usable } = layout;
  // Of a disk whose size is unknown, only the gaps up to the last partition are certain.
  const end = usable
    ? Math.min(usable.offset + usable.size, diskSize ?? Infinity)
    : (diskSize ?? partitions.at(-1)?.offset ?? 0);
  return {
    partitionStyle,
    tableId: partitionStyle === 'uninitialized' ? null : layout.id,
    partitions,
    unallocated: gapsBetween(partitions, usable?.offset ?? 0, end),
  };
}
