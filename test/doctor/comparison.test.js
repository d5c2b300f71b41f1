'use strict';
// The rows follow the documented properties of MSFT_Disk, MSFT_Partition and MSFT_Volume. They are not a recording.
const { differences } = require('../../scripts/compare/differences');

const MIB = 2 ** 20;
const DATA = 'ebd0a0a2-b9e5-4433-87c0-68b6b72699c7';
const DISK_ID = '11111111-aaaa-4aaa-8aaa-111111111111';
const PARTITION_ID = '22222222-bbbb-4bbb-8bbb-222222222222';
const VOLUME = `\\\\?\\Volume{${PARTITION_ID}}\\`;

/** A GPT system disk with one mounted volume, and an MBR disk with one logical partition, as each side tells them. */
function agreeingMachine() {
  const volume = { path: VOLUME, mountPoints: ['C:\\', 'D:\\Mount\\'], extents: [{ disk: 0 }], problems: [] };
  Object.assign(volume, { fileSystem: 'NTFS', label: null, size: 99 * MIB, clusterSize: 4096 });
  const disk = { kind: 'disk', hasMedia: true, size: 200 * MIB, logicalSectorSize: 512, physicalSectorSize: 4096 };
  Object.assign(disk, { isOffline: false, isReadOnly: false });
  const data = { number: 1, offset: MIB, size: 100 * MIB, type: DATA, guid: PARTITION_ID, volumes: [volume] };
  const logical = { number: 1, offset: 2 * MIB, size: 50 * MIB, type: '07', isActive: false, volumes: [] };
  const snapshot = {
    disks: [
      { ...disk, number: 0, isSystem: true, partitionStyle: 'gpt', tableId: DISK_ID, partitions: [data] },
      { ...disk, number: 1, isSystem: false, partitionStyle: 'mbr', tableId: '0a1b2c3d', partitions: [logical] },
    ],
    volumes: [volume],
  };

  const row = { Size: 200 * MIB, LogicalSectorSize: 512, PhysicalSectorSize: 4096, IsOffline: false };
  Object.assign(row, { IsReadOnly: false, IsBoot: false, IsSystem: false });
  const onGpt = { DiskNumber: 0, GptType: `{${DATA}}`, MbrType: null, Guid: `{${PARTITION_ID.toUpperCase()}}` };
  const onMbr = { DiskNumber: 1, GptType: null, Guid: null, IsActive: false, AccessPaths: null };
  const windows = {
    disks: [
      { ...row, Number: 0, IsBoot: true, PartitionStyle: 2, Guid: `{${DISK_ID}}`, Signature: null },
      { ...row, Number: 1, PartitionStyle: 1, Guid: null, Signature: 0x0a1b2c3d },
    ],
    partitions: [
      { ...onGpt, PartitionNumber: 1, Offset: MIB, Size: 100 * MIB, AccessPaths: ['D:\\mount\\', 'C:\\', VOLUME] },
      { ...onMbr, PartitionNumber: 0, Offset: MIB, Size: 150 * MIB, MbrType: 0x0f },
      { ...onMbr, PartitionNumber: 1, Offset: 2 * MIB, Size: 50 * MIB, MbrType: 7 },
    ],
    volumes: [{ Path: VOLUME, FileSystem: 'NTFS', FileSystemLabel: '', Size: 99 * MIB, AllocationUnitSize: 4096 }],
  };
  const [gpt, mbr] = snapshot.disks;
  return { snapshot, windows, gpt, mbr, data, logical, volume };
}

function differencesAfter(change) {
  const machine = agreeingMachine();
  change(machine);
  return differences(machine.snapshot, machine.windows);
}

test.each([
  ['gpt', 'size', 1],
  ['gpt', 'hasMedia', null],
  ['gpt', 'logicalSectorSize', 4096],
  ['gpt', 'physicalSectorSize', 512],
  ['gpt', 'isOffline', true],
  ['gpt', 'isReadOnly', true],
  ['gpt', 'isSystem', false],
  ['gpt', 'partitionStyle', 'mbr'],
  ['gpt', 'tableId', PARTITION_ID],
  ['mbr', 'tableId', 'a1b2c3d'],
  ['data', 'number', 2],
  ['data', 'size', 1],
  ['data', 'type', DISK_ID],
  ['data', 'guid', null],
  ['logical', 'type', '0c'],
  ['logical', 'isActive', true],
  ['volume', 'mountPoints', ['c:\\']],
  ['volume', 'fileSystem', 'ReFS'],
  ['volume', 'label', 'Data'],
  ['volume', 'size', 1],
  ['volume', 'clusterSize', 512],
])('a wrong %s.%s is the one difference', (item, field, value) => {
  expect(differencesAfter((machine) => (machine[item][field] = value))).toEqual([
    expect.stringContaining(`: ${field} is ${JSON.stringify(value)}, but Windows says `),
  ]);
});

test.each([
  ['disk 1: only Windows lists it', ({ snapshot }) => snapshot.disks.pop()],
  ['disk 1: only win-disks lists it', ({ windows }) => windows.disks.pop()],
  [`disk 1, partition at ${2 * MIB}: only Windows lists it`, ({ mbr }) => mbr.partitions.pop()],
  [`disk 1, partition at ${2 * MIB}: only win-disks lists it`, ({ windows }) => windows.partitions.pop()],
  [`volume ${VOLUME.toLowerCase()}: only Windows lists it`, ({ snapshot }) => snapshot.volumes.pop()],
  [`volume ${VOLUME.toLowerCase()}: only win-disks lists it`, ({ windows }) => windows.volumes.pop()],
])('reports "%s"', (difference, change) => {
  expect(differencesAfter(change)).toEqual([difference]);
});

test.each(
  Object.entries({
    'letter case, braces and an extended container': () => {},
    'an optical drive': ({ snapshot }) => snapshot.disks.push({ kind: 'optical', number: 0 }),
    'a subst letter': ({ snapshot }) => snapshot.volumes.push({ path: 'S:\\', mountPoints: ['S:\\'], extents: [] }),
    'an unknown physical sector size': ({ gpt }) => (gpt.physicalSectorSize = null),
    'a dynamic disk, which Get-Disk omits': ({ logical, windows }) => {
      logical.kind = 'dynamic';
      windows.disks.pop();
    },
    'an empty card slot': ({ mbr, windows }) => {
      Object.assign(mbr, { hasMedia: false, size: null, partitionStyle: null, partitions: [] });
      windows.disks[1].Size = 0;
    },
    'the partition that Windows invents for tableless media': ({ mbr, windows }) => {
      Object.assign(mbr, { partitionStyle: 'tableless', tableId: null, partitions: [] });
      windows.partitions.splice(1, 2, { DiskNumber: 1, Offset: 0, MbrType: 4 });
    },
    'an unformatted volume': ({ volume, windows }) => {
      Object.assign(volume, { fileSystem: null, size: null });
      Object.assign(windows.volumes[0], { FileSystem: '', Size: 0 });
    },
    'a volume that this user may not read': ({ volume }) =>
      Object.assign(volume, { fileSystem: null, problems: [{ code: 'access-denied' }] }),
  }),
)('no difference comes of %s', (_, change) => {
  expect(differencesAfter(change)).toEqual([]);
});
