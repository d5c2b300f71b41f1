'use strict';
// For tests of win-disks/actions.
const { scan } = require('../..');
const simulator = require('../simulator');

// A call that a rule fails is logged as changing nothing, but it was still tried.
const CHANGING = /LOCK|DISMOUNT|REMOVAL|EJECT|VolumeMountPointW$|^CM_(Request|Disable|Enable)/;

async function diskNow(number, kind = 'disk') {
  return (await scan()).disks.find((disk) => disk.number === number && disk.kind === kind);
}

async function volumeNow(name) {
  return (await scan()).volumes.find(({ mountPoints, device }) => mountPoints.includes(name) || device === name);
}

/** Runs an action, and returns its error if any, with the changing calls that it made. It must release all it held. */
async function attempt(action) {
  simulator.resetCounters();
  simulator.startLog();
  const error = await action().then(
    () => null,
    (reason) => reason,
  );
  const changing = simulator.calls().filter(({ changes, call }) => changes || CHANGING.test(call));
  if (simulator.counters().hungCalls === 0) expect(simulator.counters()).toMatchObject({ locks: 0, openHandles: 0 });
  return { error, steps: changing.map(({ call }) => call) };
}

/** The action rejects with `code` before it makes any changing call. */
async function expectRefusal(action, code) {
  const { error, steps } = await attempt(action);
  expect(error).toMatchObject({ name: 'DiskError', code });
  expect(steps).toEqual([]);
  expect(simulator.counters().changingCalls).toBe(0);
  return error;
}

module.exports = { attempt, diskNow, expectRefusal, volumeNow };
