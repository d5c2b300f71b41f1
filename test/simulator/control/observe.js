'use strict';
const { setTimeout: sleep } = require('node:timers/promises');
const native = require('../native');

// Only a hang should reach this, however loaded the machine is.
const PATIENCE_MS = 60_000;
const HELD = [
  'openHandles',
  'deviceInfoSets',
  'findHandles',
  'registrations',
  'shellItems',
  'locks',
  'hungCalls',
  'threads',
];

/** The calls since `startLog`, in the order in which they began. Those that close are left out unless asked for. */
function calls({ closing = false } = {}) {
  const log = native.callLog();
  if (!log) throw new Error('call startLog() after load(), and before calls()');
  return closing ? log : log.filter(({ number }) => number !== null);
}

/** Resolves to the counters once `condition` holds for them. */
async function waitFor(condition, timeout = PATIENCE_MS) {
  const deadline = performance.now() + timeout;
  for (let counters = native.counters(); ; counters = native.counters()) {
    if (await condition(counters)) return counters;
    if (performance.now() > deadline) throw new Error(`still not so: ${condition}\n${JSON.stringify(counters)}`);
    await sleep(1);
  }
}

/** Resolves once addons hold nothing and run no thread, apart from the counters named in `except`. */
function idle({ except = [], timeout } = {}) {
  return waitFor((counters) => HELD.every((name) => except.includes(name) || counters[name] === 0), timeout);
}

const { counters, deviceCalls, getErrorMode, memory, resetCounters, setErrorMode, startLog, takeMisuses } = native;

module.exports = {
  calls,
  counters,
  deviceCalls,
  getErrorMode,
  idle,
  libraries: native.libraries,
  memory,
  resetCounters,
  setErrorMode,
  startLog,
  takeMisuses,
  trackAllocations: native.trackAllocations,
  waitFor,
};
