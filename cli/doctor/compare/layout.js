'use strict';
// Compares a snapshot with what storage.ps1 saved. Windows' values are put into win-disks' terms first.

const PARTITION_STYLES = ['uninitialized', 'mbr', 'gpt'];
const EXTENDED_MBR_TYPES = [0x05, 0x0f];

const hex = (number, digits) => number.toString(16).padStart(digits, '0');
const guid = (text) => text?.replace(/[{}]/g, '').toLowerCase() ?? null;
const paths = (list) => list.map((item) => item.toLowerCase()).sort();

function* compareFields(name, ours, windows) {
  for (const [field, value] of Object.entries(windows)) {
    const [got, want] = [JSON.stringify(ours[field]), JSON.stringify(value)];
    if (got !== want) yield `${name}: ${field} is ${got}, but Windows says ${want}`;
  }
}

/** Pairs our items with Windows' rows by key, and compares each pair. */
function* compareLists({ name, items, itemKey, rows, rowKey, compare, windowsOmits = () => false }) {
  for (const row of rows) {
    const item = items.find((candidate) => itemKey(candidate) === rowKey(row));
    if (item) yield* compare(`${name} ${rowKey(row)}`, item, row);
    else yield `${name} ${rowKey(row)}: only Windows lists it`;
  }
  for (const item of items) {
    const isListed = rows.some((row) => rowKey(row) === itemKey(item));
    if (!isListed && !windowsOmits(item)) yield `${name} ${itemKey(item)}: only win-disks lists it`;
  }
}

function comparePartition(name, partition, row) {
  const mountPoints = paths(partition.volumes.flatMap((volume) => volume.mountPoints));
  return compareFields(
    name,
    { ...partition, mountPoints },
    {
      number: row.PartitionNumber,
      size: row.Size,
      type: guid(row.GptType) ?? hex(row.MbrType, 2),
      ...(row.GptType ? { guid: guid(row.Guid) } : { isActive: row.IsActive }),
      mountPoints: paths((row.AccessPaths ?? []).filter((accessPath) => !accessPath.startsWith('\\\\?\\'))),
    },
  );
}

function* compareDisk(name, disk, row, partitionRows) {
  yield* compareFields(name, disk, { hasMedia: row.Size > 0 });
  if (!(row.Size > 0)) return;
  // Windows invents a partition at offset 0 for media that has no table.
  const isTableless = partitionRows.some((partition) => partition.Offset === 0);
  const partitionStyle = isTableless ? 'tableless' : PARTITION_STYLES[row.PartitionStyle];
  yield* compareFields(name, disk, {
    size: row.Size,
    logicalSectorSize: row.LogicalSectorSize,
    // Where the device will not say, Windows repeats the logical size and win-disks has null.
    ...(disk.physicalSectorSize !== null && { physicalSectorSize: row.PhysicalSectorSize }),
    isOffline: row.IsOffline,
    isReadOnly: row.IsReadOnly,
    ...((row.IsBoot || row.IsSystem) && { isSystem: true }),
    partitionStyle,
    ...(partitionStyle === 'gpt' && { tableId: guid(row.Guid) }),
    ...(partitionStyle === 'mbr' && row.Signature && { tableId: hex(row.Signature, 8) }),
  });
  yield* compareLists({
    name: `${name}, partition at`,
    items: disk.partitions,
    itemKey: (partition) => partition.offset,
    rows: partitionRows.filter((partition) => !isTableless && !EXTENDED_MBR_TYPES.includes(partition.MbrType)),
    rowKey: (partition) => partition.Offset,
    compare: comparePartition,
  });
}

function compareVolume(name, volume, row) {
  // The cmdlets ask a system service, which may read volumes that this user may not.
  if (volume.problems.some((problem) => problem.code === 'access-denied')) return [];
  if (!row.FileSystem || row.FileSystem === 'RAW') return compareFields(name, volume, { fileSystem: null });
  return compareFields(
    name,
    { ...volume, label: volume.label || null },
    {
      fileSystem: row.FileSystem,
      label: row.FileSystemLabel || null,
      size: row.Size,
      ...(row.AllocationUnitSize > 0 && { clusterSize: row.AllocationUnitSize }),
    },
  );
}

/** One sentence for each thing on which the two disagree. Free space is left out: it changes between the readings. */
function differences(snapshot, windows) {
  const partitionsOn = (number) => windows.partitions.filter((row) => row.DiskNumber === number);
  const isPooled = (partition) => ['dynamic', 'storage-spaces'].includes(partition.kind);
  return [
    ...compareLists({
      name: 'disk',
      items: snapshot.disks.filter((disk) => disk.kind === 'disk'),
      itemKey: (disk) => disk.number,
      rows: windows.disks.filter((row) => row.Number !== null),
      rowKey: (row) => row.Number,
      compare: (name, disk, row) => compareDisk(name, disk, row, partitionsOn(row.Number)),
      windowsOmits: (disk) => disk.hasMedia === false || disk.partitions.some(isPooled),
    }),
    ...compareLists({
      name: 'volume',
      items: snapshot.volumes,
      itemKey: (volume) => volume.path.toLowerCase(),
      rows: windows.volumes,
      rowKey: (row) => row.Path.toLowerCase(),
      compare: compareVolume,
      // Get-Volume leaves out letters that have no volume of their own, and some unmounted system volumes.
      windowsOmits: (volume) => volume.extents.length === 0 || volume.mountPoints.length === 0,
    }),
  ];
}

module.exports = { differences };
