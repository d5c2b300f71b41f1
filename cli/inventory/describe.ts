import type { Bus, ByteRange, Disk, Partition, Problem, Volume } from '../../lib';
import { joinParts } from './wording';

/** Tools leave a few MiB for alignment. The snapshot has those gaps; a person does not want them. */
export const SMALLEST_GAP_SHOWN = 8 * 2 ** 20;

export const BUS_NAMES: Record<Bus, string> = {
  scsi: 'SCSI',
  atapi: 'ATAPI',
  ata: 'ATA',
  '1394': 'FireWire',
  ssa: 'SSA',
  'fibre-channel': 'Fibre Channel',
  usb: 'USB',
  raid: 'RAID',
  iscsi: 'iSCSI',
  sas: 'SAS',
  sata: 'SATA',
  sd: 'SD',
  mmc: 'MMC',
  virtual: 'virtual',
  'file-backed': 'image file',
  'storage-spaces': 'Storage Space',
  nvme: 'NVMe',
  scm: 'SCM',
  ufs: 'UFS',
  'nvme-of': 'NVMe-oF',
  unknown: '',
};

const STATE_MARKS: Record<Volume['state'], string> = {
  ready: '',
  'no-media': 'no media',
  unrecognized: 'no known file system',
  locked: 'locked',
  unknown: '',
};

const PROBLEM_WORDS: Record<Problem['code'], string> = {
  timeout: 'did not answer in time',
  'access-denied': 'denied access',
  gone: 'was removed during the scan',
  'bad-reply': 'gave an answer that makes no sense',
  failed: 'could not be read in full',
};

/** `Disk 0` or `CD-ROM 0`, as Disk Management has it. */
export function diskTitle(disk: Disk): string {
  return `${disk.kind === 'optical' ? 'CD-ROM' : 'Disk'} ${disk.number ?? '?'}`;
}

/** The name without the suffix that Windows gives every disk of a bus: the marks say that. */
export function shortDiskName(disk: Disk): string {
  return disk.name.replace(/ (?:USB|ATA|SCSI Disk|SCSI CdRom|Multi-Path Disk) Device$/, '');
}

export function tableName({ partitionStyle }: Disk): string | null {
  return partitionStyle === 'gpt' || partitionStyle === 'mbr' ? partitionStyle.toUpperCase() : null;
}

export function diskMarks(disk: Disk): string[] {
  const marks = [
    disk.isSystem && (disk.systemRoles.length > 0 ? 'system' : 'maybe system'),
    BUS_NAMES[disk.bus],
    disk.usb && 'USB',
    disk.san && 'SAN',
    disk.san?.isMultipath && 'multipath',
    disk.virtual && 'virtual',
    disk.isSsd && 'SSD',
    disk.isRemovable && 'removable',
    disk.isOffline && 'offline',
    disk.isReadOnly && disk.kind === 'disk' && 'read-only',
    disk.hasMedia === false && 'no media',
    disk.partitionStyle === 'uninitialized' && 'not initialized',
    disk.health?.status === 'warning' && 'health warning',
    disk.health?.status === 'failing' && 'failing',
    disk.problems.length > 0 && 'problem',
  ];
  return [...new Set(marks.filter((mark): mark is string => Boolean(mark)))];
}

export function volumeMarks(volume: Volume): string[] {
  const diskCount = new Set(volume.extents.map((extent) => extent.disk)).size;
  const marks = [
    (volume.kind === 'network' || volume.kind === 'subst') && volume.kind,
    volume.kind === 'ram' && 'RAM disk',
    STATE_MARKS[volume.state],
    volume.isReadOnly && volume.kind !== 'optical' && 'read-only',
    diskCount > 1 && `on ${diskCount} disks`,
    volume.problems.length > 0 && 'problem',
  ];
  return marks.filter((mark): mark is string => Boolean(mark));
}

/** `C:` or `C:\Mounts\Data`. */
export function mountName(mountPoint: string): string {
  return mountPoint.replace(/\\$/, '');
}

/** The first mount point and the label; `fallback` stands in where there is no mount point. */
export function volumeTitle(volume: Volume, fallback?: string): string {
  const [mountPoint] = volume.mountPoints;
  // The label of a subst letter is that of the volume behind it.
  if (mountPoint) return joinParts([mountName(mountPoint), volume.kind !== 'subst' && volume.label]);
  return volume.label ?? fallback ?? volume.device?.replace(/^\\Device\\/, '') ?? volume.path;
}

export function partitionTitle(partition: Partition): string {
  return partition.typeName ?? partition.name ?? `Type ${partition.type}`;
}

export function visibleGaps(disk: Disk): ByteRange[] {
  return disk.unallocated.filter((gap) => gap.size >= SMALLEST_GAP_SHOWN);
}

export function healthSummary({ health }: Disk): string | null {
  if (!health) return null;
  const { temperature, percentUsed, powerOnHours } = health;
  const figures = [
    temperature !== null && `${temperature} °C`,
    percentUsed !== null && `${percentUsed}% worn`,
    powerOnHours !== null && `${powerOnHours.toLocaleString('en-US')} h`,
  ];
  return joinParts(figures, ', ');
}

/** What happened, to follow the name of the device. */
export function problemWords(problem: Problem): string {
  return PROBLEM_WORDS[problem.code];
}

/** The call and code, for whoever has to look it up. */
export function problemCause({ call, win32 }: Problem): string {
  return win32 === null ? call : `${call}, Windows error ${win32}`;
}
