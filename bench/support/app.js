'use strict';
// An app with both packages in its node_modules, where finding and reading their files costs what it costs a user.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { dependencies } = require('../../package.json');
const simulator = require('../../test/simulator');
const { samplesInTurn } = require('./figures');
const { SUBJECTS, assertComplete } = require('./subjects');

const ROOT = path.join(__dirname, '..', '..');
// All of the simulator would bring modules of Node's that the packages need too.
const RULES = require.resolve('../../test/simulator/control/rules');

/** Returns the app's script. The folder lasts as long as this process. */
function installApp() {
  const app = fs.mkdtempSync(path.join(os.tmpdir(), 'win-disks-app-'));
  process.on('exit', () => fs.rmSync(app, { recursive: true, force: true }));
  const install = (source, ...target) => fs.cpSync(source, path.join(app, ...target), { recursive: true });
  install(path.dirname(process.env.SIMULATOR_DRIVELIST), 'node_modules');
  for (const name of ['package.json', 'dist', 'prebuilds'])
    install(path.join(ROOT, name), 'node_modules', 'win-disks', name);
  for (const name of Object.keys(dependencies)) install(path.join(ROOT, 'node_modules', name), 'node_modules', name);
  install(path.join(__dirname, 'first-call.js'), 'index.js');
  fs.writeFileSync(path.join(app, 'package.json'), JSON.stringify({ name: 'app', private: true }));
  return path.join(app, 'index.js');
}

/** What first-call.js prints for each subject, from a new process for every sample. */
async function firstCallsInTurn(app, machine, { measure, costs, ...turns }) {
  const runners = Object.keys(SUBJECTS).map((name) => async () => {
    const { status, stdout, stderr } = await simulator.runChild(machine, [app, name, measure, costs, RULES]);
    assert.equal(status, 0, stderr);
    const { disks, ...figures } = JSON.parse(stdout);
    assertComplete(disks, machine.disks.length);
    return figures;
  });
  const [ours, theirs] = await samplesInTurn(runners, turns);
  return { ours, theirs };
}

module.exports = { firstCallsInTurn, installApp };
