'use strict';
const { spawn, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { ROOT } = require('../../../scripts/setup/run');
const folders = require('../../support/folders');

const MAIN = path.join(ROOT, 'dist/cli/main.js');
const PLAIN_ENV = { ...process.env, COLUMNS: '', NO_COLOR: '', TERM: 'xterm' };

/** Runs the built command to its end. `now` is the time that it takes for the present. */
function run(args, { env, now, ...options } = {}) {
  const clock = now ? ['--require', path.join(__dirname, 'fixed-clock.js')] : [];
  const settings = { encoding: 'utf8', maxBuffer: 2 ** 28, env: { ...PLAIN_ENV, TEST_NOW: now, ...env }, ...options };
  const { status, stdout, stderr } = spawnSync(process.execPath, [...clock, MAIN, ...args], settings);
  return { status, stdout, stderr };
}

/** Starts a program, and gathers its output in `output` until `ended` resolves. */
function start(program, args, { env, ...options } = {}) {
  const child = spawn(program, args, { env: { ...PLAIN_ENV, ...env }, ...options });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const ended = new Promise((resolve) => child.on('close', (status, signal) => resolve({ status, signal, ...output })));
  return { child, output, ended };
}

function newestTime(snapshots) {
  return [snapshots]
    .flat()
    .map(({ takenAt }) => takenAt)
    .sort()
    .at(-1);
}

/** What the command prints for snapshots on its standard input, just after the last was taken. It must succeed. */
function show(snapshots, args = [], options = {}) {
  const { status, stdout, stderr } = run([...args, '--from', '-'], {
    input: JSON.stringify(snapshots),
    now: newestTime(snapshots),
    ...options,
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

/** A folder for one test file; the function returned gives a path in it, and writes the file if given content. */
function scratchFolder() {
  const folder = folders.scratchFolder();
  return (name = '', content) => {
    const file = path.join(folder, name);
    if (content !== undefined) {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, content);
    }
    return file;
  };
}

async function until(condition) {
  while (!(await condition())) await new Promise((resolve) => setTimeout(resolve, 25));
}

module.exports = { ROOT, MAIN, PLAIN_ENV, run, start, newestTime, show, scratchFolder, until };
