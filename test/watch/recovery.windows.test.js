'use strict';
// A watcher comes right by itself after each kind of fault, and costs little while a fault lasts.
const { lockDisk } = require('win-disks/actions');
const simulator = require('../simulator');
const { callsHang, volumeAt } = require('../support/scans');
const { NEVER, caughtUp, checks, diskOf, quiet, timeOutHangs, until, watching } = require('../support/watching');

const HARD_DISK = 1;
const stick = (id, number = id) => simulator.usbStick({ id, port: id, number, letter: 'CDEFG'[id] });
const callsOf = (name) => simulator.calls().filter(({ call }) => call === name);

/** C: on an SSD, D: on a hard disk, and E: on a stick that is disk 2. */
function load(switches = []) {
  const machine = simulator.generateMachine({ disks: 2 });
  Object.assign(machine.disks[HARD_DISK], { seekPenalty: true, predictFailure: false, temperature: 30 });
  simulator.load(machine, { switches });
  simulator.plug(stick(2));
}

beforeEach(() => load());

describe('a passing fault', () => {
  test.each([
    [2, { open: 1117 }],
    [2, { open: 32 }],
    [2, { layout: 1117 }],
    [2, { writable: 1117 }],
    [HARD_DISK, { geometry: 21 }],
    ['E:\\', { fileSystem: 1392 }],
    ['E:\\', { clusterSize: 1117 }],
    ['D:\\', { fileSystem: 21 }],
    ['D:\\', { mountPoints: 1117 }],
  ])('of %s, %j, ends with an event', async (target, faults) => {
    simulator.setFaults(target, faults);
    const { watcher, events } = await watching({ interval: 5 });
    await checks(5);
    events.length = 0;
    simulator.clearFaults(target);
    await caughtUp(watcher);
    expect(events.map(({ type }) => type)).toContain('change');
  });

  test('is asked about again even if no check is due', async () => {
    simulator.setFaults(2, { open: 1117 });
    const { through } = await watching();
    simulator.clearFaults(2);
    expect(await through('change 2')).toEqual(['change 2']);
    expect(through.events[0].disk).toMatchObject({ path: '\\\\.\\PhysicalDrive2', size: 2 ** 34, problems: [] });
  });

  test('that is no problem is asked about again if the device once answered', async () => {
    const { watcher } = await watching();
    simulator.setFaults(0, { alignment: 31 });
    expect((await watcher.refresh()).disks[0]).toMatchObject({ physicalSectorSize: null, problems: [] });
    simulator.clearFaults(0);
    await caughtUp(watcher);
  });

  test('in finding the system is asked about again', async () => {
    simulator.configure({ faults: { pageFiles: 1117 } });
    const { watcher } = await watching();
    expect(diskOf(watcher, 2).isSystem).toBe(true);
    simulator.configure({ faults: {} });
    await until(() => !diskOf(watcher, 2).isSystem);
  });

  test('that a disk arrived with is taken back by an event, also if it was only a hang', async () => {
    const stop = timeOutHangs();
    const { through } = await watching({ timeout: NEVER, interval: 5 });
    const device = stick(3);
    simulator.plug({ ...device, disk: { ...device.disk, faults: { writable: 'hang' } } });
    await through('add 3');
    stop();
    simulator.clearFaults(3);
    simulator.release();
    await through('change 3');
    expect(through.events.find(({ type }) => type === 'change').disk.problems).toEqual([]);
  });
});

