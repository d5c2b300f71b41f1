'use strict';
const { scan } = require('../..');
const { PATIENT, hasHang } = require('../support/patience');
const simulator = require('../simulator');
const { machineNamed } = require('./example-machines');

const EVERYTHING = { network: true, health: true, details: true, pooled: true };
/** A hung device uses its deadline up, and the others must not. */
const FOR_HANGS = { timeout: 10_000 };

/** All that the library tells of a simulated machine, without what differs from run to run. */
async function snapshotOf(name) {
  const machine = simulator.load(machineNamed(name));
  const snapshot = await scan({ ...EVERYTHING, ...(hasHang(machine) ? FOR_HANGS : PATIENT) });
  return { ...snapshot, host: name.toUpperCase(), takenAt: '2026-01-01T12:00:00.000Z' };
}

module.exports = { EVERYTHING, snapshotOf };
