'use strict';
// A real deadline is a race on a busy machine.
const { NEVER } = require('../support/scans');

/** Makes the call with a clock that stands still. After each of `waits`, an equal share of its deadline passes. */
async function withTimePassing(call, ...waits) {
  jest.useFakeTimers({ doNotFake: ['setImmediate', 'nextTick', 'queueMicrotask'] });
  try {
    const answer = call({ timeout: NEVER });
    for (const wait of waits) {
      await wait();
      jest.advanceTimersByTime(NEVER / waits.length);
    }
    return await answer;
  } finally {
    jest.useRealTimers();
  }
}

module.exports = { withTimePassing };
