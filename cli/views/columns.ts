import type { Disk } from '../../lib';
import { diskTitle, tableName } from '../inventory/describe';
import { usageOf } from '../inventory/totals';
import { UsageError } from '../exit';
import type { Style } from '../terminal/style';
import { parseList } from '../option-values';
import type { Row } from './rows';
import { marksOf, paintMarks, statusText, usageBar } from './status';

export type Value = string | number | boolean | null | undefined;

export interface Column {
  /** The plain value, as CSV has it. */
  value(row: Row, style: Style): Value;
  /** What a terminal shows, where that is more than the value. It must be printable. */
  draw?(row: Row, style: Style): string;
  unit?: 'bytes' | 'number';
  /** Set where the value is the disk's: a tree shows it on the disk's row only, CSV on every row. */
  isOfDisk?: boolean;
}

function ofDisk(value: (disk: Disk) => Value, unit?: Column['unit']): Column {
  return { value: ({ disk }) => disk && value(disk), unit, isOfDisk: true };
}

function sizeOf({ kind, disk, partition, volume, gap }: Row): Value {
  if (kind === 'disk') return disk?.size;
  return kind === 'partition' ? partition?.size : (gap ?? volume)?.size;
}

function percentUsed({ volume }: Row): Value {
  const usage = volume && usageOf(volume);
  return usage && Math.round(usage.fraction * 1000) / 10;
}

const marks: Column['value'] = (row, style) => marksOf(row, style).join(', ');

export const COLUMNS = {
  host: { value: (row) => row.host },
  row: { value: (row) => row.kind },
  name: { value: (row) => row.name },
  size: { value: sizeOf, unit: 'bytes' },
  type: { value: ({ kind, disk, volume }) => (kind === 'disk' && disk ? tableName(disk) : volume?.fileSystem) },
  status: { value: marks, draw: statusText },
  used: { value: ({ volume }) => volume && usageOf(volume)?.used, unit: 'bytes' },
  free: { value: (row) => row.volume?.free, unit: 'bytes' },
  usage: { value: percentUsed, draw: usageBar },
  marks: { value: marks, draw: (row, style) => paintMarks(marksOf(row, style), style) },
  disk: {
    value: ({ disk, disks }) =>
      (disk ? [disk] : disks)?.map((each) => (each.kind === 'disk' ? each.number : diskTitle(each))).join(' '),
  },
  partition: { value: (row) => row.partition?.number, unit: 'number' },
  'partition-type': { value: ({ partition }) => partition?.typeName ?? partition?.type },
  offset: { value: ({ partition, gap }) => (partition ?? gap)?.offset, unit: 'bytes' },
  mount: { value: (row) => row.volume?.mountPoints.join(' | ') },
  label: { value: (row) => row.volume?.label },
  fs: { value: (row) => row.volume?.fileSystem },
  state: { value: (row) => row.volume?.state },
  target: { value: (row) => row.volume?.target },
  'volume-serial': { value: (row) => row.volume?.serial },
  path: { value: ({ kind, disk, volume }) => (kind === 'disk' ? disk : volume)?.path },
  query: { value: (row) => row.query },
  vendor: ofDisk((disk) => disk.vendor),
  model: ofDisk((disk) => disk.model),
  firmware: ofDisk((disk) => disk.firmware),
  serial: ofDisk((disk) => disk.serial),
  bus: ofDisk((disk) => disk.bus),
  wwn: ofDisk((disk) => disk.san?.wwn),
  'usb-id': ofDisk(({ usb }) => usb && `${usb.vendorId}:${usb.productId}`),
  'sector-size': ofDisk((disk) => disk.logicalSectorSize, 'number'),
  system: ofDisk((disk) => disk.isSystem),
  removable: ofDisk((disk) => disk.isRemovable),
  ssd: ofDisk((disk) => disk.isSsd),
  health: ofDisk((disk) => disk.health?.status),
  temperature: ofDisk((disk) => disk.health?.temperature, 'number'),
  wear: ofDisk((disk) => disk.health?.percentUsed, 'number'),
  hours: ofDisk((disk) => disk.health?.powerOnHours, 'number'),
} satisfies Record<string, Column>;

export type ColumnName = keyof typeof COLUMNS;

export const TREE_COLUMNS: ColumnName[] = ['name', 'size', 'type', 'status'];
export const VOLUME_COLUMNS: ColumnName[] = ['mount', 'label', 'type', 'size', 'used', 'free', 'usage', 'marks'];
export const DISK_COLUMNS: ColumnName[] = ['model', 'serial', 'bus', 'health'];

/** `--columns a,b` replaces the usual columns, and `--columns +a,b` adds to them. */
export function chooseColumns(given: string[] | undefined, usual: ColumnName[]): ColumnName[] {
  if (!given) return usual;
  const items = parseList('columns', given);
  const names = items.map((item) => item.replace(/^\+/, ''));
  const unknown = names.find((name) => !Object.hasOwn(COLUMNS, name));
  if (unknown !== undefined) {
    throw new UsageError(`unknown column "${unknown}"`, `The columns are ${Object.keys(COLUMNS).join(', ')}.`);
  }
  return [...new Set([...(items[0]?.startsWith('+') ? usual : []), ...(names as ColumnName[])])];
}
