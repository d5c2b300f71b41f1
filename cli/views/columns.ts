import type { Disk, Health, Volume } from '../../lib';
import { WAS_READ, type Listing, type ScanOption } from '../findings/unread';
import { diskTitle, featureNames, tableName, wwnOf } from '../inventory/describe';
import { usageOf } from '../inventory/totals';
import type { Flags } from '../arguments';
import { warn } from '../output';
import type { Style } from '../terminal/style';
import { checkChoice, parseList } from '../option-values';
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
  /** The option without which a scan leaves it empty. */
  needs?: ScanOption;
}

function ofDisk(value: (disk: Disk) => Value, unit?: Column['unit']): Column {
  return { value: ({ disk }) => disk && value(disk), unit, isOfDisk: true };
}

function ofHealth(key: Exclude<keyof Health, 'reasons'>, unit?: Column['unit']): Column {
  return { ...ofDisk((disk) => disk.health?.[key], unit), needs: 'health' };
}

function diskDetail(value: (disk: Disk) => Value, unit?: Column['unit']): Column {
  return { ...ofDisk(value, unit), needs: 'details' };
}

function volumeDetail(value: (volume: Volume) => Value): Column {
  return { value: ({ volume }) => volume && value(volume), needs: 'details' };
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
  time: { value: (row) => row.time },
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
  features: { value: ({ volume }) => volume && featureNames(volume).join(' ') },
  bitlocker: volumeDetail((volume) => volume.bitLocker),
  'dev-drive': volumeDetail((volume) => volume.isDevDrive),
  'cluster-shared': volumeDetail((volume) => volume.isClusterShared),
  offline: { value: ({ kind, disk, volume }) => (kind === 'disk' ? disk : volume)?.isOffline },
  path: { value: ({ kind, disk, volume }) => (kind === 'disk' ? disk : volume)?.path },
  query: { value: (row) => row.query },
  vendor: ofDisk((disk) => disk.vendor),
  model: ofDisk((disk) => disk.model),
  firmware: ofDisk((disk) => disk.firmware),
  serial: ofDisk((disk) => disk.serial),
  bus: ofDisk((disk) => disk.bus),
  wwn: ofDisk(wwnOf),
  'usb-id': ofDisk(({ usb }) => usb && `${usb.vendorId}:${usb.productId}`),
  'sector-size': ofDisk((disk) => disk.logicalSectorSize, 'number'),
  system: ofDisk((disk) => disk.isSystem),
  'system-reason': ofDisk((disk) => disk.systemReason),
  hidden: ofDisk((disk) => disk.isHidden),
  removable: ofDisk((disk) => disk.isRemovable),
  ssd: ofDisk((disk) => disk.isSsd),
  'member-of': {
    value: ({ disk, spaces }) => (spaces?.length ? spaces.map((space) => space.number) : disk?.memberOf)?.join(' '),
    isOfDisk: true,
    needs: 'pooled',
  },
  location: diskDetail((disk) => disk.location),
  trim: diskDetail((disk) => disk.canTrim),
  clustered: diskDetail((disk) => disk.isClustered),
  'usb-speed': diskDetail((disk) => disk.usb?.speed, 'number'),
  health: ofHealth('status'),
  'health-reasons': { ...ofDisk(({ health }) => health?.reasons?.join('; ')), needs: 'health' },
  temperature: ofHealth('temperature', 'number'),
  wear: ofHealth('percentUsed', 'number'),
  hours: ofHealth('powerOnHours', 'number'),
  'power-cycles': ofHealth('powerCycles', 'number'),
  spare: ofHealth('spare', 'number'),
  'unsafe-shutdowns': ofHealth('unsafeShutdowns', 'number'),
  'media-errors': ofHealth('mediaErrors', 'number'),
  'bytes-read': ofHealth('bytesRead', 'bytes'),
  'bytes-written': ofHealth('bytesWritten', 'bytes'),
  'reallocated-sectors': ofHealth('reallocatedSectors', 'number'),
  'pending-sectors': ofHealth('pendingSectors', 'number'),
  'uncorrectable-errors': ofHealth('uncorrectableErrors', 'number'),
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
  for (const name of names) checkChoice('column', name, Object.keys(COLUMNS));
  return [...new Set([...(items[0]?.startsWith('+') ? usual : []), ...(names as ColumnName[])])];
}

/** An empty column that was asked for by name must not pass for a clean one. */
export function warnOfUnreadColumns(flags: Flags, listings: Listing[]): void {
  const asked = chooseColumns(flags.columns, []);
  for (const [option, wasRead] of Object.entries(WAS_READ)) {
    const names = asked.filter((name) => (COLUMNS[name] as Column).needs === option);
    const wasScannedFor = option in flags && !flags.from?.length;
    if (names.length === 0 || wasScannedFor || listings.some(wasRead)) continue;
    warn(`nothing was read for ${names.join(', ')}: that takes a scan with --${option}`);
  }
}
