'use strict';
// An imager hides a disk that has any problem, so what is ordinary must not be one.
const { GIB, diskOf, fileSystem, fixedDisk, scanPatiently } = require('../support/devices');
const { problemsIn, smallMachine, volumeAt } = require('../support/scans');
const simulator = require('../simulator');

const callsFor = (property) => simulator.calls().filter(({ argument }) => argument === property);

beforeEach(() => void simulator.load(smallMachine()));

describe.each([21, 24, 31])('error %i from an optional property', (code) => {
  test.each([
    ['alignment', { physicalSectorSize: null, logicalSectorSize: 512, hasMedia: true }],
    ['seekPenalty', { isSsd: null }],
    ['adapterSerial', { serial: 'SERIAL3' }],
    ['trim', { canTrim: null }],
    ['wwn', { wwn: null }],
  ])('%s is "does not say", and is not asked again', async (property, expected) => {
    const descriptor = { product: 'Fast', serial: 'SERIAL3', busType: 17 };
    const known = { adapterSerial: 'STICKER', trim: true, wwn: '5002538e00000003' };
    simulator.load({ ...smallMachine(), disks: [], volumes: [] });
    simulator.plug(fixedDisk(3, 'C', { descriptor, ...known, faults: { [property]: code } }));
    simulator.startLog();
    expect(diskOf(await scanPatiently({ details: true }), 3)).toMatchObject({ ...expected, problems: [] });
    expect(callsFor(property)).toHaveLength(1);
  });
});

test('the same error from the descriptor is a problem', async () => {
  simulator.setFaults(1, { descriptor: 31 });
  expect(diskOf(await scanPatiently(), 1).problems).toMatchObject([{ win32: 31 }]);
});

test('listing an empty slot leaves it able to give the alignment of its next card', async () => {
  simulator.load('card-reader');
  await scanPatiently({ health: true, details: true });
  simulator.insertMedia(3, { size: GIB, physicalSector: 4096 });
  expect(diskOf(await scanPatiently(), 3)).toMatchObject({ physicalSectorSize: 4096, problems: [] });
});

test('alignment is not asked of a slot that will not say whether it has a medium', async () => {
  simulator.load('card-reader');
  simulator.setFaults(3, { geometry: 1117 });
  simulator.startLog();
  await scanPatiently();
  expect(callsFor('alignment').map(({ device }) => device)).not.toContain('PhysicalDrive3');
});

describe('a file system that a standard user may not look into', () => {
  function closeVolume(style, type) {
    const { disk, volumes } = fixedDisk(3);
    disk.layout = { ...disk.layout, style, entries: [{ ...disk.layout.entries[0], type }] };
    if (style === 'mbr') disk.layout = { style, id: '12345678', entries: [...disk.layout.entries, null, null, null] };
    simulator.plug({ disk, volumes: [{ ...volumes[0], faults: { fileSystem: 5 } }] });
  }

  test.each([
    ['gpt', 'c12a7328-f81f-11d2-ba4b-00a0c93ec93b'],
    ['gpt', 'de94bba4-06d1-4d40-a16a-bfd50179d6ac'],
    ['mbr', 'ef'],
    ['mbr', '27'],
  ])('is ordinary in a partition of %s type %s', async (style, type) => {
    closeVolume(style, type);
    const snapshot = await scanPatiently({ details: true });
    expect(diskOf(snapshot, 3).volumes).toMatchObject([{ state: 'unknown', fileSystem: null }]);
    expect(problemsIn(snapshot)).toEqual([]);
  });

  test('is a problem in a data partition', async () => {
    closeVolume('mbr', '07');
    expect(diskOf(await scanPatiently(), 3).volumes).toMatchObject([{ problems: [{ code: 'access-denied' }] }]);
  });
});

describe('an offline volume', () => {
  test.each(['D:\\', 'E:\\'])('such as %s is no empty drive', async (root) => {
    simulator.update(root, { offline: true });
    const snapshot = await scanPatiently({ details: true });
    expect(volumeAt(snapshot, root)).toMatchObject({ isOffline: true, state: 'unknown', extents: [{}] });
    expect([volumeAt(snapshot, 'C:\\').isOffline, problemsIn(snapshot)]).toEqual([false, []]);
  });

  test('is not what an empty slot or tray is', async () => {
    simulator.load('card-reader');
    const empty = (await scanPatiently()).volumes.filter(({ state }) => state === 'no-media');
    expect(empty.map(({ mountPoints }) => mountPoints[0])).toContain('H:\\');
    expect(empty.filter(({ isOffline, problems }) => isOffline || problems.length > 0)).toEqual([]);
  });
});

test.each([
  [2n ** 63n - 1n, 2n ** 63n - 1n],
  [2n ** 63n - 4096n, 2n ** 29n],
  [2n ** 60n, 2n ** 60n - 2n ** 40n],
  [2n ** 53n + 4096n, 2n ** 53n],
])('a cloud drive of %s bytes with %s free gives the nearest numbers', async (size, free) => {
  const facts = { ...fileSystem('NTFS'), size, free };
  simulator.plug({ volumes: [{ device: '\\Device\\Cloud', mountPoints: ['G:\\'], fileSystem: facts }] });
  const volume = volumeAt(await scanPatiently(), 'G:\\');
  expect(volume).toMatchObject({ state: 'ready', problems: [] });
  expect(volume.size / Number(size)).toBeCloseTo(1, 12);
  expect(volume.free / Number(free)).toBeCloseTo(1, 12);
});
