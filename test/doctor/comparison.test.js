'use strict';
const { internal } = require('../support/internal');
const { DISK_ID, MIB, PARTITION_ID, VOLUME, agreeingMachine } = require('./support/agreeing-machine');

const { compare } = internal('cli/doctor/compare');
const { describeDifference } = internal('cli/doctor/findings');

/** The differences in words. Without a problem, the `expect` of a recorded file must fail exactly when there are any. */
function differencesAfter(change) {
  const machine = agreeingMachine();
  change(machine);
  const { disks, volumes } = machine.snapshot;
  const { differences, expect: groups } = compare(machine, { answers: machine.windows });
  const named = volumes.flatMap((volume) => [volume.device, ...volume.mountPoints].map((name) => [name, volume]));
  const details = { disks, volumes: Object.fromEntries(named), volumeCount: volumes.length };
  const observed = { details, layout: { ...details, disks: disks.filter((disk) => !disk.memberOf) } };
  const holds = differences.length === 0 || [...disks, ...volumes].some(({ problems }) => problems.length > 0);
  (holds ? expect(observed) : expect(observed).not).toMatchObject(JSON.parse(JSON.stringify(groups)));
  return differences.map(describeDifference);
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
  ['gpt', 'bus', 'raid'],
  ['gpt', 'serial', 'S245NX0'],
  ['gpt', 'wwn', '0025384161b67980'],
  ['gpt', 'isClustered', true],
  ['gpt', 'isSsd', false],
  ['mbr', 'tableId', 'a1b2c3d'],
  ['mbr', 'serial', 'BA21DC'],
  ['data', 'number', 2],
  ['data', 'size', 1],
  ['data', 'type', DISK_ID],
  ['data', 'guid', null],
  ['logical', 'type', '0c'],
  ['logical', 'isActive', true],
  ['volume', 'fileSystem', 'ReFS'],
  ['volume', 'label', 'Data'],
  ['volume', 'size', 1],
  ['volume', 'clusterSize', 512],
  ['volume', 'isOffline', true],
  ['volume', 'isClusterShared', true],
  ['volume', 'bitLocker', 'off'],
])('a wrong %s.%s is the one difference', (item, field, value) => {
  expect(differencesAfter((machine) => (machine[item][field] = value))).toEqual([
    expect.stringContaining(`: ${field} is ${JSON.stringify(value)}, but Windows says `),
  ]);
});

const POOLED = { DeviceId: '2', CannotPoolReason: [2], MediaType: 3, HealthStatus: 0 };
const MEMBER = {
  kind: 'disk',
  number: 2,
  memberOf: ['STORAGE\\Disk\\1'],
  isSsd: true,
  health: null,
  partitions: [],
  problems: [],
};

test.each([
  ['disk 1: only Windows lists it', ({ snapshot }) => snapshot.disks.pop()],
  ['disk 1: only win-disks lists it', ({ windows }) => windows.disks.pop()],
  ['disk 2: only Windows lists it', ({ windows }) => windows.physicalDisks.push(POOLED)],
  [
    'disk without a number: only win-disks lists it',
    ({ snapshot, mbr }) => snapshot.disks.push({ ...mbr, number: null }),
  ],
  [`disk 1, partition at ${2 * MIB}: only Windows lists it`, ({ mbr }) => mbr.partitions.pop()],
  [`disk 1, partition at ${2 * MIB}: only win-disks lists it`, ({ windows }) => windows.partitions.pop()],
  [`volume ${VOLUME}: only Windows lists it`, ({ snapshot }) => snapshot.volumes.pop()],
  ['volume C:\\: only win-disks lists it', ({ windows }) => windows.volumes.pop()],
  [
    `disk 0, partition at ${MIB}: mountPoints is "C:\\", but Windows says "D:\\mount\\" and "C:\\"`,
    ({ volume }) => volume.mountPoints.pop(),
  ],
  [
    `disk 0, partition at ${MIB}: mountPoints is none, but Windows says "D:\\mount\\" and "C:\\"`,
    ({ data }) => data.volumes.pop(),
  ],
  [
    `disk 1, partition at ${2 * MIB}: mountPoints is "C:\\" and "D:\\Mount\\", but Windows says none`,
    ({ logical, volume }) => logical.volumes.push(volume),
  ],
  [
    'disk 1: name is "Acme Stick USB Device", but Windows says "Other Stick"',
    ({ windows }) => (windows.disks[1].FriendlyName = 'Other Stick'),
  ],
  [
    'disk 1: serial is null, but Windows says "AB12CD"',
    ({ mbr }) => Object.assign(mbr, { serial: null, rawSerial: null }),
  ],
  ['disk 1: serial is null, but Windows says "AB12CD"', ({ mbr }) => (mbr.serial = null)],
  ['disk 0: health is "ok", but Windows says "failing"', ({ windows }) => (windows.physicalDisks[0].HealthStatus = 2)],
  [
    'disk 2: memberOf is "STORAGE\\Disk\\1", but Windows says null',
    ({ snapshot, windows }) => {
      snapshot.disks.push(MEMBER);
      windows.physicalDisks.push({ ...POOLED, CannotPoolReason: [] });
    },
  ],
])('reports: %s', (difference, change) => {
  expect(differencesAfter(change)).toEqual([difference]);
});

test('a volume that timed out is a difference', () => {
  const change = ({ volume }) =>
    Object.assign(volume, { state: 'unknown', fileSystem: null, problems: [{ code: 'timeout' }] });
  expect(differencesAfter(change)).toEqual(['volume C:\\: fileSystem is null, but Windows says "NTFS"']);
});

