import type { ByteRange, Disk, Location, Partition, Volume } from '../../lib';
import { diskTitle, mountName, partitionTitle, shortDiskName, visibleGaps, volumeTitle } from '../inventory/describe';
import type { Host } from '../inventory/host';
import { joinParts } from '../inventory/wording';

/** One line of a tree or of a CSV file. A partition that is one volume shares its row with it. */
export interface Row {
  kind: 'disk' | 'partition' | 'volume' | 'unallocated' | 'path' | 'failed';
  name: string;
  host?: string;
  /** When the host's snapshot was taken. */
  time?: string;
  disk?: Disk;
  partition?: Partition;
  volume?: Volume;
  /** Every disk under `volume`. */
  disks?: Disk[];
  /** The Storage Spaces on `disk`, if it is a member of a pool. */
  spaces?: Disk[];
  gap?: ByteRange;
  /** The path that was asked for. */
  query?: string;
  children: Row[];
}

export function originOf({ name, snapshot }: Host): Pick<Row, 'host' | 'time'> {
  return { host: name, time: snapshot.takenAt };
}

/** Down the stack: a disk, its partitions and gaps in order, and their volumes. */
export function diskTree(disk: Disk, host: Host): Row {
  const onDisk = { ...originOf(host), disk, spaces: host.spacesOn(disk) };
  const volumeRow = (volume: Volume, partition?: Partition): Row => ({
    ...volumeOnly(volume, host),
    ...onDisk,
    partition,
  });
  const partitionRow = (partition: Partition): Row => {
    const [volume] = partition.volumes;
    const title = partitionTitle(partition);
    if (volume && partition.volumes.length === 1 && partition.kind !== 'dynamic') {
      const name = `${partition.number} ${volumeName(volume, partition.kind === 'data' ? undefined : title, title)}`;
      return { ...volumeRow(volume, partition), kind: 'partition', name };
    }
    const children = partition.volumes.map((each) => volumeRow(each, partition));
    return { ...onDisk, kind: 'partition', name: `${partition.number} ${title}`, partition, children };
  };
  const gapRows = visibleGaps(disk).map((gap): Row => ({
    ...onDisk,
    kind: 'unallocated',
    name: 'Unallocated',
    gap,
    children: [],
  }));
  const offsetOf = (row: Row): number => (row.partition ?? row.gap)?.offset ?? 0;
  const placed = [...disk.partitions.map(partitionRow), ...gapRows].sort((a, b) => offsetOf(a) - offsetOf(b));
  const inPartitions = new Set(disk.partitions.flatMap((partition) => partition.volumes.map(({ path }) => path)));
  const loose = disk.volumes.filter(({ path }) => !inPartitions.has(path)).map((volume) => volumeRow(volume));
  return { ...diskOnly(disk), ...onDisk, children: [...placed, ...loose] };
}

/** Up the stack: a volume, then each disk under it. */
export function volumeTree(volume: Volume, host: Host): Row {
  const row = volumeOnly(volume, host);
  const disks = host.disksOf(volume);
  return { ...row, disk: soleDisk(disks), children: disks.map((disk) => ({ ...diskOnly(disk), ...originOf(host) })) };
}

/** A path, its volume, and the disks under that. */
export function locationTree(query: string, { volume, disks }: Location): Row {
  const children = disks.map(diskOnly);
  const row: Row = { kind: 'volume', name: volumeName(volume), volume, disks, disk: soleDisk(disks), query, children };
  return { kind: 'path', name: query, query, children: [row] };
}

/** Parents before their children. */
export function flatten(rows: Row[]): Row[] {
  return rows.flatMap((row) => [row, ...flatten(row.children)]);
}

function soleDisk(disks: Disk[]): Disk | undefined {
  return disks.length === 1 ? disks[0] : undefined;
}

function diskOnly(disk: Disk): Row {
  return { kind: 'disk', name: `${diskTitle(disk)} ${shortDiskName(disk)}`, disk, children: [] };
}

function volumeOnly(volume: Volume, host: Host): Row {
  const partition = host.partitionOf(volume);
  const name = volumeName(volume, partition && partition.kind !== 'data' ? partitionTitle(partition) : undefined);
  return { kind: 'volume', name, ...originOf(host), volume, disks: host.disksOf(volume), children: [] };
}

/** `purpose` says what a letterless volume is for; `fallback` names one of which nothing else is known. */
function volumeName(volume: Volume, purpose?: string, fallback?: string): string {
  const others = volume.mountPoints.slice(1).map(mountName);
  const hasOnlyLabel = volume.mountPoints.length === 0 && volume.label !== null;
  return joinParts([
    volumeTitle(volume, purpose ?? fallback),
    hasOnlyLabel && purpose && `(${purpose})`,
    others.length > 0 && `(also ${others.join(', ')})`,
    volume.target && `-> ${volume.target}`,
  ]);
}
