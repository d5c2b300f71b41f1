'use strict';
// Watchers for tests: each records its events in words, and is closed after its test.
const { once } = require('node:events');
const { setTimeout } = require('node:timers/promises');
const { watch } = require('../..');
const simulator = require('../simulator');

const DISK_EVENTS = ['add', 'remove', 'change'];
const VOLUME_EVENTS = ['mount', 'unmount', 'volumeChange', 'lowSpace'];
/** No check runs in a test with this interval, so whatever it sees was pushed. */
const NEVER = 3_600_000;

// Unreferenced, so that the wait of a test that has timed out does not keep jest from ending.
const sleep = (ms) => setTimeout(ms, undefined, { ref: false });

function describeEvent({ type, disk, volume, error }) {
  if (disk) return `${type} ${disk.number}`;
  return volume ? `${type} ${volume.mountPoints.join(' ')}` : `${type} ${error?.code ?? ''}`.trim();
}

const diskOf = (watcher, number) => watcher.snapshot.disks.find((disk) => disk.number === number);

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

function record(options) {
  const watcher = watch({ interval: NEVER, timeout: 30_000, ...options });
  simulator.closeAfterTest(() => watcher.close());
  const events = [];
  for (const type of DISK_EVENTS) watcher.on(type, (disk, previous) => events.push({ type, disk, previous }));
  for (const type of VOLUME_EVENTS) watcher.on(type, (volume, previous) => events.push({ type, volume, previous }));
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

module.exports = { checks, describeEvent, diskOf, quiet, record, until, watching };
