'use strict';
const path = require('node:path');
const { ROOT } = require('../setup/run');
const { ensureDrivelist } = require('./drivelist');
const { ensureProbe, ensureSimulator } = require('./simulator');

/** A Unix path as programs under Wine see it. */
const toWindowsPath = (file) => `Z:${path.resolve(file)}`;

const STANDARD_INPUT = toWindowsPath(path.join(__dirname, 'standard-input.js'));
const PRELOAD = toWindowsPath(path.join(ROOT, 'test', 'simulator', 'preload.js'));

/**
 * The variables that put Windows Node, its Workers and its child processes on a machine.
 * @param options.machine A machine file; `true` for an empty machine that the script will replace; or none, for no
 *   simulator.
 * @param options.drivelist Also build drivelist, for test/simulator/drivelist.js.
 * @param options.probe Also build the addon by which the simulator's own tests call Win32.
 */
function simulatorEnv({ machine, arch = 'x64', drivelist = false, probe = false } = {}) {
  const preloads = machine ? [PRELOAD] : [];
  return {
    // Deno reads this one too. Bun takes quotes only around a whole option.
    NODE_OPTIONS: [STANDARD_INPUT, ...preloads].map((file) => `--require ${JSON.stringify(file)}`).join(' '),
    BUN_OPTIONS: preloads.map((file) => JSON.stringify(`--require=${file}`)).join(' '),
    DENO_DISABLE_NODE_SHIM: '1', // Under Wine, Deno would leave another copy of itself behind at each start.
    SIMULATOR_ADDON: machine ? toWindowsPath(ensureSimulator(arch)) : '',
    SIMULATOR_MACHINE: typeof machine === 'string' ? toWindowsPath(machine) : '',
    SIMULATOR_DRIVELIST: drivelist ? toWindowsPath(ensureDrivelist(arch)) : '',
    SIMULATOR_PROBE: probe ? toWindowsPath(ensureProbe(arch)) : '',
  };
}

module.exports = { simulatorEnv, toWindowsPath };