test('a disk that would not open is a difference, but not one that a recording is expected to mend', () => {
  const change = ({ mbr }) => Object.assign(mbr, { number: null, size: null, problems: [{ code: 'access-denied' }] });
  expect(differencesAfter(change)).toEqual([
    'disk 1: only Windows lists it',
    'disk without a number: only win-disks lists it',
  ]);
});

test('a recording still expects a system disk with a problem to be marked', () => {
  const machine = agreeingMachine();
  machine.gpt.problems = [{ code: 'timeout' }];
  expect(compare(machine, { answers: machine.windows }).expect.layout.disks[0]).toEqual({
    kind: 'disk',
    number: 0,
    isSystem: true,
  });
});

/** Makes the stick's descriptor say `rawSerial` to both sides, of which win-disks makes `serial`. */
const stickSays =
  (rawSerial, serial) =>
  ({ mbr, windows }) => {
    Object.assign(mbr, { rawSerial, serial });
    windows.disks[1].SerialNumber = rawSerial;
  };

test.each(
  Object.entries({
    'letter case, braces, padding and an extended container': () => {},
    'an optical drive': ({ snapshot }) =>
      snapshot.disks.push({ kind: 'optical', number: 0, partitions: [], problems: [] }),
    'a subst letter that hides a folder mount': ({ snapshot, volume }) => {
      volume.mountPoints.pop();
      snapshot.volumes.push({
        path: 'D:\\',
        device: null,
        kind: 'subst',
        mountPoints: ['D:\\'],
        extents: [],
        problems: [],
      });
    },
    "another driver's volume in a partition": ({ logical }) =>
      logical.volumes.push({ device: '\\Device\\Btrfs{1}', mountPoints: ['B:\\'] }),
    'a volume that the mount manager does not know': ({ snapshot, volume }) =>
      snapshot.volumes.push({ ...volume, path: 'V:\\', device: '\\Device\\VeraCryptVolumeV', mountPoints: ['V:\\'] }),
    'an unknown physical sector size': ({ gpt }) => (gpt.physicalSectorSize = null),
    'a disk that was left asleep': ({ facts, mbr }) => {
      facts.disks.push({ number: 1, isAsleep: true });
      mbr.isReadOnly = null;
    },
    'details that only Windows has': ({ gpt, volume }) => {
      Object.assign(gpt, { wwn: null, isClustered: null, isSsd: null });
      volume.bitLocker = null;
    },
    'a dynamic disk, which Get-Disk omits': ({ logical, windows }) => {
      logical.kind = 'dynamic';
      windows.disks.pop();
    },
    'a pool member': ({ snapshot, windows }) => {
      snapshot.disks.push(MEMBER);
      windows.physicalDisks.push(POOLED);
    },
    "another cluster node's disk": ({ windows }) => windows.disks.push({ ...windows.disks[1], Number: null }),
    'an empty card slot': ({ mbr, windows }) => {
      Object.assign(mbr, { hasMedia: false, size: null, partitionStyle: null, partitions: [] });
      windows.disks[1].Size = 0;
    },
    'the partition that Windows invents for tableless media': ({ mbr, windows }) => {
      Object.assign(mbr, { partitionStyle: 'tableless', tableId: null, partitions: [] });
      windows.partitions.splice(1, 2, { DiskNumber: 1, Offset: 0, MbrType: 4 });
    },
    'an unformatted volume': ({ volume, windows }) => {
      Object.assign(volume, { state: 'unrecognized', fileSystem: null, size: null });
      Object.assign(windows.volumes[0], { FileSystem: '', Size: 0 });
    },
    'a volume that this user may not read': ({ volume }) =>
      Object.assign(volume, { state: 'unknown', fileSystem: null, problems: [{ code: 'access-denied' }] }),
    'a closed EFI file system': ({ data, volume }) => {
      data.kind = 'efi';
      Object.assign(volume, { state: 'unknown', fileSystem: null });
    },
    "Device Manager's own name for a disk": ({ mbr }) => (mbr.name = 'SDXC Card'),
    "a Storage Space's name": ({ mbr, windows }) => {
      mbr.bus = 'storage-spaces';
      Object.assign(windows.disks[1], { BusType: 16, FriendlyName: 'Films' });
    },
    'a serial in the hex of ATA': stickSays('2020202057202d44435736433459584b32313433', 'WD-WCC6Y4KX1234'),
    "a serial with NVMe's suffix": stickSays('2331E0AB12CD        _00000001.', '2331E0AB12CD'),
    "stray bytes, and so USB's serial": stickSays('\u0003A1', 'USB123'),
    'one stray character, and so no serial': stickSays('E', null),
    'an NVMe serial that older Windows does not show': ({ windows }) => (windows.disks[0].AdapterSerialNumber = null),
  }),
)('no difference comes of %s', (_, change) => {
  expect(differencesAfter(change)).toEqual([]);
});

test("UniqueId may be any of a disk's identifiers", () => {
  const withNames = (...names) =>
    differencesAfter(({ gpt, facts }) => {
      gpt.wwn = '6001405aabbccdd00112233445566778';
      facts.disks.push({ number: 0, identifiers: [gpt.wwn, ...names].map((hex) => ({ hex })) });
    });
  expect(withNames('0025384161b6798a')).toEqual([]);
  expect(withNames(Buffer.from('eui.0025384161B6798A\0\0').toString('hex'))).toEqual([]);
  expect(withNames('0025384161b67980')).toEqual([expect.stringContaining('but Windows says "0025384161b6798a"')]);
});
