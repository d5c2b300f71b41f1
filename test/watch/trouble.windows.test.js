'use strict';
// A watcher beside devices that hang or fail, and what it costs the devices that it watches.
const { once } = require('node:events');
const { eject } = require('win-disks/actions');
const simulator = require('../simulator');
const drivelist = require('../simulator/drivelist');
const { checks, diskOf, quiet, record, until, watching } = require('../support/watching');

const stick = (number, letter) => simulator.usbStick({ number, letter });

beforeEach(() => {
  simulator.load('laptop');
  simulator.plug(stick(1, 'E'));
});

test.each([
  ['its medium', { geometry: 'hang' }],
  ['every call', { all: 'hang' }],
])('a disk that hangs at %s is neither removed nor changed, and recovers', async (_, faults) => {
  const { watcher, events, through } = await watching({ timeout: 1500, interval: 20 });
  const before = diskOf(watcher, 1);
  simulator.setFaults(1, faults);
  simulator.setFaults('E:\\', { all: 'hang' });
  simulator.plug(stick(2, 'F'));
  expect(await through('mount F:\\')).toEqual(['add 2', 'mount F:\\']);
  expect(diskOf(watcher, 1)).toMatchObject({
    size: before.size,
    volumes: [{ label: 'STICK1' }],
    problems: [{ code: 'timeout' }],
  });

  simulator.clearFaults(1);
  simulator.clearFaults('E:\\');
  simulator.release();
  await until(() => [diskOf(watcher, 1), diskOf(watcher, 1).volumes[0]].every(({ problems }) => problems.length === 0));
  expect(diskOf(watcher, 1)).toEqual(before);
  expect(events).toEqual([]);
});

test('a device that stays hung is not scanned for again and again', async () => {
  simulator.setFaults(1, { geometry: 'hang' });
  await watching({ timeout: 1000, interval: 5 });
  await checks(10);
  simulator.resetCounters();
  await checks(40);
  expect(simulator.calls().filter(({ call }) => call === 'IOCTL_DISK_GET_DRIVE_LAYOUT_EX')).toEqual([]);
  expect(simulator.counters().hungCalls).toBe(1);
});

test('a drive that for ever claims a swapped medium is not scanned for without end', async () => {
  simulator.setFaults(1, { verify: 1117 });
  await watching({ interval: 2 });
  await checks(100);
  simulator.resetCounters();
  await checks(45);
  const names = simulator.calls().map(({ call }) => call);
  expect(names).toContain('IOCTL_STORAGE_CHECK_VERIFY2');
  expect(names).not.toContain('IOCTL_DISK_GET_DRIVE_LAYOUT_EX');
});

describe('a watcher that a test leaves open', () => {
  // Were the call released first, the watcher would scan again and hang anew, behind the clean-up's back.
  let hungAtClose;
  afterAll(() => expect(hungAtClose).toBe(1));

  test('is closed before its stuck calls are released', async () => {
    simulator.setFaults(1, { geometry: 'hang' });
    const { watcher } = record();
    await simulator.waitFor(({ hungCalls }) => hungCalls === 1);
    watcher.on('close', () => (hungAtClose = simulator.counters().hungCalls));
  });
});

test('a stick caught half unplugged is removed without changing first', async () => {
  const { watcher, through } = await watching();
  simulator.setFaults(1, { geometry: 433, layout: 433 });
  simulator.announce(1, 'layoutChange');
  await until(() => diskOf(watcher, 1).problems.length > 0);
  simulator.unplug(1);
  expect(await through('remove 1')).toEqual(['unmount E:\\', 'remove 1']);
});

test('a failed scan is an error event, removes nothing, and is tried again', async () => {
  const { through } = await watching({ interval: 50 });
  simulator.fail('SetupDiGetClassDevsW', 8);
  simulator.plug(stick(2, 'F'));
  expect(new Set(await through('error ERR_ENUMERATION'))).toEqual(new Set(['error ERR_ENUMERATION']));
  simulator.clearRules();
  expect((await through('mount F:\\')).filter((event) => !event.startsWith('error'))).toEqual(['add 2', 'mount F:\\']);
});

test('a change during the first scan is not lost', async () => {
  simulator.block({ call: 'IOCTL_DISK_IS_WRITABLE', times: 1 });
  const { watcher } = record();
  await simulator.waitFor(({ hungCalls }) => hungCalls === 1);
  simulator.plug(stick(2, 'F'));
  simulator.relabel('E:\\', 'RENAMED');
  simulator.release();
  await until(() => watcher.snapshot?.volumes.some(({ label }) => label === 'RENAMED') && diskOf(watcher, 2));
  expect(watcher.snapshot.disks).toHaveLength(3);
});

