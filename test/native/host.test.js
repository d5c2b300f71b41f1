'use strict';
const { runWindowsNode } = require('../../scripts/wine');
const { WORKSTATION, WORKSTATION_DISKS } = require('../support/workstation');

const PROGRAM = `require('.').listDisks({ timeout: 120000 })
  .then((disks) => console.log(JSON.stringify({ host: path.basename(process.execPath), disks })))`;

test('the prebuild works in a program that is not named node.exe, as in Electron', async () => {
  const options = { machine: WORKSTATION, exeName: 'My App.exe', capture: true };
  const { stdout, stderr } = await runWindowsNode(['--eval', PROGRAM], options);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toMatchObject({ host: 'My App.exe', disks: WORKSTATION_DISKS });
});
