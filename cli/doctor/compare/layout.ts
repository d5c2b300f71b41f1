// What Get-Disk, Get-Partition and Get-Volume say that a plain scan should give.
// Free space is left out: it changes between the two readings.
import type { Disk, Partition, Snapshot, Volume } from '../../../lib';
import type { Answers, Row } from '../cmdlets';
import {
  type Expected,
  type ExpectedDisk,
  expectedOf,
  type ExpectedPartition,
  type ExpectedVolume,
  samePath,
  volumeKey,
} from './expected';
import { expectedIdentity } from './identity';

const PARTITION_STYLES = ['uninitialized', 'mbr', 'gpt'] as const;
const EXTENDED_MBR_TYPES = [0x05, 0x0f];
const OTHER_DRIVER = /^\\Device\\(?!Harddisk)/i;

const hex = (number: number, digits: number): string => number.toString(16).padStart(digits, '0');
const guid = (text: string | null): string | null => text?.replace(/[{}]/g, '').toLowerCase() ?? null;
const isGuidPath = (path: string): boolean => path.startsWith('\\\\?\\');
const pathSet = (paths: string[]): string => JSON.stringify(paths.map((path) => path.toLowerCase()).sort());

function expectedMounts(row: Row<'partitions'>, volumes: Volume[], snapshot: Snapshot): ExpectedVolume[] {
  // The cmdlets ask a service, which does not see the subst and network letters that hide a volume's own.
  const isHidden = (path: string): boolean =>
    snapshot.volumes.some(
      ({ kind, mountPoints }) =>
        (kind === 'subst' || kind === 'network') && mountPoints.some((root) => samePath(root, path.slice(0, 3))),
    );
  const mountPoints = (row.AccessPaths ?? []).filter((path) => !isGuidPath(path) && !isHidden(path));
  // Another driver's volume, such as WinBtrfs', is unknown to Get-Partition.
  const known = volumes.map((volume) =>
    OTHER_DRIVER.test(volume.device ?? '') ? {} : { mountPoints: volume.mountPoints },
  );
  return pathSet(known.flatMap((volume) => volume.mountPoints ?? [])) === pathSet(mountPoints)
    ? known
    : [{ mountPoints }];
}

function expectedPartition(row: Row<'partitions'>, ours: Partition | undefined, snapshot: Snapshot): ExpectedPartition {
  return {
    offset: row.Offset ?? 0,
    number: row.PartitionNumber ?? 0,
    size: row.Size ?? 0,
    type: guid(row.GptType) || hex(row.MbrType ?? 0, 2),
    ...(row.GptType ? { guid: guid(row.Guid) } : { isActive: row.IsActive ?? false }),
    // The volumes in a dynamic partition are not that partition's to Windows.
    ...(ours?.kind !== 'dynamic' && { volumes: expectedMounts(row, ours?.volumes ?? [], snapshot) }),
  };
}

function expectedTable(
  row: Row<'disks'>,
  partitionRows: Row<'partitions'>[],
  ours: Disk | undefined,
  snapshot: Snapshot,
): Partial<ExpectedDisk> {
  // Windows invents a partition at offset 0 for media that has no table.
  if (partitionRows.some(({ Offset }) => Offset === 0)) return { partitionStyle: 'tableless', partitions: [] };
  const partitionStyle = PARTITION_STYLES[row.PartitionStyle ?? 0] ?? null;
  const oursAt = (offset: number | null): Partition | undefined =>
    ours?.partitions.find((partition) => partition.offset === offset);
  return {
    partitionStyle,
    ...(partitionStyle === 'gpt' && { tableId: guid(row.Guid) }),
    ...(partitionStyle === 'mbr' && row.Signature && { tableId: hex(row.Signature, 8) }),
    partitions: partitionRows
      .filter(({ MbrType }) => !EXTENDED_MBR_TYPES.includes(MbrType ?? 0))
      .map((partition) => expectedPartition(partition, oursAt(partition.Offset), snapshot))
      .sort((a, b) => a.offset - b.offset),
  };
}

