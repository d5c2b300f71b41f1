import type { Disk, Volume } from '../../lib';
import { featureNames, volumeId, wordFor, wwnOf } from '../inventory/describe';
import { problemsOf, type Host } from '../inventory/host';
import { printable } from '../inventory/wording';

type Labels = Record<string, string | null | undefined>;
type Reading = number | boolean | null | undefined;

interface Metric<T> {
  name: string;
  help: string;
  /** Nothing is written for what is not known. */
  read(item: T, host: Host): Reading;
  labels?(item: T, host: Host): Labels;
}

function gauge<T>(name: string, help: string, read: Metric<T>['read'], labels?: Metric<T>['labels']): Metric<T> {
  return { name, help, read, labels };
}

function scaled(value: number | null | undefined, scale: (value: number) => number): Reading {
  return typeof value === 'number' ? scale(value) : null;
}

const HOST_METRICS = [
  gauge<Host>('up', 'Whether the host gave a snapshot.', (host) => !host.failure),
  gauge<Host>('snapshot_timestamp_seconds', 'When the snapshot was taken.', ({ failure, snapshot }) =>
    failure ? null : Date.parse(snapshot.takenAt) / 1000,
  ),
  gauge<Host>('problems', 'Calls that failed or hung.', (host) => (host.failure ? null : problemsOf(host).length)),
];

const DISK_METRICS = [
  gauge<Disk>(
    'disk_info',
    'What the disk is. Always 1.',
    () => 1,
    (disk, host) => ({
      name: disk.name,
      serial: disk.serial,
      firmware: disk.firmware,
      bus: disk.bus,
      wwn: wwnOf(disk),
      location: disk.location,
      member_of: host.spacesOn(disk).map(diskId).join(','),
    }),
  ),
  gauge<Disk>('disk_size_bytes', 'Size of the disk.', (disk) => disk.size),
  gauge<Disk>('disk_unallocated_bytes', 'Space in no partition.', ({ partitionStyle, unallocated }) =>
    partitionStyle ? unallocated.reduce((total, gap) => total + gap.size, 0) : null,
  ),
  gauge<Disk>('disk_system', 'Whether the system uses the disk, or might.', (disk) => disk.isSystem),
  gauge<Disk>('disk_removable', 'Whether the disk is removable.', (disk) => disk.isRemovable),
  gauge<Disk>('disk_offline', 'Whether the disk is offline.', (disk) => disk.isOffline),
  gauge<Disk>('disk_read_only', 'Whether the disk refuses writes.', (disk) => disk.isReadOnly),
  gauge<Disk>('disk_hidden', 'Whether Windows hides the disk.', (disk) => disk.isHidden),
  gauge<Disk>('disk_pool_member', '1 for a member of a Storage Spaces pool.', (disk) => disk.memberOf && 1),
  gauge<Disk>('disk_trim', 'Whether the disk takes TRIM.', (disk) => disk.canTrim),
  gauge<Disk>('disk_clustered', 'Whether a failover cluster manages the disk.', (disk) => disk.isClustered),
  gauge<Disk>('disk_usb_speed_bytes', 'Speed of the USB link, in bytes a second.', ({ usb }) =>
    scaled(usb?.speed, (megabits) => megabits * 125_000),
  ),
  gauge<Disk>(
    'disk_health_status',
    '0 for ok, 1 for a warning, 2 for failing.',
    ({ health }) => health && wordFor({ ok: 0, warning: 1, failing: 2 }, health.status, null),
  ),
  gauge<Disk>(
    'disk_health_info',
    'Why the health is not ok. Always 1.',
    ({ health }) => (health?.reasons?.length ? 1 : null),
    ({ health }) => ({ reasons: health?.reasons?.join('; ') }),
  ),
  gauge<Disk>('disk_temperature_celsius', 'Temperature of the disk.', (disk) => disk.health?.temperature),
  gauge<Disk>('disk_wear_ratio', 'Rated endurance used; may pass 1.', ({ health }) =>
    scaled(health?.percentUsed, (percent) => percent / 100),
  ),
  gauge<Disk>('disk_power_on_seconds', 'Time that the disk has been powered.', ({ health }) =>
    scaled(health?.powerOnHours, (hours) => hours * 3600),
  ),
  gauge<Disk>('disk_spare_ratio', 'Spare blocks that are left.', ({ health }) =>
    scaled(health?.spare, (percent) => percent / 100),
  ),
  gauge<Disk>('disk_power_cycles', 'Times that the disk was switched on.', (disk) => disk.health?.powerCycles),
  gauge<Disk>('disk_unsafe_shutdowns', 'Power losses without warning.', (disk) => disk.health?.unsafeShutdowns),
  gauge<Disk>('disk_media_errors', 'Times that data was lost.', (disk) => disk.health?.mediaErrors),
  gauge<Disk>('disk_read_bytes', "Read in the disk's life.", (disk) => disk.health?.bytesRead),
  gauge<Disk>('disk_written_bytes', "Written in the disk's life.", (disk) => disk.health?.bytesWritten),
  gauge<Disk>('disk_reallocated_sectors', 'Sectors replaced by spares.', (disk) => disk.health?.reallocatedSectors),
  gauge<Disk>('disk_pending_sectors', 'Sectors that cannot be read.', (disk) => disk.health?.pendingSectors),
  gauge<Disk>('disk_uncorrectable_errors', 'Reads that failed for good.', (disk) => disk.health?.uncorrectableErrors),
];