describe('a lasting fault', () => {
  test('is asked about ever more rarely, and no other device is', async () => {
    simulator.setFaults(2, { layout: 1117 });
    const start = performance.now();
    const { watcher } = await watching({ interval: 2, health: true });
    await checks(10);
    await watcher.refresh();
    simulator.update(HARD_DISK, { asleep: true });
    simulator.resetCounters();
    await checks(100);
    const asked = callsOf('IOCTL_DISK_GET_DRIVE_LAYOUT_EX');
    expect(asked.length).toBeLessThanOrEqual(Math.log2(performance.now() - start));
    expect(new Set(asked.map(({ device }) => device)).size).toBeLessThanOrEqual(1);
    expect(simulator.counters().wakeUps).toBe(0);
  });

  test('on a disk that is asleep is left alone until the disk wakes', async () => {
    simulator.setFaults('D:\\', { fileSystem: 1392 });
    const { watcher } = await watching({ interval: 2 });
    await checks(10);
    simulator.update(HARD_DISK, { asleep: true });
    const now = performance.now.bind(performance);
    let skipped = 0;
    const clock = jest.spyOn(performance, 'now').mockImplementation(() => now() + skipped);
    simulator.closeAfterTest(() => clock.mockRestore());
    skipped = 120_000;
    await checks(5);
    simulator.resetCounters();
    skipped = 7_200_000;
    await checks(5);
    expect(callsOf('GetDevicePowerState')).not.toEqual([]);
    expect(callsOf('GetVolumeInformationW')).toEqual([]);
    simulator.clearFaults('D:\\');
    simulator.update(HARD_DISK, { asleep: false });
    await caughtUp(watcher);
  });
});

describe.each([[[]], [['notificationsAbsent']]])('with the switches %j', (switches) => {
  beforeEach(() => load(switches));

  test.each([[[2]], [[2, 3]]])('sticks that swap numbers while %j hang never get the other path', async (hung) => {
    simulator.plug(stick(3));
    timeOutHangs();
    const { watcher } = await watching({ timeout: NEVER });
    for (const number of [2, 3]) simulator.unplug(number);
    for (const [id, number] of [
      [2, 3],
      [3, 2],
    ]) {
      const { disk, volumes } = stick(id, number);
      const faults = hung.includes(id) ? { all: 'hang' } : {};
      simulator.plug({ disk: { ...disk, faults }, volumes: [{ ...volumes[0], faults }] });
    }
    const { disks } = await watcher.refresh();
    const seen = (id) => disks.find(({ usb }) => usb?.serial === stick(id).disk.descriptor.serial);
    expect(seen(2)).toMatchObject({ path: null, volumes: [] });
    expect(seen(3)).toMatchObject(
      hung.includes(3) ? { path: null, volumes: [] } : { number: 2, volumes: [{ label: 'STICK3' }] },
    );
  });

  test('a disk that hangs where it is keeps its path', async () => {
    timeOutHangs();
    const { watcher } = await watching({ timeout: NEVER });
    simulator.setFaults(2, { all: 'hang' });
    await watcher.refresh();
    expect(diskOf(watcher, 2)).toMatchObject({ size: 2 ** 34, problems: [{ code: 'timeout' }] });
  });

  test('a locked disk stays dismounted, and is seen again after its release', async () => {
    const options = { interval: 2, details: true, lowSpace: { percent: 1 } };
    const { watcher } = await watching(options);
    await checks(5);
    const lock = await lockDisk(diskOf(watcher, 2), { timeout: NEVER });
    simulator.closeAfterTest(() => lock.release());
    await watcher.refresh();
    simulator.resetCounters();
    await checks(45);
    const { device } = volumeAt(watcher.snapshot, 'E:\\');
    expect(simulator.calls().filter((call) => call.device === device && call.wakes)).toEqual([]);
    expect(volumeAt(watcher.snapshot, 'E:\\').state).toBe('unknown');
    await lock.release();
    await caughtUp(watcher, options);
  });
});

