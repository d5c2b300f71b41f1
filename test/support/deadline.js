'use strict';
// A real deadline is a race on a busy machine. These let one pass exactly when only the stuck calls are left.
const { internal } = require('./internal');
const { loadBinding } = internal('lib/native/load');
const simulator = require('../simulator');
const { NEVER } = require('./scans');

/** Starts `call`, and gives its `result`, `settle(stuck)` to wait until so many probes are left, and `expire()`. */
function startCall(call, options) {
  const binding = loadBinding();
  const spies = [jest.spyOn(globalThis, 'setTimeout'), jest.spyOn(binding, 'scan')];
  const result = call({ ...options, timeout: NEVER });
  const [onDeadline, , ...timerArguments] = spies[0].mock.calls[0];
  const request = spies[1].mock.results[0].value;
  for (const spy of spies) spy.mockRestore();

  const isLeftWith = (stuck) => {
    const unfinished = JSON.parse(binding.read(request)).filter(({ state }) => state !== 'done');
    // Read second: an unfinished probe is stuck only if no thread is at work by then.
    const { hungCalls, threadsAwake } = simulator.counters();
    const haveStarted = unfinished.every(({ state }) => state !== 'queued');
    return unfinished.length === stuck && haveStarted && hungCalls >= stuck && threadsAwake === hungCalls;
  };
  return {
    result,
    settle: (stuck) => simulator.waitFor(() => isLeftWith(stuck)),
    expire: () => onDeadline(...timerArguments),
  };
}

/** The result of `call` when its deadline passes with `stuck` calls hanging and all else done. */
async function atDeadline(call, stuck, options) {
  const { result, settle, expire } = startCall(call, options);
  await settle(stuck);
  expire();
  return result;
}

module.exports = { atDeadline, startCall };
