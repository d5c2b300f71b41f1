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

/** Calls `listDisks()` in a copy of Node whose exports are renamed. Each must keep its place in their sorted table. */
function listWithout(names, renamed) {
  const exe = path.join(scratch, 'node.exe');
  const bytes = fs.readFileSync(ensureWindowsNode());
  const { exportBytes } = readPe(bytes);
  expect(exportBytes.toString('latin1')).toMatch(names);
  exportBytes.write(exportBytes.toString('latin1').replace(names, renamed), 'latin1');
  fs.writeFileSync(exe, bytes);
  const program = `require('.').listDisks({ timeout: 120000 }).then(() => 'listed', ({ code }) => code).then(console.log)`;
  return runWindowsNode(['--eval', program], { exe, capture: true });
}

test.each([
  ['has no Node-API', /(?<=\0)napi_/g, 'napj_'],
  ['lacks a function that the addon calls', /(?<=\0)napi_create_function(?=\0)/g, 'napi_create_functioo'],
])('a program that %s gets an error, and lives on', async (_, names, renamed) => {
  expect(await listWithout(names, renamed)).toEqual({ status: 0, stdout: 'ERR_ADDON_LOAD\n', stderr: '' });
});

test('a program may lack functions that the addon does not call', async () => {
  const unused = /(?<=\0)napi_(run_script|create_dataview|object_freeze|get_uv_event_loop)(?=\0)/g;
  const result = await listWithout(unused, (name) => `${name.slice(0, -1)}z`);
  expect(result).toEqual({ status: 0, stdout: 'listed\n', stderr: '' });
});
