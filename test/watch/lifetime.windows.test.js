'use strict';
// Starting, iterating and ending watchers.
const { once } = require('node:events');
const path = require('node:path');
const { Worker } = require('node:worker_threads');
const { scan, watch } = require('../..');
const simulator = require('../simulator');
const { describeEvent, quiet, record, watching } = require('../support/watching');

const PACKAGE = JSON.stringify(path.join(__dirname, '..', '..'));
const stick = (id) => simulator.usbStick({ number: 1, letter: 'E', id });
const released = () => simulator.waitFor(({ registrations, openHandles }) => registrations + openHandles === 0);

beforeEach(() => simulator.load('laptop'));

test('ready gives what scan() gives, and the snapshot is readable from then on', async () => {
  const { watcher } = record();
  expect(watcher.snapshot).toBeNull();
  const [snapshot] = await once(watcher, 'ready');
  expect(watcher.snapshot).toBe(snapshot);
  expect(snapshot).toEqual({ ...(await scan()), takenAt: expect.any(String) });
});

test('for await yields the events, and leaving the loop closes the watcher', async () => {
  const seen = [];
  for await (const event of record().watcher) {
    seen.push(describeEvent(event));
    if (event.type === 'ready') simulator.plug(stick(1));
    if (event.type === 'mount') break;
  }
  expect(seen).toEqual(['ready', 'add 1', 'mount E:\\']);
  await released();
});

test('a loop that starts late begins with the current snapshot', async () => {
  const { watcher, through } = await watching();
  simulator.plug(stick(1));
  await through('mount E:\\');
  const { value } = await watcher[Symbol.asyncIterator]().next();
  expect(value).toEqual({ type: 'ready', snapshot: watcher.snapshot });
});

test('a slow loop gets fewer events, which still add up to the last snapshot', async () => {
  const { watcher, through } = await watching();
  const loop = watcher[Symbol.asyncIterator]();
  await loop.next();
  for (let id = 1; id <= 40; id++) {
    simulator.plug(stick(id));
    await through('mount E:\\');
    if (id === 40) break;
    simulator.unplug(1);
    await through('remove 1');
  }
  const present = new Set();
  let count = 0;
  for (let event; event?.volume?.label !== 'STICK40'; count++) {
    event = (await loop.next()).value;
    if (event.type === 'add') present.add(event.disk.serial);
    if (event.type === 'remove') expect(present.delete(event.disk.serial)).toBe(true);
  }
  expect([...present]).toEqual([stick(40).disk.descriptor.serial]);
  expect(count).toBeLessThan(64);
});

test.each([
  ['close()', (watcher) => watcher.close()],
  ['the signal', (_, controller) => controller.abort()],
])('%s ends the events and the loops, and a new watcher works', async (_, end) => {
  const controller = new AbortController();
  const { watcher, events } = await watching({ signal: controller.signal });
  const loop = watcher[Symbol.asyncIterator]();
  await loop.next();
  const pending = loop.next();
  await Promise.all([once(watcher, 'close'), end(watcher, controller)]);
  expect(await pending).toEqual({ done: true, value: undefined });
  expect(simulator.counters().registrations).toBe(0);

  const { through } = await watching();
  simulator.plug(stick(1));
  expect(await through('mount E:\\')).toEqual(['add 1', 'mount E:\\']);
  expect(events).toEqual([]);
});

describe('refresh()', () => {
  test('scans anew if a scan is under way, and resolves after the events', async () => {
    const { watcher, events } = await watching();
    simulator.block({ call: 'IOCTL_DISK_IS_WRITABLE', times: 1 });
    const first = watcher.refresh();
    await simulator.waitFor(({ hungCalls }) => hungCalls === 1);
    await quiet();
    simulator.configure({ letters: { 'S:': '\\??\\C:\\src' } });
    const second = watcher.refresh();
    simulator.release();
    expect(await second).toBe(watcher.snapshot);
    expect(events.map(describeEvent)).toEqual(['mount S:\\']);
    expect(await first).not.toBe(watcher.snapshot);
  });

  test('works before ready, and rejects if its scan fails', async () => {
    const { watcher } = record();
    expect((await watcher.refresh()).disks).toHaveLength(1);
    simulator.fail('SetupDiGetClassDevsW', 8);
    await expect(watcher.refresh()).rejects.toMatchObject({ code: 'ERR_ENUMERATION' });
    simulator.clearRules();
    expect((await watcher.refresh()).disks).toHaveLength(1);
  });

  test("rejects with the signal's reason if that closes the watcher meanwhile", async () => {
    const controller = new AbortController();
    const { watcher } = await watching({ signal: controller.signal });
    const refreshing = watcher.refresh();
    controller.abort('enough');
    await expect(refreshing).rejects.toBe('enough');
  });
});

