'use strict';
const { runWindowsNode } = require('../../scripts/wine');
const { WORKSTATION } = require('../support/workstation');

// Under Wine, Bun prints this for an empty script too.
const BUN_NOISE = /^Internal error: directory mismatch .*\n/gm;
// Ends a script that hangs before jest gives up on its test, which would leave it running.
const LIMIT_MS = 240_000;

/** Runs a script in a runtime on the simulated workstation, and resolves to `{ status, stdout, stderr }`. */
async function runIn(node, args, options) {
  const signal = AbortSignal.timeout(LIMIT_MS);
  const result = await runWindowsNode(args, { node, signal, machine: WORKSTATION, capture: true, ...options });
  return { ...result, stderr: result.stderr.replace(BUN_NOISE, '') };
}

module.exports = { runIn };
