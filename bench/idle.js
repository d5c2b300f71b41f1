'use strict';
// What a watcher costs while nothing changes, against polling drivelist.
const assert = require('node:assert/strict');
const simulator = require('../test/simulator');
const { printTable, printVerdict, times } = require('./support/figures');
const { MACHINES } = require('./support/machines');
const { SUBJECTS, timeListing } = require('./support/subjects');

const LEAST_SAVING = 50;

const countsOf = ({ deviceCalls, wakingCalls, calls }) => [deviceCalls, wakingCalls, calls];

async function measureIdle(...switches) {
  const args = [require.resolve('./support/idle-sample'), ...switches];
  const { status, stdout, stderr } = await simulator.runChild({}, args);
  assert.equal(status, 0, stderr);
  return countsOf(JSON.parse(stdout));
}

async function measurePolling() {
  const { disks } = simulator.load(MACHINES.workstation);
  await timeListing(SUBJECTS.drivelist, disks.length); // Windows keeps some answers from the first poll.
  simulator.resetCounters();
  await timeListing(SUBJECTS.drivelist, disks.length);
  return countsOf(simulator.counters()).map((count) => count * 60);
}

async function main() {
  const [pushed, unpushed] = await Promise.all([measureIdle(), measureIdle('notificationsAbsent')]);
  const polled = await measurePolling();
  printTable([
    ['workstation, a minute', 'device calls', 'that may wake a disk', 'all calls'],
    ['idle watcher', ...pushed],
    ['idle watcher, without notifications', ...unpushed],
    ['drivelist once a second (from one poll)', ...polled],
  ]);
  const saving = pushed[0] === 0 ? `none against ${polled[0]}` : times(polled[0] / pushed[0]);
  printVerdict(pushed[0] * LEAST_SAVING <= polled[0], `${LEAST_SAVING}x fewer device calls than polling`, saving);
}

main();
