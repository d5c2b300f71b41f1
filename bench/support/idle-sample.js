'use strict';
// idle-sample.js [SWITCH…]: prints the simulator's counters for a watcher's idle minute on the workstation.
const { setTimeout: sleep } = require('node:timers/promises');
const simulator = require('../../test/simulator');
const { MACHINES } = require('./machines');
const { withWatcher } = require('./watching');

const SETTLE_MS = 2500; // So that the watcher's start does not count as idling.

// A watcher does more at some checks than at others, so a shorter window can miss them or overstate them.
withWatcher(MACHINES.workstation, { switches: process.argv.slice(2) }, async () => {
  await sleep(SETTLE_MS);
  simulator.resetCounters();
  await sleep(60_000);
  console.log(JSON.stringify(simulator.counters()));
});
