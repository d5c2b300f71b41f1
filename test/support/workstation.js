'use strict';
const path = require('node:path');
const { ROOT, run } = require('../../scripts/setup/run');

const WORKSTATION = path.join(ROOT, 'test', 'machines', 'workstation.json');

/** What `listDisks()` must give on the workstation, for `toMatchObject`. */
const WORKSTATION_DISKS = require(WORKSTATION).expect.layout.disks.filter((disk) => disk.kind !== 'optical');

/** Runs a script in Windows Node on the simulated workstation, and returns its standard output. */
function runOnWorkstation(script, ...args) {
  return run(process.execPath, [path.join(ROOT, 'scripts', 'simulate.js'), WORKSTATION, script, ...args]);
}

module.exports = { WORKSTATION, WORKSTATION_DISKS, runOnWorkstation };