const VOLUME_METRICS = [
  gauge<Volume>(
    'volume_info',
    'What the volume is. Always 1.',
    () => 1,
    (volume, host) => ({
      label: volume.label,
      file_system: volume.fileSystem,
      kind: volume.kind,
      state: volume.state,
      disks: host.disksOf(volume).map(diskId).join(','),
    }),
  ),
  gauge<Volume>('volume_size_bytes', 'Size of the file system.', (volume) => volume.size),
  gauge<Volume>('volume_free_bytes', 'Free space in the file system.', (volume) => volume.free),
  gauge<Volume>('volume_offline', 'Whether the volume is offline.', (volume) => volume.isOffline),
  gauge<Volume>('volume_read_only', 'Whether the file system refuses writes.', (volume) => volume.isReadOnly),
  gauge<Volume>('volume_dev_drive', 'Whether the volume is a Dev Drive.', (volume) => volume.isDevDrive),
  gauge<Volume>('volume_cluster_shared', 'Whether it is a Cluster Shared Volume.', (volume) => volume.isClusterShared),
  // Series of their own: a further label on volume_info would end its history.
  gauge<Volume>(
    'volume_bitlocker_info',
    'The state of BitLocker. Always 1.',
    (volume) => (volume.bitLocker ? 1 : null),
    (volume) => ({ state: volume.bitLocker }),
  ),
  gauge<Volume>(
    'volume_features_info',
    'What the file system supports. Always 1.',
    (volume) => volume.features && 1,
    (volume) => ({ features: featureNames(volume).join(',') }),
  ),
];

/** The text exposition format, without timestamps: text-file collectors refuse those. */
export function toPrometheus(hosts: Host[]): string {
  // A subst letter is another name for space that is counted already.
  const volumesOf = (host: Host): Volume[] => host.snapshot.volumes.filter((volume) => volume.kind !== 'subst');
  const family = <T>(metric: Metric<T>, itemsOf: (host: Host) => T[], identify: (item: T) => Labels): string => {
    const name = `win_disks_${metric.name}`;
    // A collector drops the whole file over one repeated series.
    const series = new Map<string, number>();
    for (const host of hosts) {
      for (const item of itemsOf(host)) {
        const reading = metric.read(item, host) ?? null;
        if (reading === null) continue;
        series.set(formatLabels({ host: host.name, ...identify(item), ...metric.labels?.(item, host) }), +reading);
      }
    }
    const samples = [...series].map(([labels, value]) => `${name}{${labels}} ${value}\n`).join('');
    return samples && `# HELP ${name} ${metric.help}\n# TYPE ${name} gauge\n${samples}`;
  };
  const self = (host: Host): Host[] => [host];
  const disksOf = (host: Host): Disk[] => host.snapshot.disks;
  return [
    ...HOST_METRICS.map((metric) => family(metric, self, () => ({}))),
    ...DISK_METRICS.map((metric) => family(metric, disksOf, (disk) => ({ disk: diskId(disk) }))),
    ...VOLUME_METRICS.map((metric) => family(metric, volumesOf, (volume) => ({ volume: volumeId(volume) }))),
  ].join('');
}

function diskId({ kind, number, instanceId }: Disk): string {
  if (number === null) return instanceId;
  return `${wordFor({ disk: '', optical: 'cdrom' }, kind, kind)}${number}`;
}

function formatLabels(labels: Labels): string {
  return Object.entries(labels)
    .flatMap(([name, value]) => (value ? `${name}="${printable(value).replace(/["\\]/g, '\\$&')}"` : []))
    .join(',');
}
