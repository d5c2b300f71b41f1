'use strict';
const assert = require('node:assert/strict');
const { listDisks } = require('../..');
const simulator = require('../../test/simulator');
const drivelist = require('../../test/simulator/drivelist');
const { samplesInTurn } = require('./figures');

// A scan that is cut short at its deadline would be timed as a fast one.
const NO_DEADLINE = { timeout: 600_000 };

const SUBJECTS = { 'win-disks': () => listDisks(NO_DEADLINE), drivelist: drivelist.list };

/** Throws unless either subject's listing has every disk, with nothing gone wrong. */
function assertComplete(listing, diskCount) {
  assert.equal(listing.length, diskCount);
  assert.deepEqual(
    listing.flatMap((disk) => disk.problems ?? disk.error ?? []),
    [],
  );
}

async function timeListing(list, diskCount) {
  const start = performance.now();
  const listing = await list();
  const milliseconds = performance.now() - start;
  assertComplete(listing, diskCount);
  return { listing, milliseconds };
}

/** The times of both subjects on the machine that is loaded. */
async function timeInTurn(diskCount, turns) {
  const timers = Object.values(SUBJECTS).map((list) => async () => (await timeListing(list, diskCount)).milliseconds);
  const [ours, theirs] = await samplesInTurn(timers, turns);
  return { ours, theirs };
}

/** The simulator's counters for `work`, with the calls that were still under way when it answered. */
async function countersOf(work) {
  simulator.resetCounters();
  await work();
  let last;
  return simulator.waitFor(({ calls, openHandles }) => {
    const hasStopped = calls === last && openHandles === 0;
    last = calls;
    return hasStopped;
  });
}

module.exports = { NO_DEADLINE, SUBJECTS, assertComplete, countersOf, timeInTurn, timeListing };