describe('a registration', () => {
  test.each([
    ['for arrivals', {}],
    ['for a hard disk volume', { device: 'D:\\' }],
  ])('%s that outlasts its deadline misses no later label', async (_, which) => {
    simulator.block({ call: 'CM_Register_Notification', times: 1, ...which });
    const stop = timeOutHangs();
    const { watcher } = await watching({ timeout: NEVER, interval: 5 });
    await callsHang(1);
    await checks(3);
    stop();
    simulator.release();
    for (const label of ['FIRST', 'SECOND']) {
      simulator.relabel('D:\\', label);
      await until(() => volumeAt(watcher.snapshot, 'D:\\').label === label);
    }
    expect(simulator.counters().registrations).toBeGreaterThan(3);
  });

  test('that was refused is tried again', async () => {
    simulator.fail({ call: 'CM_Register_Notification', device: 'D:\\' }, 19);
    const { through } = await watching();
    simulator.relabel('D:\\', 'RENAMED');
    simulator.clearRules();
    expect(await through('volumeChange D:\\')).toEqual(['change 1', 'volumeChange D:\\']);
  });
});

test('with details, a volume that the shell does not find comes back online', async () => {
  simulator.fail('SHCreateItemFromParsingName', 2);
  simulator.update('D:\\', { offline: true });
  const { watcher } = await watching({ details: true });
  simulator.update('D:\\', { offline: false });
  expect(volumeAt(await watcher.refresh(), 'D:\\')).toMatchObject({ state: 'ready', isOffline: false });
});

test.each([{ label: 1117 }, { space: 1117 }, { mountPoints: 1117 }, { all: 1117 }])(
  'a failed query, %j, does not sound lowSpace again',
  async (faults) => {
    simulator.setMountPoints('E:\\', ['C:\\stick\\']);
    simulator.setFreeSpace('C:\\stick\\', 0);
    const { watcher, events } = await watching({ lowSpace: { percent: 10 } });
    simulator.setFaults('C:\\stick\\', faults);
    await watcher.refresh();
    simulator.clearFaults('C:\\stick\\');
    await watcher.refresh();
    expect(events.filter(({ type }) => type === 'lowSpace')).toHaveLength(1);
  },
);

describe('with health', () => {
  const options = { health: true, healthInterval: 20 };
  const reading = async (watcher) => {
    const { snapshot } = watcher;
    await until(() => watcher.snapshot !== snapshot);
  };

  test('a disk that starts to fail is a change, and a new temperature is none', async () => {
    const { watcher, events, through } = await watching({ ...options, interval: NEVER });
    simulator.update(HARD_DISK, { temperature: 44 });
    await until(() => diskOf(watcher, HARD_DISK).health.temperature === 44);
    expect(events).toEqual([]);
    simulator.update(HARD_DISK, { predictFailure: true });
    expect(await through('change 1')).toEqual(['change 1']);
    expect(through.events[0].disk.health.status).toBe('failing');
  });

  test('readings and scans leave a disk asleep, and it is read once it wakes', async () => {
    const { watcher, through } = await watching({ ...options, interval: 2 });
    await checks(10);
    simulator.update(HARD_DISK, { asleep: true });
    for (let count = 0; count < 2; count++) await reading(watcher);
    simulator.update(HARD_DISK, { asleep: true, predictFailure: true });
    simulator.resetCounters();
    for (let count = 0; count < 3; count++) await reading(watcher);
    expect(callsOf('GetVolumeInformationW')).toEqual([]);
    simulator.plug(stick(3));
    expect(await through('mount F:\\')).toEqual(['add 3', 'mount F:\\']);
    expect(diskOf(watcher, HARD_DISK).health).toMatchObject({ status: 'ok', temperature: 30 });
    expect(simulator.counters().wakeUps).toBe(0);
    simulator.update(HARD_DISK, { asleep: false });
    expect(await through('change 1')).toEqual(['change 1']);
  });

  test('refresh() reads a disk that is asleep, as scan() does', async () => {
    const { watcher } = await watching({ health: true });
    simulator.update(HARD_DISK, { asleep: true, predictFailure: true });
    expect((await watcher.refresh()).disks[HARD_DISK].health.status).toBe('failing');
  });

  test('healthInterval alone reads nothing', async () => {
    await watching({ healthInterval: 1 });
    simulator.resetCounters();
    await quiet();
    expect(simulator.counters().calls).toBe(0);
  });
});
