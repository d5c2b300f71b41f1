'use strict';
// Runs before an example, in each of its processes. It puts the example on the machine of a scene (see run.js), writes
// down the example's steps, and makes the scene's changes as those steps are reached.
const fs = require('node:fs');
const path = require('node:path');
const { PATIENT } = require('../../support/patience');
const { redirectFiles } = require('./files');
const machines = require('./machines');

const { on, folder, drives, changes } = JSON.parse(process.env.EXAMPLE_SCENE);
const machine = machines[on]();
const role = process.argv.includes('--writer') ? 'writer' : 'main';

function fail(fields) {
  throw Object.assign(new Error(fields.code), fields);
}

// A wait's limit passes when the scene says so, and no test sits it out.
const limit = new AbortController();
const passLimit = () => limit.abort(new library.DiskError('ERR_TIMEOUT', 'No volume passed the test'));

const ACTIONS = { ...machine, fail, passLimit, stop: process.exit };

function step(what) {
  const line = `${role}: ${what}`;
  fs.appendFileSync(path.join(folder, 'steps'), `${line}\n`);
  const next = changes.find(([at]) => line.startsWith(at));
  if (!next) return;
  changes.splice(changes.indexOf(next), 1);
  for (const [action, ...args] of next.slice(1)) ACTIONS[action](...args);
}

const library = { ...machine.modules['win-disks'] };
const actions = { ...machine.modules['win-disks/actions'] };

// The examples name no deadline for a scan, and a loaded computer could miss the default one.
const observed = {
  listDisks: () => library.listDisks(PATIENT),
  locate: (file) => library.locate(file, PATIENT),
  disksUnder: (file) => library.disksUnder(file, PATIENT),
  readCounters: () => (step('readCounters'), library.readCounters(PATIENT)),
  watch: (options) => library.watch({ ...options, ...PATIENT }),
  eject: (disk) => (step('eject'), actions.eject(disk, PATIENT)),

  async lockDisk(disk, options) {
    step(`lock, protecting ${options.protect}`);
    const lock = await actions.lockDisk(disk, { ...options, ...PATIENT });
    return { ...lock, release: async () => (step('release'), lock.release()) };
  },

  waitForVolume(test, { timeout } = {}) {
    step(timeout ? 'wait, with a limit' : 'wait');
    let hasTried = false;
    const observedTest = (...args) => {
      if (!hasTried) queueMicrotask(() => step('tried the volumes'));
      hasTried = true;
      return test(...args);
    };
    return library.waitForVolume(observedTest, timeout && { signal: limit.signal });
  },
};

for (const [name, module] of Object.entries(machine.modules)) {
  const exports = require(name);
  for (const key of Object.keys(exports)) exports[key] = observed[key] ?? module[key];
}

const { log } = console;
console.log = (line) => (log(line), step(`say ${line}`));
redirectFiles(folder, step);
drives.forEach(machine.plug);
step('start');
process.on('exit', () => step(`exit with disks ${library.listDisksSync(PATIENT).map(({ number }) => number)}`));
