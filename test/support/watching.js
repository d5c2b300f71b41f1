'use strict';
// Watchers for tests: each records its events in words, and is closed after its test.
const { once } = require('node:events');
const { setTimeout } = require('node:timers/promises');
const { isDeepStrictEqual } = require('node:util');
const { watch } = require('../..');
const simulator = require('../simulator');
const { NEVER, answeredScan } = require('./scans');

const DISK_EVENTS = ['add', 'remove', 'change'];
const VOLUME_EVENTS = ['volumeChange', 'lowSpace'];
const MOUNT_EVENTS = ['mount', 'unmount'];

// Unreferenced, so that the wait of a test that has timed out does not keep jest from ending.
const sleep = (ms) => setTimeout(ms, undefined, { ref: false });

function describeEvent({ type, disk, volume, error }) {
  if (disk) return `${type} ${disk.number}`;
  return volume ? `${type} ${volume.mountPoints.join(' ')}` : `${type} ${error?.code ?? ''}`.trim();
}

const diskOf = (watcher, number) => watcher.snapshot.disks.find((disk) => disk.number === number);

const without = (keys, value) => JSON.parse(JSON.stringify(value, (key, it) => (keys.includes(key) ? undefined : it)));

async function until(condition) {
  while (!condition()) await sleep(2);
}

/** Waits until the addon has made no call for a while, so that what follows is a change of its own. */
async function quiet() {
  for (let calls = -1; calls !== simulator.counters().calls; await sleep(60)) calls = simulator.counters().calls;
}

/** Waits for so many more checks or scans, each of which lists the drive letters. */
async function checks(count) {
  simulator.startLog();
  const seen = () => simulator.calls().filter(({ api }) => api === 'GetLogicalDrives').length;
  const target = seen() + count;
  while (seen() < target) await sleep(20);
}

/**
 * Has every request with a timeout of NEVER run out of time once the addon's calls stand still, until the returned
 * function is called. So a test can have hangs, and yet no deadline that a busy machine could miss later.
 */
function timeOutHangs() {
  const { setTimeout: realSetTimeout } = globalThis;
  const deadlines = [];
  const spy = jest.spyOn(globalThis, 'setTimeout').mockImplementation((callback, ms, ...args) => {
    if (args[0] === 'timeout' && ms > NEVER / 2) deadlines.push(callback);
    return realSetTimeout(callback, ms, ...args);
  });
  let calls;
  const timer = setInterval(() => {
    const counters = simulator.counters();
    if (counters.hungCalls > 0 && counters.calls === calls) for (const end of deadlines.splice(0)) end('timeout');
    calls = counters.calls;
  }, 25);
  const stop = () => {
    clearInterval(timer);
    spy.mockRestore();
  };
  simulator.closeAfterTest(stop);
  return stop;
}

/** Waits until the watcher's snapshot is what a fresh scan gives, apart from its time and free space. */
async function caughtUp(watcher, options) {
  const comparable = (snapshot) => without(['takenAt', 'free'], snapshot);
  const fresh = comparable(await answeredScan({ ...options, timeout: NEVER }));
  // Only a broken promise uses up this wait, and the comparison then says how.
  await simulator.waitFor(() => isDeepStrictEqual(comparable(watcher.snapshot), fresh)).catch(() => {});
  expect(comparable(watcher.snapshot)).toEqual(fresh);
}

function record(options) {
  // With this interval no check runs, so whatever a test sees was pushed.
  const watcher = watch({ interval: NEVER, timeout: 30_000, ...options });
  simulator.closeAfterTest(() => watcher.close());
  const events = [];
  for (const type of DISK_EVENTS) watcher.on(type, (disk, previous) => events.push({ type, disk, previous }));
  for (const type of VOLUME_EVENTS) watcher.on(type, (volume, previous) => events.push({ type, volume, previous }));
  for (const type of MOUNT_EVENTS)
    watcher.on(type, (volume, mountPoints) => events.push({ type, volume, mountPoints }));
  watcher.on('error', (error) => events.push({ type: 'error', error }));

  /** Waits until `last` has been emitted, and returns all events since the previous call, in words. */
  async function through(last) {
    await until(() => events.some((event) => describeEvent(event) === last));
    through.events = events.splice(0);
    return through.events.map(describeEvent);
  }
  return { watcher, events, through };
}

/** A watcher that has had its first scan and, unless it checks all the time, has settled. */
async function watching(options = {}) {
  const recording = record(options);
  await once(recording.watcher, 'ready');
  if (options.interval === undefined) await quiet();
  return recording;
}

module.exports = {
  NEVER,
  caughtUp,
  checks,
  describeEvent,
  diskOf,
  quiet,
  record,
  sleep,
  timeOutHangs,
  until,
  watching,
  without,
};