test('a volume that refuses its registration is checked instead', async () => {
  simulator.setFaults('E:\\', { open: 5 });
  const { through } = await watching({ interval: 10 });
  simulator.relabel('E:\\', 'RENAMED');
  expect(await through('volumeChange E:\\')).toEqual(['volumeChange E:\\']);
});

test('it holds no handle, so safe removal goes through', async () => {
  const { watcher, through } = await watching();
  expect(simulator.counters()).toMatchObject({ openHandles: 0, registrations: 3 + 2 + 4 });
  await eject(diskOf(watcher, 1));
  expect(await through('remove 1')).toEqual(['unmount E:\\', 'remove 1']);
});

test('a request for removal starts no scan, whose handle would veto it', async () => {
  await watching();
  simulator.resetCounters();
  simulator.announce('E:\\', 'queryRemoveFailed');
  await quiet();
  expect(simulator.counters().calls).toBe(0);
});

describe('while nothing changes', () => {
  async function idleCalls(machine, switches) {
    simulator.load(machine, { switches });
    const { events } = await watching({ interval: 5 });
    await checks(8);
    simulator.resetCounters();
    await checks(45);
    expect(events).toEqual([]);
    return simulator.calls();
  }

  test.each(['workstation', 'usb-devices', 'server', 'card-reader'])(
    'it makes no call that could wake a disk of %s',
    async (machine) => {
      expect((await idleCalls(machine, [])).filter(({ wakes }) => wakes)).toEqual([]);
    },
  );

  test('a minute of checks makes 50 times fewer device calls than polling drivelist', async () => {
    simulator.load('workstation');
    await drivelist.list();
    const polling = simulator.counters().deviceCalls;
    const calls = await idleCalls('workstation', []);
    const seconds = calls.filter(({ api }) => api === 'GetLogicalDrives').length;
    expect(calls.filter(({ isDeviceCall }) => isDeviceCall).length * 50).toBeLessThan(polling * seconds);
  });

  test('without notifications it asks file systems, but never of a disk that may spin', async () => {
    const waking = (await idleCalls('usb-devices', ['notificationsAbsent'])).filter(({ wakes }) => wakes);
    const onFlash = [3, 6, 7].map((number) => `\\Device\\HarddiskVolume${number}`);
    expect(new Set(waking.map(({ device }) => device))).toEqual(new Set(onFlash));
  });
});

test('registrations follow the devices, and end with the watcher', async () => {
  const { watcher, through } = await watching();
  const { registrations } = simulator.counters();
  for (let id = 10; id < 30; id++) {
    simulator.plug(simulator.usbStick({ number: 2, letter: 'F', id }));
    await through('mount F:\\');
    simulator.unplug(2);
    await through('remove 2');
  }
  await quiet();
  expect(simulator.counters()).toMatchObject({ registrations, openHandles: 0 });
  await Promise.all([once(watcher, 'close'), watcher.close()]);
  expect(simulator.counters().registrations).toBe(0);
});

describe('the low-space alarm', () => {
  test.each([{ bytes: 2 ** 30 }, { percent: 10 }])(
    'sounds once at %j, and again only after recovery',
    async (limit) => {
      const { events, through } = await watching({ interval: 5, lowSpace: limit });
      const ofStick = () => events.filter(({ volume }) => volume.mountPoints[0] === 'E:\\');
      simulator.setFreeSpace('E:\\', 5000);
      await through('lowSpace E:\\');
      expect(through.events.at(-1).volume.free).toBe(5000);
      simulator.setFreeSpace('E:\\', 1000);
      simulator.announce('E:\\', 'volumeChange');
      await checks(5);
      simulator.setFreeSpace('E:\\', 2 ** 33);
      await checks(5);
      expect(ofStick()).toEqual([]);
      simulator.setFreeSpace('E:\\', 2000);
      expect(await through('lowSpace E:\\')).toEqual(['lowSpace E:\\']);
    },
  );

  test('tells of a volume that is low from the start, but not of small hidden partitions', async () => {
    simulator.setFreeSpace('E:\\', 0);
    const { through } = await watching({ lowSpace: { bytes: 2 ** 30 } });
    expect(await through('lowSpace E:\\')).toEqual(['lowSpace E:\\']);
  });
});
