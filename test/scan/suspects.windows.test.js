'use strict';
// Page files and loaders that have no letter.
const { locate } = require('../..');
const { GIB, MIB, diskOf, fixedDisk, guidOf, scanPatiently, systemNumbers } = require('../support/devices');
const { PATIENT } = require('../support/patience');
const { problemsIn, smallMachine } = require('../support/scans');
const simulator = require('../simulator');

describe('a page file on a volume with no letter', () => {
  const BY_DEVICE = '\\Device\\HarddiskVolume103\\pagefile.sys';

  function start(pageFile, switches) {
    simulator.load(smallMachine(), { pageFiles: ['C:\\pagefile.sys', pageFile], switches });
    simulator.plug(fixedDisk(3));
  }

  test.each([
    BY_DEVICE,
    BY_DEVICE.toUpperCase(),
    `\\??\\Volume{${guidOf(3)}}\\pagefile.sys`,
    '\\Device\\HarddiskVolume103\\swap\\pagefile.sys',
  ])('named %s marks its disk, and no other', async (pageFile) => {
    start(pageFile);
    const snapshot = await scanPatiently();
    const expected = { number: 3, systemRoles: ['page-file'], systemReason: null };
    expect([diskOf(snapshot, 3), systemNumbers(snapshot), problemsIn(snapshot)]).toMatchObject([expected, [0, 3], []]);
    expect((await locate('\\Device\\HarddiskVolume103', PATIENT)).disks).toMatchObject([expected]);
  });

  test('on HarddiskVolume10 is not taken to be on HarddiskVolume103, or the reverse', async () => {
    start('\\Device\\HarddiskVolume10\\pagefile.sys');
    simulator.update('D:', { device: '\\Device\\HarddiskVolume10' });
    expect(systemNumbers(await scanPatiently())).toEqual([0, 1]);
    simulator.configure({ pageFiles: [BY_DEVICE] });
    expect(systemNumbers(await scanPatiently())).toEqual([0, 3]);
  });

  test.each(
    [['pageFileQueryDenied'], ['existingPageFilesDenied'], ['pageFileQueryDenied', 'existingPageFilesDenied']].map(
      (names) => [names],
    ),
  )('is not missed with %j', async (switches) => {
    start(BY_DEVICE, switches);
    expect(diskOf(await scanPatiently(), 3).isSystem).toBe(true);
  });

  test('that Windows does not list makes suspects, or marks its disk', async () => {
    start(BY_DEVICE);
    simulator.update('\\Device\\HarddiskVolume103', { guid: null });
    expect(diskOf(await scanPatiently(), 3).isSystem).toBe(true);
  });
});

test('a machine with no page file has no problem and no suspect', async () => {
  simulator.load(smallMachine(), { pageFiles: [] });
  const snapshot = await scanPatiently();
  expect([diskOf(snapshot, 0).systemRoles, systemNumbers(snapshot), problemsIn(snapshot)]).toEqual([
    ['windows', 'boot-loader'],
    [0],
    [],
  ]);
});

describe("when the loader's volume will not say where it lies", () => {
  async function diskWithBarePartition(type) {
    simulator.load('field/closed-efi');
    const { disk, volumes } = fixedDisk(2, 'F', { size: 2 * GIB });
    disk.layout.entries.push({ number: 2, offset: MIB + GIB, size: 16 * MIB, type, guid: guidOf(7) });
    simulator.plug({ disk, volumes });
    return diskOf(await scanPatiently(), 2);
  }

  test('a reserved partition makes no suspect', async () => {
    const disk = await diskWithBarePartition('e3c9e316-0b5c-4db8-817d-f92df00215ae');
    expect(disk).toMatchObject({ isSystem: false, systemReason: null });
  });

  test('an EFI partition with no known volume does, and the disk says why', async () => {
    const disk = await diskWithBarePartition('c12a7328-f81f-11d2-ba4b-00a0c93ec93b');
    expect(disk).toMatchObject({ isSystem: true, systemRoles: [], systemReason: expect.stringMatching(/loader/i) });
  });
});

describe.each(['systemPartitionMissing', 'systemPartitionDenied'])('with %s', (name) => {
  test("the kernel names the loader's volume, and no disk is a suspect", async () => {
    simulator.load(smallMachine(), { switches: [name], systemPartition: '\\Device\\HarddiskVolume103' });
    simulator.plug(fixedDisk(3));
    const snapshot = await scanPatiently();
    expect(diskOf(snapshot, 3).systemRoles).toEqual(['boot-loader']);
    expect([systemNumbers(snapshot), problemsIn(snapshot)]).toEqual([[0, 3], []]);
  });

  test('every disk is a suspect if the kernel cannot tell either', async () => {
    simulator.load(smallMachine(), { switches: [name, 'systemPartitionAmbiguous'] });
    const snapshot = await scanPatiently();
    expect([systemNumbers(snapshot), snapshot.problems]).toMatchObject([[0, 1, 2], [{ call: 'RegGetValueW' }]]);
  });
});
