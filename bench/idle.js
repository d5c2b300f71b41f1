'use strict';
// What a watcher costs while nothing changes, against polling drivelist.
const { setTimeout: sleep } = require('node:timers/promises');
const simulator = require('../test/simulator');
const { printTable, printVerdict, times } = require('./support/figures');
const { MACHINES } = require('./support/machines');
const { SUBJECTS, timeListing } = require('./support/subjects');
const { withWatcher } = require('./support/watching');

const MACHINE = MACHINES.workstation;
const SETTLE_MS = 2500; // So that the watcher's start does not count as idling.
const LEAST_SAVING = 50;

function callsAMinute(seconds) {
  const { calls, deviceCalls, wakingCalls } = simulator.counters();
  return [deviceCalls, wakingCalls, calls].map((count) => Math.round((count * 60) / seconds));
}

// A watcher does more at some checks than at others, so a short window can miss them or overstate them.
async function measureIdle(seconds) {
  await sleep(SETTLE_MS);
  simulator.resetCounters();
  await sleep(seconds * 1000);
  return callsAMinute(seconds);
}

async function measurePolling() {
  const { disks } = simulator.load(MACHINE);
  await timeListing(SUBJECTS.drivelist, disks.length); // Windows keeps some answers from the first poll.
  simulator.resetCounters();
  await timeListing(SUBJECTS.drivelist, disks.length);
  return callsAMinute(1);
}

async function main() {
  const pushed = await withWatcher(MACHINE, {}, () => measureIdle(60));
  const unpushed = await withWatcher(MACHINE, { switches: ['notificationsAbsent'] }, () => measureIdle(10));
  const polled = await measurePolling();
  printTable([
    ['workstation, a minute', 'device calls', 'that may wake a disk', 'all calls'],
    ['idle watcher', ...pushed],
    ['idle watcher, without notifications (from 10 s)', ...unpushed],
    ['drivelist once a second (from one poll)', ...polled],
  ]);
  const saving = pushed[0] === 0 ? `none against ${polled[0]}` : times(polled[0] / pushed[0]);
  printVerdict(pushed[0] * LEAST_SAVING <= polled[0], `${LEAST_SAVING}x fewer device calls than polling`, saving);
}

main();
