import type { Bus, ByteRange, Disk, Partition, Problem, Snapshot, Volume } from '../../lib';
import { formatCount, formatSize, joinParts, plural } from './wording';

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

const PROBLEM_WORDS: Record<Problem['code'], string> = {
  timeout: 'did not answer in time',
  'access-denied': 'denied access',
  gone: 'was removed during the scan',
  'bad-reply': 'gave an answer that makes no sense',
  failed: 'could not be read in full',
};

/** A snapshot of a later release may hold a value that this one has no word for. */
export function wordFor<Word>(words: Record<string, Word>, value: string, fallback: Word): Word {
  return Object.hasOwn(words, value) ? (words[value] as Word) : fallback;
}

export function busName({ bus }: Disk): string {
  return wordFor(BUS_NAMES, bus, bus);
}

/** `Disk 0` or `CD-ROM 0`, as Disk Management has it. */
export function diskTitle(disk: Disk): string {
  return `${wordFor({ disk: 'Disk', optical: 'CD-ROM' }, disk.kind, disk.kind)} ${disk.number ?? '?'}`;
}

/** The name without the suffix that Windows gives every disk of a bus: the marks say that. */
export function shortDiskName(disk: Disk): string {
  return disk.name.replace(/ (?:USB|ATA|SCSI Disk|SCSI CdRom|Multi-Path Disk) Device$/, '');
}

/** For a sentence. */
export function diskSubject(disk: Disk): string {
  return `${diskTitle(disk)} (${shortDiskName(disk)})`;
}

/** The volume or disk that something is about, if any. */
export function subjectOf({ disk, volume }: { disk?: Disk; volume?: Volume }): string | null {
  return volume ? volumeTitle(volume) : disk ? diskSubject(disk) : null;
}

export function locationOf(disk: Disk): string | null {
  return disk.location ?? disk.usb?.port ?? null;
}

export function hasDetails({ disks, volumes }: Pick<Snapshot, 'disks' | 'volumes'>): boolean {
  return (
    disks.some((disk) => (disk.location ?? disk.canTrim ?? disk.isClustered ?? disk.usb?.speed ?? null) !== null) ||
    volumes.some((volume) => (volume.bitLocker ?? volume.isDevDrive ?? volume.isClusterShared) !== null)
  );
}

/** What tells a disk from its neighbours in the rack. */
export function placeOf(disk: Disk, snapshot: Snapshot): string {
  const location = locationOf(disk);
  const where = location ? `at ${location}` : !hasDetails(snapshot) && '--details would give its location';
  return joinParts([disk.serial ? `serial ${disk.serial}` : 'no serial', where], ', ');
}

/** For a disk that has a `systemReason`. */
export function suspicionOf(disk: Disk): string {
  return `${diskSubject(disk)} counts as a system disk. ${disk.systemReason}.`;
}

/** An older snapshot has it only for a SAN disk. */
export function wwnOf(disk: Disk): string | null {
  return disk.wwn ?? disk.san?.wwn ?? null;
}

export function tableName({ partitionStyle }: Disk): string | null {
  return (
    partitionStyle && wordFor({ tableless: null, uninitialized: null }, partitionStyle, partitionStyle.toUpperCase())
  );
}

/** What the file system supports, by the keys of `features`. */
export function featureNames({ features }: Volume): string[] {
  return Object.entries(features ?? {}).flatMap(([name, isSupported]) => (isSupported === true ? name : []));
}

/** `C:` or `C:\Mounts\Data`. */
export function mountName(mountPoint: string): string {
  return mountPoint.replace(/\\$/, '');
}

/** Names a volume in metrics. */
export function volumeId({ mountPoints, path }: Volume): string {
  return mountName(mountPoints[0] ?? path);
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

/** The figures that every disk has a use for, and the counts of damage where there is any. */
export function healthSummary({ health }: Disk): string | null {
  if (!health) return null;
  const { temperature, percentUsed, powerOnHours, spare, mediaErrors, reallocatedSectors, pendingSectors } = health;
  const figures = [
    temperature !== null && `${temperature} °C`,
    percentUsed !== null && `${percentUsed}% worn`,
    powerOnHours !== null && `${formatCount(powerOnHours)} h`,
    spare !== null && spare < 100 && `${spare}% spare`,
    mediaErrors ? plural(mediaErrors, 'media error') : null,
    reallocatedSectors ? plural(reallocatedSectors, 'reallocated sector') : null,
    pendingSectors ? plural(pendingSectors, 'pending sector') : null,
    health.uncorrectableErrors ? plural(health.uncorrectableErrors, 'uncorrectable error') : null,
  ];
  return joinParts(figures, ', ');
}

/** What the disk has been through. */
export function lifeSummary({ health }: Disk): string | null {
  if (!health) return null;
  const { bytesWritten, bytesRead, powerCycles, unsafeShutdowns } = health;
  const figures = [
    bytesWritten !== null && `${formatSize(bytesWritten)} written`,
    bytesRead !== null && `${formatSize(bytesRead)} read`,
    powerCycles !== null && plural(powerCycles, 'power cycle'),
    unsafeShutdowns !== null && plural(unsafeShutdowns, 'unsafe shutdown'),
  ];
  return joinParts(figures, ', ');
}

/** What happened, to follow the name of the device. */
export function problemWords(problem: Problem): string {
  return wordFor(PROBLEM_WORDS, problem.code, PROBLEM_WORDS.failed);
}

/** The call and code, for whoever has to look it up. */
export function problemCause({ call, win32 }: Problem): string {
  return win32 === null ? call : `${call}, Windows error ${win32}`;
}