function expectedDisk(row: Row<'disks'>, answers: Answers, snapshot: Snapshot, isAsleep: boolean): ExpectedDisk {
  const ours = snapshot.disks.find(({ kind, number }) => kind === 'disk' && number === row.Number);
  const drive = { kind: 'disk', number: row.Number, ...expectedIdentity(row, ours) } as const;
  if (!row.Size) return { ...drive, hasMedia: false };
  const partitionRows = answers.partitions.filter(({ DiskNumber }) => DiskNumber === row.Number);
  return {
    ...drive,
    hasMedia: true,
    size: row.Size,
    logicalSectorSize: row.LogicalSectorSize,
    // Where the device will not say, Windows repeats the logical size and win-disks has null.
    ...(ours?.physicalSectorSize !== null && !isAsleep && { physicalSectorSize: row.PhysicalSectorSize }),
    isOffline: row.IsOffline,
    ...(!isAsleep && { isReadOnly: row.IsReadOnly }),
    // win-disks also counts page files, and marks a disk when in doubt.
    ...((row.IsBoot || row.IsSystem) && { isSystem: true }),
    ...expectedTable(row, partitionRows, ours, snapshot),
  };
}

function mayBeLeftOut({ kind, hasMedia, isHidden, partitions }: Disk): boolean {
  const isManaged = partitions.some((partition) => ['dynamic', 'storage-spaces'].includes(partition.kind));
  return kind === 'optical' || hasMedia === false || isHidden === true || isManaged;
}

/** The cmdlets ask a service, which may read volumes that this user may not. */
function isClosedToUser(volume: Volume, { disks }: Snapshot): boolean {
  const isWindowsOwn = ({ kind, volumes }: Partition): boolean =>
    (kind === 'efi' || kind === 'recovery') && volumes.some(({ path }) => path === volume.path);
  if (volume.state !== 'unknown') return false;
  if (volume.problems.length === 0) return disks.some(({ partitions }) => partitions.some(isWindowsOwn));
  return volume.problems.every(({ code }) => code === 'access-denied');
}

function expectedVolume(row: Row<'volumes'>): ExpectedVolume {
  if (!row.FileSystem || row.FileSystem === 'RAW') return { fileSystem: null };
  return {
    fileSystem: row.FileSystem,
    label: row.FileSystemLabel || null,
    size: row.Size || null,
    ...(row.AllocationUnitSize && { clusterSize: row.AllocationUnitSize }),
  };
}

function expectedVolumes(rows: Row<'volumes'>[], snapshot: Snapshot): [string, ExpectedVolume][] {
  const listed = rows.map((row): [string, ExpectedVolume] => {
    const ours = snapshot.volumes.find(({ path }) => samePath(row.Path, path));
    if (!ours) return [row.Path ?? '', expectedVolume(row)];
    return [volumeKey(ours), isClosedToUser(ours, snapshot) ? {} : expectedVolume(row)];
  });
  // Get-Volume leaves out what the mount manager does not know, what is on no disk, and some unmounted system volumes.
  const leftOut = snapshot.volumes
    .filter(({ path }) => !rows.some((row) => samePath(row.Path, path)))
    .filter(({ path, extents, mountPoints }) => !isGuidPath(path) || extents.length === 0 || mountPoints.length === 0);
  return [...listed, ...leftOut.map((volume): [string, ExpectedVolume] => [volumeKey(volume), {}])];
}

/**
 * `snapshot` tells where win-disks knowingly differs, and how it spells what both agree on. `sleeping` has the numbers
 * of the disks that a plain scan leaves asleep, and so does not ask for their sectors and lock switch.
 */
export function expectedLayout(answers: Answers, snapshot: Snapshot, sleeping: number[]): Expected {
  // A cluster lists the disks of its other nodes without a number.
  const rows = answers.disks.filter((row) => row.Number !== null);
  const isListed = (disk: Disk): boolean => disk.kind === 'disk' && rows.some((row) => row.Number === disk.number);
  const leftOut = snapshot.disks.filter((disk) => !isListed(disk) && mayBeLeftOut(disk));
  return expectedOf(
    [
      ...rows.map((row) => expectedDisk(row, answers, snapshot, sleeping.includes(row.Number ?? -1))),
      ...leftOut.map(({ kind, number }) => ({ kind, number })),
    ],
    expectedVolumes(answers.volumes, snapshot),
  );
}
