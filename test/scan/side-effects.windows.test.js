'use strict';
const { listDisks, listDisksSync, listVolumes, locate, scan } = require('../..');
const drivelist = require('win-disks/drivelist');
const { diskOf, fileSystem, scanPatiently } = require('../support/devices');
const { PATIENT } = require('../support/patience');
const { answeredScan, callsHang, nothingHeld, smallMachine, startOn } = require('../support/scans');
const simulator = require('../simulator');

describe('a fixed disk that Windows has spun down', () => {
  const commands = () => simulator.calls().filter(({ commandTo }) => commandTo === 'PhysicalDrive1');

  beforeEach(() => {
    simulator.load(smallMachine());
    simulator.update(1, { asleep: true });
    simulator.startLog();
  });

  test.each([
    ['listDisks', () => listDisks(PATIENT)],
    ['listDisksSync', () => listDisksSync(PATIENT)],
    ['listVolumes', () => listVolumes(PATIENT)],
    ['a scan with details', () => scanPatiently({ details: true, pooled: true })],
    ['locate', () => locate('D:\\a', PATIENT)],
    ["drivelist's list", () => drivelist.list()],
  ])('gets no command from %s', async (_, ask) => {
    await ask();
    expect(simulator.deviceCalls()['\\Device\\HarddiskVolume2']).toBeGreaterThan(0);
    expect(commands()).toEqual([]);
  });

  test('gets none on USB either', async () => {
    simulator.update(1, ({ descriptor }) => ({ descriptor: { ...descriptor, busType: 7 } }));
    expect(diskOf(await scanPatiently(), 1).bus).toBe('usb');
    expect(commands()).toEqual([]);
  });

  test('still has its size, partitions and volumes, and no problem', async () => {
    const asleep = diskOf(await scanPatiently(), 1);
    simulator.update(1, { asleep: false });
    const { size, serial, partitions, volumes } = diskOf(await scanPatiently(), 1);
    expect(asleep).toMatchObject({
      size,
      serial,
      partitions,
      volumes,
      hasMedia: true,
      isReadOnly: false,
      problems: [],
    });
  });

  test.each(['readOnly', 'writeProtected'])('is read-only by %s', async (key) => {
    simulator.update(1, { [key]: true });
    expect(diskOf(await scanPatiently(), 1).isReadOnly).toBe(true);
    expect(commands()).toEqual([]);
  });

  test('is not read-only for one read-only volume beside a writable one', async () => {
    simulator.load(simulator.generateMachine({ disks: 2, volumes: 4 }));
    simulator.update(1, { asleep: true });
    simulator.update('D:', { fileSystem: { ...fileSystem('NTFS'), readOnly: true } });
    expect(diskOf(await scanPatiently(), 1).isReadOnly).toBe(false);
  });

  test('is woken for its health, which was asked for', async () => {
    simulator.update(1, { predictFailure: false });
    expect(diskOf(await scanPatiently({ health: true }), 1).health).toMatchObject({ status: 'ok' });
  });
});

test('a disk that will not tell its power state has no problem, and its lock switch is seen', async () => {
  simulator.load(smallMachine());
  simulator.update(1, { writeProtected: true, faults: { asleep: 1 } });
  expect(diskOf(await scanPatiently(), 1)).toMatchObject({ isReadOnly: true, problems: [] });
});

test('a card in a reader that is asleep still shows its lock switch', async () => {
  simulator.load(smallMachine());
  simulator.unplug('E:');
  simulator.update(2, { asleep: true, writeProtected: true });
  expect(diskOf(await scanPatiently(), 2).isReadOnly).toBe(true);
});

test.each([
  ['a disk', 2],
  ['a volume', 'E:'],
])('a hang in closing %s costs one thread, however often it is listed', async (_, target) => {
  const healthy = await startOn(smallMachine());
  simulator.setFaults(target, { close: 'hang' });
  const first = scan({ timeout: 300 });
  await callsHang(1);
  await first;
  for (let turn = 0; turn < 6; turn += 1) await scan({ timeout: 300 });
  await simulator.waitFor(({ hungCalls, openHandles }) => openHandles === hungCalls);
  expect(simulator.counters().hungCalls).toBe(1);
  simulator.clearFaults(target);
  simulator.release();
  await nothingHeld();
  expect((await answeredScan()).disks).toEqual(healthy.disks);
});
