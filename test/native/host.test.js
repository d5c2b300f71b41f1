'use strict';
const fs = require('node:fs');
const path = require('node:path');
const { ensureWindowsNode, runWindowsNode } = require('../../scripts/wine');
const { scratchFolder } = require('../support/folders');
const { WORKSTATION, WORKSTATION_DISKS } = require('../support/workstation');
const { readPe } = require('./pe');

const scratch = scratchFolder();

const PROGRAM = `require('.').listDisks({ timeout: 120000 })
  .then((disks) => console.log(JSON.stringify({ host: path.basename(process.execPath), disks })))`;

test('the prebuild works in a program that is not named node.exe, as in Electron', async () => {
  const options = { machine: WORKSTATION, exeName: 'My App.exe', capture: true };
  const { stdout, stderr } = await runWindowsNode(['--eval', PROGRAM], options);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toMatchObject({ host: 'My App.exe', disks: WORKSTATION_DISKS });
});

// Each new name keeps its place in the sorted table of exports.
test.each([
  ['has no Node-API', /(?<=\0)napi_/g, 'napj_'],
  ['lacks one function of Node-API', /(?<=\0)napi_create_function(?=\0)/g, 'napi_create_functioo'],
])('a program that %s gets an error, and lives on', async (_, names, hidden) => {
  const exe = path.join(scratch, 'node.exe');
  const bytes = fs.readFileSync(ensureWindowsNode());
  const { exportBytes } = readPe(bytes);
  exportBytes.write(exportBytes.toString('latin1').replace(names, hidden), 'latin1');
  fs.writeFileSync(exe, bytes);
  const program = `require('.').listDisks().catch((error) => console.log(error.code))`;
  const result = await runWindowsNode(['--eval', program], { exe, capture: true });
  expect(result).toEqual({ status: 0, stdout: 'ERR_ADDON_LOAD\n', stderr: '' });
});
