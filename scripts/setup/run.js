'use strict';
// Set-up speaks on standard error only: standard output belongs to the program that it prepares.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const ROOT = path.resolve(__dirname, '..', '..');
const FAILURE_LINES = 60;
const COMMAND_CHARACTERS = 300;

/** A failure whose message says everything: commands print it without a stack. */
class SetupError extends Error {}

function progress(message) {
  fs.writeSync(2, `win-disks: ${message}\n`);
}

const abridged = (text) => (text.length > COMMAND_CHARACTERS ? `${text.slice(0, COMMAND_CHARACTERS)}…` : text);

/** Runs a program to its end and returns its standard output. A failure throws, with the end of what it printed. */
function run(command, args, options = {}) {
  const result = spawnSync(command, args, {
    cwd: ROOT,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    stdio: ['ignore', 'pipe', 'pipe'],
    ...options,
  });
  if (result.status === 0) return result.stdout;
  const reason = result.error?.message ?? result.signal ?? `status ${result.status}`;
  const printed = `${result.stdout ?? ''}${result.stderr ?? ''}`.trimEnd().split('\n').slice(-FAILURE_LINES);
  throw new SetupError([`${abridged([command, ...args].join(' '))} failed (${reason})`, ...printed].join('\n'));
}

/** Runs npm as a user would: `npm run` leaves settings in the environment, such as `-s`, that would hide errors. */
function npm(args, options = {}) {
  const inherited = /^npm_(package_|lifecycle_|config_(loglevel|local_prefix|omit_lockfile_registry_resolved)$)/i;
  const env = Object.fromEntries(Object.entries(options.env ?? process.env).filter(([name]) => !inherited.test(name)));
  const quiet = [...args, '--no-audit', '--no-fund', '--no-update-notifier'];
  if (process.platform !== 'win32') return run('npm', quiet, { ...options, env });
  // Windows has only npm.cmd, which would need a shell.
  const cli = process.env.npm_execpath ?? path.join(path.dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js');
  return run(process.execPath, [cli, ...quiet], { ...options, env });
}

/** Runs a script's main function, and makes what it returns the exit status. */
async function runMain(main) {
  try {
    process.exitCode = (await main(process.argv.slice(2))) ?? 0;
  } catch (error) {
    if (!(error instanceof SetupError) && !error.code?.startsWith?.('ERR_PARSE_ARGS')) throw error;
    progress(error.message);
    process.exitCode = 1;
  }
}

module.exports = { ROOT, SetupError, npm, progress, run, runMain };
