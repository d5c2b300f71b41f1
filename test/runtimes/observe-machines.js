'use strict';
// Runs on Windows, in a runtime that jest does not run in.
const { readCounters } = require('../..');
const simulator = require('../simulator');
const { observePaths, observeScan } = require('../support/expectations');

// Emulation is slow enough to pass for a stuck disk.
const timeout = 200_000;

async function observe(name) {
  const { expect } = simulator.load(name);
  const scanned = await observeScan({ health: true, timeout });
  return {
    layout: scanned,
    identity: scanned,
    details: expect.details && (await observeScan({ health: true, details: true, pooled: true, timeout })),
    locate: await observePaths(Object.keys(expect.locate ?? {}), { timeout }),
    counters: await readCounters({ timeout }),
  };
}

/** What the library says of each machine, in the shape of its `expect`. */
async function observeMachines(names) {
  const machines = {};
  for (const name of names) machines[name] = await observe(name);
  return machines;
}

module.exports = { observeMachines };
