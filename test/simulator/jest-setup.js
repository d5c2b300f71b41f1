'use strict';
const { clearRules, counters, endDelays, release, takeMisuses, waitFor } = require('.');
const { closeAll } = require('./clean-up');

// dist/ and the sources each load the addon. Given one object, a test can watch through the latter what the former calls.
const { dlopen } = process;
const addons = new Map();
process.dlopen = (addon, file) => {
  if (!addons.has(file)) {
    dlopen(addon, file);
    addons.set(file, addon.exports);
  }
  addon.exports = addons.get(file);
};

/** The addon would give the next test a timeout for a call of this one that has not yet come back. */
async function endPendingCalls() {
  clearRules();
  // A thread that is let go may meet the device's next fault.
  await waitFor(() => {
    release();
    endDelays();
    return counters().threadsAwake === 0;
  });
}

afterEach(async () => {
  await closeAll();
  await endPendingCalls();
  expect(takeMisuses()).toEqual([]);
});
