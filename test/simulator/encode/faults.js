'use strict';
const { fromHex, ifGiven } = require('./bytes');

function encodeFault(name, fault) {
  if (typeof fault === 'number') return { name, code: fault >>> 0 };
  if (fault === 'hang') return { name, hangs: true };
  if (typeof fault !== 'object') throw new TypeError(`the fault "${name}" must be a code, "hang" or an object`);
  return {
    name,
    code: fault.code >>> 0,
    hangs: Boolean(fault.hang),
    cancellable: fault.hang === 'cancellable',
    delayMs: fault.delayMs,
    bytes: ifGiven(fault.hex, (hex) => fromHex(hex, `the fault "${name}"`)),
    times: fault.times,
  };
}

function encodeFaults(faults) {
  return Object.entries(faults ?? {})
    .filter(([, fault]) => fault !== null && fault !== undefined)
    .map(([name, fault]) => encodeFault(name, fault));
}

module.exports = { encodeFaults };
