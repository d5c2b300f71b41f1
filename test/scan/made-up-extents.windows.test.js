'use strict';
// A third-party driver may claim any place on any disk.
const { listVolumes, locate } = require('../..');
const { GIB, MIB, diskOf, fileSystem, guidOf, scanPatiently, systemNumbers } = require('../support/devices');
const { PATIENT } = require('../support/patience');
const { smallMachine, volumeAt } = require('../support/scans');
const simulator = require('../simulator');

const ZFS = `\\Device\\ZFS{${guidOf(1)}}`;
const DISK_SIZE = GIB + 2 * MIB;

function mount(device, extents, settings) {
  simulator.load(smallMachine(), settings);
  const volume = { device, guid: guidOf(1), mountPoints: ['Z:\\'], extents, fileSystem: fileSystem('Other') };
  simulator.plug({ volumes: [{ ...volume, onDisks: [] }] });
}

const holders = ({ disks }) => disks.filter(({ volumes }) => volumeAt({ volumes }, 'Z:\\')).map(({ number }) => number);

test.each([
  ['is larger than the disk', ZFS, [[0, 0, 4000 * GIB]]],
  ['fits the disk, but starts on its partition table', ZFS, [[0, 0, GIB / 2]]],
  ['is the whole of a partitioned disk', ZFS, [[0, 0, DISK_SIZE]]],
  ['lies on the table of a stick', ZFS, [[2, 0, GIB]]],
  ['starts in a partition and runs off the disk', '\\Device\\CloudFs1', [[1, MIB, 2 * GIB]]],
  ['lies beyond the end', '\\Device\\CloudFs1', [[1, 2 * GIB, MIB]]],
  ["lies inside one of Windows' own file systems", '\\Device\\RamDriv', [[0, MIB, GIB / 2]]],
  ['is all zeroes', `\\Device\\Volume{${guidOf(1)}}`, [[0, 0, 0]]],
])('an extent that %s ties nothing', async (_, device, extents) => {
  mount(device, extents);
  const snapshot = await scanPatiently();
  expect(volumeAt(snapshot, 'Z:\\')).toMatchObject({ state: 'ready', extents: [], problems: [] });
  expect([holders(snapshot), systemNumbers(snapshot)]).toEqual([[], [0]]);
  expect(await locate('Z:\\a', PATIENT)).toMatchObject({ volume: { device, extents: [] }, disks: [] });
  expect(holders(await locate(['C:', 'D:', 'E:'][extents[0][0]], PATIENT))).toEqual([]);
});

test.each([
  ["VeraCrypt's offset of one sector", '\\Device\\VeraCryptVolumeZ', [[1, 512, GIB - 262_144]], [1]],
  ["VeraCrypt's true extent", '\\Device\\VeraCryptVolumeZ', [[1, MIB + 131_072, GIB - 262_144]], [1]],
  [
    "WinBtrfs' members",
    `\\Device\\Btrfs{${guidOf(1)}}`,
    [
      [1, MIB, GIB],
      [2, MIB, 16 * GIB - MIB],
    ],
    [1, 2],
  ],
  ["Windows' own volume on a disk that has shrunk", '\\Device\\HarddiskVolume77', [[1, MIB, 2 * GIB]], [1]],
])('%s keeps its link', async (_, device, extents, numbers) => {
  mount(device, extents);
  expect(holders(await scanPatiently())).toEqual(numbers);
  expect((await locate('Z:', PATIENT)).disks.map(({ number }) => number)).toEqual(numbers);
});

test('a file system that fills a disk with no table keeps its link', async () => {
  mount(`\\Device\\Btrfs{${guidOf(1)}}`, [[1, 0, DISK_SIZE]]);
  simulator.unplug('D:');
  simulator.update(1, { layout: { style: 'raw' } });
  expect(holders(await scanPatiently())).toEqual([1]);
});

test.each([
  ['Windows', { windowsDirectory: 'Z:\\Windows' }],
  ['a page file', { pageFiles: ['Z:\\pagefile.sys'] }],
])('when %s is on a volume with a made-up extent, its true disk is a suspect', async (_, settings) => {
  mount(ZFS, [[0, 0, 4000 * GIB]], settings);
  const suspect = { isSystem: true, systemRoles: [], systemReason: expect.any(String) };
  expect(diskOf(await scanPatiently(), 1)).toMatchObject(suspect);
  expect((await locate('D:', PATIENT)).disks).toMatchObject([suspect]);
});

test('listVolumes, which sees no disks, keeps the extents of WinBtrfs on a whole disk', async () => {
  mount(`\\Device\\Btrfs{${guidOf(1)}}`, [[1, 0, DISK_SIZE]]);
  const volumes = await listVolumes(PATIENT);
  expect(volumeAt({ volumes }, 'Z:\\').extents).toEqual([{ disk: 1, offset: 0, size: DISK_SIZE }]);
});

test.each([ZFS, '\\Device\\RamDriv'])('%s is located as that volume, not as a folder', async (device) => {
  mount(device, [[0, 0, GIB]]);
  expect(await locate(`${device}\\a`, PATIENT)).toMatchObject({ volume: { device }, disks: [] });
});
