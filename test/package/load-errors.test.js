'use strict';
const fs = require('node:fs');
const path = require('node:path');
const { prebuildPath } = require('../../scripts/native/cmake');
const { scratchFolder } = require('../support/folders');
const { runOnWorkstation } = require('../support/workstation');
const { createAppFromTarball } = require('./app');

const PREBUILDS = ['node_modules', 'win-disks', 'prebuilds', 'win32-x64'];
const scratch = scratchFolder();
let app;
beforeAll(() => {
  app = createAppFromTarball(scratch);
});

test.each([
  ['missing', (binary) => fs.rmSync(binary), /No native build was found/],
  ['not a program', (binary) => fs.writeFileSync(binary, 'version 1\noid sha256:0\n'), /win-disks\.node/],
  ['for another processor', (binary) => fs.copyFileSync(prebuildPath('arm64'), binary), /win-disks\.node/],
])('a binary that is %s gives ERR_ADDON_LOAD, with the cause and the places tried', (_, spoil, reason) => {
  spoil(path.join(app, ...PREBUILDS, 'win-disks.node'));
  const { name, code, message, cause } = JSON.parse(runOnWorkstation(path.join(app, 'list.cjs')));
  expect({ name, code }).toEqual({ name: 'DiskError', code: 'ERR_ADDON_LOAD' });
  expect(cause).toMatch(reason);
  expect(message).toContain(cause.trim());
  expect(message.split('Places tried')[1]).toContain(path.win32.join(app, ...PREBUILDS));
});
