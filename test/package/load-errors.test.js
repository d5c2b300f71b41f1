'use strict';
const fs = require('node:fs');
const path = require('node:path');
const { prebuildPath } = require('../../scripts/native/cmake');
const { ensureWindowsNode, toWindowsPath } = require('../../scripts/wine');
const { scratchFolder, writeFiles } = require('../support/folders');
const { WORKSTATION_DISKS } = require('../support/workstation');
const { createAppFromTarball, jsonFromWindows } = require('./app');

const ADDON = 'prebuilds/win32-x64/win-disks.node';
const scratch = scratchFolder();
let app;
beforeAll(() => {
  // A word of Windows' refusals in the path must not make an error look like one.
  app = createAppFromTarball(fs.mkdtempSync(path.join(scratch, 'antivirus-')));
});

const inPackage = (name) => path.join(app, 'node_modules/win-disks', name);
const putAddon = (name, arch = 'x64') => fs.cpSync(prebuildPath(arch), inPackage(name));
const listDisks = (env, ...nodeArgs) => jsonFromWindows([...nodeArgs, path.join(app, 'list.cjs')], { env });
const asWindows = (file) => path.win32.normalize(toWindowsPath(file));
const triedIn = (message) => message.split('Places tried:')[1].trim().split(/\n +/);

beforeEach(() => {
  for (const folder of ['build', 'prebuilds/win32-x64']) fs.rmSync(inPackage(folder), { recursive: true, force: true });
  putAddon(ADDON);
});

test.each([
  ['not a program', () => fs.writeFileSync(inPackage(ADDON), 'version 1\noid sha256:0\n')],
  ['for another processor', () => putAddon(ADDON, 'arm64')],
])('a binary that is %s gives ERR_ADDON_LOAD, with the cause and that file alone', async (_, spoil) => {
  spoil();
  const { name, code, message, cause } = await listDisks();
  expect({ name, code }).toEqual({ name: 'DiskError', code: 'ERR_ADDON_LOAD' });
  expect(cause).toContain('win-disks.node');
  expect(message).toContain(cause.trim());
  expect(message).not.toContain('Smart App Control');
  expect(triedIn(message)).toEqual([asWindows(inPackage(ADDON))]);
});

test.each([
  ['another addon', 'build/Release/other.node', {}],
  ['a prebuild of another name', 'prebuilds/win32-x64/node.napi.node', {}],
  ['the binary that npm_config_arch names', 'prebuilds/win32-arm64/win-disks.node', { npm_config_arch: 'arm64' }],
])('a missing binary is not replaced by %s', async (_, other, env) => {
  fs.rmSync(inPackage(ADDON));
  putAddon(other);
  const { code, message, cause } = await listDisks(env);
  expect({ code, cause }).toEqual({ code: 'ERR_ADDON_LOAD', cause: expect.stringContaining('No native build') });
  expect(triedIn(message)).toEqual([inPackage(ADDON), path.join(ensureWindowsNode(), '..', ADDON)].map(asWindows));
});

test("a missing binary is replaced by node-gyp's build", async () => {
  fs.rmSync(inPackage(ADDON));
  putAddon('build/Release/win-disks.node');
  expect(await listDisks()).toMatchObject(WORKSTATION_DISKS);
});

test('node-gyp-build finds the prebuild, and an app that was packaged without it still does', async () => {
  const spy = `const load = require('node-gyp-build/node-gyp-build.js');
    const { resolve } = load;
    load.resolve = (folder) => (process.env.FOUND = resolve(folder));
    require('win-disks').listDisksSync({ timeout: 120000 });
    console.log(JSON.stringify(process.env.FOUND));`;
  writeFiles(app, { 'spy.cjs': spy });
  expect(await jsonFromWindows([path.join(app, 'spy.cjs')])).toBe(asWindows(inPackage(ADDON)));

  const dependency = path.join(app, 'node_modules/node-gyp-build');
  fs.renameSync(dependency, `${dependency}-gone`);
  const disks = await listDisks().finally(() => fs.renameSync(`${dependency}-gone`, dependency));
  expect(disks).toMatchObject(WORKSTATION_DISKS);
});

test("npm's settings for another target change nothing", async () => {
  fs.writeFileSync(inPackage('prebuilds/win32-arm64/win-disks.node'), '');
  expect(await listDisks({ npm_config_arch: 'arm64', npm_config_platform: 'linux' })).toMatchObject(WORKSTATION_DISKS);
});

test('WIN_DISKS_PREBUILD takes the place of the package', async () => {
  const { message } = await listDisks({ WIN_DISKS_PREBUILD: 'C:\\nowhere' });
  expect(triedIn(message)[0]).toBe('C:\\nowhere\\prebuilds\\win32-x64\\win-disks.node');
});

// Wine blocks nothing, so each refusal is imitated.
const SIGN_IT = /Smart App Control.*Sign win-disks\.node/;
test.each([
  ['An Application Control policy has blocked this file.', SIGN_IT],
  ['Your organization used Device Guard to block this app.', SIGN_IT],
  ['error: 4551', SIGN_IT],
  ['A dynamic link library (DLL) initialization routine failed.', /must offer Node-API/],
])('a load refused with "%s" says what to do', async (wording, advice) => {
  writeFiles(app, { 'refuse.cjs': `process.dlopen = () => { throw new Error(${JSON.stringify(wording)}); };` });
  const { code, message } = await listDisks({}, '--require', toWindowsPath(path.join(app, 'refuse.cjs')));
  expect(code).toBe('ERR_ADDON_LOAD');
  expect(message).toMatch(advice);
});
