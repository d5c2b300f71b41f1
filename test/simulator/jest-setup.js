'use strict';
const { setTimeout: sleep } = require('node:timers/promises');
const { clearRules, counters, release, takeMisuses, waitFor } = require('.');
const { closeAll } = require('./clean-up');

// No counter shows the return of a call that was made without a handle.
const RETURN_MS = 50;

/** The addon counts a call as stuck until its thread is back, and would give the next test a timeout for it. */
async function endStuckCalls() {
  const { hungCalls } = counters();
  clearRules();
  release();
  if (hungCalls === 0) return;
  await waitFor(({ openHandles }) => openHandles === 0);
  await sleep(RETURN_MS);
}

afterEach(async () => {
  await closeAll();
  await endStuckCalls();
  expect(takeMisuses()).toEqual([]);
});
