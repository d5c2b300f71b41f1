'use strict';
const { ensureDist } = require('../setup/project');
const { ROOT } = require('../setup/run');
const { simulatorEnv, toWindowsPath } = require('./environment');
const { WINE_SETTINGS, ensureWine } = require('./prefix');
const { runRelayed } = require('./relay');
const { ensureSimulator } = require('./simulator');
const { ensureWindowsNode, runtimeNamed } = require('./windows-node');

/**
 * Sets up whatever is missing, runs x64 Windows Node with `args`, and resolves to `{ status, stdout, stderr }`.
 * @param options `machine`, `drivelist`, `probe` as for simulatorEnv; `node` (by default $WINDOWS_NODE, else 20) and
 *   `exeName` as for ensureWindowsNode, or the path of an `exe` to run instead; `env`, which is added to this process's;
 *   `cwd`, `capture`, `input` and `signal` as for runRelayed.
 */
function runWindowsNode(args, options = {}) {
  const { machine, drivelist, probe, node = process.env.WINDOWS_NODE || 20, exeName, cwd = ROOT } = options;
  const runtime = runtimeNamed(node);
  ensureDist();
  const exe = options.exe ?? ensureWindowsNode({ node, exeName });
  const simulator = simulatorEnv({ machine, drivelist, probe });
  const { wine, env } = ensureWine(runtime);
  return runRelayed(wine, [exe, ...(runtime.firstArguments ?? []), ...args], {
    ...options,
    cwd,
    env: { ...process.env, ...env, ...simulator, ...options.env },
  });
}

module.exports = {
  WINE_SETTINGS,
  ensureSimulator,
  ensureWindowsNode,
  runRelayed,
  runWindowsNode,
  simulatorEnv,
  toWindowsPath,
};
