import type { Disk, Partition, Volume } from '../../types/storage';
import { holds } from './extents';
import { isPartitionDevice, opticalNumberOf } from './names';
import { forEachInSlices, type Sliced } from './slices';
import type { VolumeEntry } from './mount-points';

/** Disks and optical drives are numbered apart, so a number alone names neither. */
export type DriveKey = `${Disk['kind']}:${number | null}`;

export function driveKeyOf(disk: Disk): DriveKey {
  return `${disk.kind}:${disk.number}`;
}

/** The drives that hold a volume's data. */
export function drivesUnder({ device, extents }: Pick<Volume, 'device' | 'extents'>): DriveKey[] {
  const optical = opticalNumberOf(device);
  if (optical !== null) return [`optical:${optical}`];
  return [...new Set(extents.filter(({ size }) => size > 0).map(({ disk }): DriveKey => `disk:${disk}`))];
}

/** An empty slot's volume names its reader in an extent of no length. So does a cloud drive, of any disk 0. */
export function slotsOf({ volume, facts }: VolumeEntry): DriveKey[] {
  if (volume.extents.length > 0 || !isPartitionDevice(volume.device)) return [];
  return [...new Set((facts.extents ?? []).map(({ disk }): DriveKey => `disk:${disk}`))];
}

export function drivesOf(entry: VolumeEntry): DriveKey[] {
  return [...drivesUnder(entry.volume), ...slotsOf(entry)];
}

function addToPartitions(volume: Volume, disk: Disk): void {
  // VeraCrypt names the right disk, but makes the offset up.
  if (/^\\Device\\(Vera|True)Crypt/i.test(volume.device ?? '')) return;
  const extents = volume.extents.filter((extent) => extent.disk === disk.number);
  for (const partition of disk.partitions) {
    if (extents.some((extent) => holds(partition, extent))) partition.volumes.push(volume);
  }
}

export function byDriveKey(disks: Disk[]): Map<DriveKey, Disk[]> {
  const disksByKey = new Map<DriveKey, Disk[]>();
  for (const disk of disks) disksByKey.set(driveKeyOf(disk), [...(disksByKey.get(driveKeyOf(disk)) ?? []), disk]);
  return disksByKey;
}

/** Fills `volumes` of every disk and partition, in the order of `entries`. */
export function* linkVolumes(disksByKey: Map<DriveKey, Disk[]>, entries: VolumeEntry[]): Sliced {
  const disksAt = (keys: DriveKey[]): Disk[] => keys.flatMap((key) => disksByKey.get(key) ?? []);
  yield* forEachInSlices(entries, (entry) => {
    const emptySlots = disksAt(slotsOf(entry)).filter((disk) => disk.hasMedia === false);
    entry.disks = [...disksAt(drivesUnder(entry.volume)), ...emptySlots];
    for (const disk of entry.disks) {
      disk.volumes.push(entry.volume);
      addToPartitions(entry.volume, disk);
    }
  });
}

/** Whether the volumes known on a disk fill all partitions that can hold one, so that no unknown volume can lie there. */
export function isAccountedFor(disk: Disk): boolean {
  if (disk.kind === 'optical' || disk.partitionStyle === 'tableless') return disk.volumes.length > 0;
  const isFilled = ({ kind, offset, size, volumes }: Partition): boolean =>
    kind === 'reserved' ||
    volumes.some(({ extents }) =>
      extents.some((extent) => extent.disk === disk.number && extent.offset === offset && extent.size === size),
    );
  return disk.partitionStyle !== null && disk.partitions.every(isFilled);
}
