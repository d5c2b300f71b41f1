'use strict';
// What happens to chosen calls. `which` is a call's number, its name, or `{ number, call, device, skip, times }`.
const { costsAt } = require('../costs');
const native = require('../native');
const { keyOf } = require('./state');

const MUTATIONS = ['grow', 'overcount', 'unterminated'];

function addRule(which, action, value) {
  const match = typeof which === 'number' ? { number: which } : typeof which === 'string' ? { call: which } : which;
  native.addRule({ ...match, device: keyOf(match.device), action, value });
}

/** Makes the calls fail with `code`: a Win32 error, or for a CM_ function a CONFIGRET. */
function fail(which, code) {
  if (!Number.isInteger(code) || code === 0) throw new RangeError(`${code} is not an error code`);
  addRule(which, 'fail', code);
}

/** Stops the calls until `release`. */
const block = (which) => addRule(which, 'block');

/** Pulls out a device just before the call. */
const unplugBefore = (which, target) => addRule(which, 'unplug', keyOf(target));

/** Damages the calls' replies. */
function mutate(which, how) {
  if (!MUTATIONS.includes(how)) throw new RangeError(`${how} is not one of ${MUTATIONS.join(', ')}`);
  addRule(which, how);
}

/** Ends the hung and blocked calls, of one device or all. They go on to their true answer, or fail with `code`. */
const release = (target, code) => native.release(keyOf(target), code);

/** Makes each device call take this many milliseconds. */
const setLatency = (milliseconds) => native.setLatency(milliseconds);

/** Charges every call by the table of costs: 'low', 'typical' or 'high'. `null` makes calls free again. */
const setCosts = (level) => native.setCosts(level === null ? null : costsAt(level));

const { clearRules, endDelays } = native;

module.exports = { block, clearRules, endDelays, fail, mutate, release, setCosts, setLatency, unplugBefore };