test('a signal that is already aborted starts nothing', async () => {
  await once(watch({ signal: AbortSignal.abort() }), 'close');
  expect(simulator.counters().calls).toBe(0);
});

test.each([1, 2, 3, 10, 40, 70])('closing while call %i is in flight leaves nothing behind', async (number) => {
  simulator.block(number);
  const { watcher } = record();
  await simulator.waitFor(({ hungCalls }) => hungCalls === 1);
  await watcher.close();
  simulator.release();
  await quiet();
  await released();
  expect(simulator.counters()).toMatchObject({ deviceInfoSets: 0, findHandles: 0 });
});

test('several watchers each hear everything', async () => {
  const all = await Promise.all(Array.from({ length: 5 }, () => watching()));
  await all[0].watcher.close();
  simulator.plug(stick(1));
  for (const { through } of all.slice(1)) expect(await through('mount E:\\')).toEqual(['add 1', 'mount E:\\']);
});

test('Workers can watch, and be terminated while notifications arrive', async () => {
  const source = `
    const { parentPort } = require('node:worker_threads');
    require(${PACKAGE}).watch({ timeout: 30000 })
      .on('ready', () => parentPort.postMessage('ready'))
      .on('add', (disk) => parentPort.postMessage(disk.name));`;
  const workers = Array.from({ length: 3 }, () => new Worker(source, { eval: true }));
  const messages = () => Promise.all(workers.map(async (worker) => (await once(worker, 'message'))[0]));
  await messages();
  simulator.plug(stick(1));
  expect(await messages()).toEqual(Array(3).fill('Acme Stick USB Device'));
  const churn = setInterval(() => simulator.plug(simulator.unplug(1)), 1);
  await Promise.all(workers.map((worker) => worker.terminate()));
  clearInterval(churn);
  await released();
});

test.each([
  ['Symbol.asyncDispose closes', `watch().on('close', () => console.log('closed'))[Symbol.asyncDispose]()`, 'closed'],
  ['unref() lets the process end', `watch().unref()`, ''],
  [
    'ref() keeps it alive',
    `const w = watch().unref().ref(); setTimeout(() => { console.log('alive'); w.close(); }, 2500).unref()`,
    'alive',
  ],
  [
    'process.exit() works under an open watcher',
    `watch().on('ready', () => { console.log('ready'); process.exit(); })`,
    'ready',
  ],
  [
    "a listener's exception is the app's own, and the watcher goes on",
    `const w = watch({ lowSpace: { percent: 100 } }).on('ready', () => { throw new Error('mine'); }).on('lowSpace', () => w.close());
     process.on('uncaughtException', (error) => console.log(error.message))`,
    'mine',
  ],
])('%s', async (_, script, output) => {
  const { status, stdout } = await simulator.runChild('laptop', [
    '-e',
    `const { watch } = require(${PACKAGE}); ${script}`,
  ]);
  expect({ status, output: stdout.trim() }).toEqual({ status: 0, output });
});

test.each([
  [{ interval: 0 }, 'RangeError'],
  [{ interval: '5' }, 'TypeError'],
  [{ healthInterval: 0 }, 'RangeError'],
  [Object.create({ healthInterval: '1h' }), 'TypeError'],
  [{ lowSpace: {} }, 'TypeError'],
  [{ lowSpace: 5 }, 'TypeError'],
  [{ lowSpace: { percent: 101 } }, 'RangeError'],
  [{ lowSpace: { bytes: -1 } }, 'RangeError'],
])('watch(%j) throws a %s', (options, name) => {
  expect(() => watch(options)).toThrow(expect.objectContaining({ name }));
});
