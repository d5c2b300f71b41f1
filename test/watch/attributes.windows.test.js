'use strict';
// Which changes of a device that stays are events, and which are not.
const simulator = require('../simulator');
const { checks, diskOf, until, watching } = require('../support/watching');

const GIB = 2 ** 30;

/** Has the watcher scan again, and waits for that. */
async function scanAgain(watcher) {
  const { snapshot } = watcher;
  simulator.announce(0, 'layoutChange');
  await until(() => watcher.snapshot !== snapshot);
}

/** A watcher that checks all the time, and is past the scans that it starts with. */
async function checking(options) {
  const recording = await watching({ interval: 2, ...options });
  await checks(4);
  return recording;
}

/** Disk 1, with D: on it, is a hard disk. */
function loadHardDisk(keys) {
  const machine = simulator.generateMachine({ disks: 2 });
  Object.assign(machine.disks[1], { seekPenalty: true, ...keys });
  simulator.load(machine);
}

test.each([
  ['pushed', [], watching],
  ['without notifications', ['notificationsAbsent'], checking],
])('a resized file system, %s', async (_, switches, start) => {
  simulator.load('laptop', { switches });
  simulator.plug(simulator.usbStick({ number: 1, letter: 'E' }));
  const { through } = await start();
  simulator.resizeFileSystem('E:\\', 9 * GIB);
  expect(await through('volumeChange E:\\')).toEqual(['change 1', 'volumeChange E:\\']);
  expect(through.events[1]).toMatchObject({ volume: { size: 9 * GIB }, previous: { size: 16 * GIB - 2 ** 20 } });
});

describe.each([false, true])('unannounced, on a hard disk (asleep: %s)', (asleep) => {
  beforeEach(() => loadHardDisk({ asleep }));
  afterEach(() => expect(simulator.counters().wakeUps).toBe(0));

  test('the read-only attribute, set and cleared', async () => {
    const { watcher, through } = await checking();
    for (const readOnly of [true, false]) {
      simulator.update(1, { readOnly });
      expect(await through('change 1')).toEqual(['change 1', 'volumeChange D:\\']);
      expect(diskOf(watcher, 1).isReadOnly).toBe(readOnly);
    }
  });

  test('an unlock, however often the volume is locked again', async () => {
    const { through } = await checking();
    for (let round = 0; round < 5; round++) {
      simulator.setFaults('D:\\', { fileSystem: 0x80310000 });
      simulator.announce('D:\\', 'fveChange');
      await through('volumeChange D:\\');
      simulator.clearFaults('D:\\');
      await through('volumeChange D:\\');
      expect(through.events.at(-1)).toMatchObject({ volume: { state: 'ready' }, previous: { state: 'locked' } });
    }
  });

  test('a volume going offline and coming back', async () => {
    const { through } = await checking();
    for (const offline of [true, false]) {
      simulator.update('D:\\', { offline });
      expect(await through('volumeChange D:\\')).toEqual(['change 1', 'volumeChange D:\\']);
      expect(through.events[1].volume).toMatchObject({ isOffline: offline, problems: [] });
    }
  });
});

describe('sleep', () => {
  test.each([false, true])('is no event and loses nothing (lock switch: %s)', async (writeProtected) => {
    loadHardDisk({ writeProtected });
    simulator.update('D:\\', { fileSystem: undefined });
    const { watcher, events } = await watching();
    const awake = diskOf(watcher, 1);
    expect(awake).toMatchObject({ isSsd: false, physicalSectorSize: 4096, isReadOnly: writeProtected });
    simulator.update(1, { asleep: true });
    for (let scans = 0; scans < 2; scans++) await scanAgain(watcher);
    expect(diskOf(watcher, 1)).toEqual(awake);
    expect(events).toEqual([]);
    expect(simulator.counters().wakeUps).toBe(0);
  });

  test('nor is waking, for a disk that was first seen asleep', async () => {
    loadHardDisk({ asleep: true });
    simulator.update('D:\\', { fileSystem: undefined });
    const { watcher, events } = await watching();
    expect(diskOf(watcher, 1)).toMatchObject({ isSsd: null, isReadOnly: null });
    simulator.update(1, { asleep: false });
    await scanAgain(watcher);
    expect(diskOf(watcher, 1)).toMatchObject({ isSsd: false, isReadOnly: false });
    expect(events).toEqual([]);
  });

  test('does not keep a read-only attribute that is cleared meanwhile', async () => {
    loadHardDisk({ readOnly: true });
    const { watcher } = await watching();
    simulator.update(1, { asleep: true, readOnly: false });
    await scanAgain(watcher);
    expect(diskOf(watcher, 1).isReadOnly).toBe(false);
  });
});

test('with details, a new BitLocker state is a volumeChange', async () => {
  simulator.load('details/desktop');
  const { through } = await watching({ details: true });
  simulator.update('D:\\', { bitLocker: 3 });
  simulator.announce('D:\\', 'fveChange');
  await through('volumeChange D:\\');
  expect(through.events.at(-1)).toMatchObject({ volume: { bitLocker: 'encrypting' }, previous: { bitLocker: 'off' } });
});

test('figures that move all the time are no change', async () => {
  loadHardDisk({ descriptor: { product: 'Fast', busType: 17 }, nvmeHealth: { kelvin: 300, unitsWritten: 1 } });
  const { watcher, events } = await watching({ health: true, details: true });
  simulator.update(1, { nvmeHealth: { kelvin: 310, unitsWritten: 2, powerOnHours: 7 } });
  simulator.setFreeSpace('D:\\', 4096);
  await scanAgain(watcher);
  expect(diskOf(watcher, 1)).toMatchObject({ health: { bytesWritten: 1_024_000 }, volumes: [{ free: 4096 }] });
  expect(events).toEqual([]);
});

describe('with pooled', () => {
  test.each([
    ['pushed', [], watching],
    ['without notifications', ['notificationsAbsent'], checking],
  ])('a member leaves and comes back, %s', async (_, switches, start) => {
    simulator.load('details/storage-spaces', { switches });
    const { through } = await start({ pooled: true });
    const member = simulator.unplug(2);
    expect(await through('remove 2')).toEqual(['remove 2']);
    simulator.plug(member);
    expect(await through('add 2')).toEqual(['add 2']);
    expect(through.events[0].disk.memberOf).toHaveLength(1);
  });

  test('the members alone start no scan', async () => {
    simulator.load('details/storage-spaces');
    const { watcher } = await checking({ pooled: true });
    const { snapshot } = watcher;
    await checks(45);
    expect(watcher.snapshot).toBe(snapshot);
  });
});
