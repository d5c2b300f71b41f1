'use strict';
// The npm override of docs/drivelist.md, under the real etcher-sdk.
const fs = require('node:fs');
const path = require('node:path');
const { ROOT, npm, run } = require('../../scripts/setup/run');
const { toWindowsPath } = require('../../scripts/wine');
const { ensureAppTools } = require('../../toolchain/apps');
const { scratchFolder, writeFiles } = require('../support/folders');
const { TARBALL, createApp, documented, jsonFromWindows, pack } = require('./app');

const scratch = scratchFolder();
const app = path.join(scratch, 'app');

// Of etcher-sdk's hundreds of dependencies npm is given only drivelist. The scanner finds the rest by NODE_PATH.
function packEtcherSdk() {
  const copy = path.join(scratch, 'etcher-sdk');
  const original = path.join(ensureAppTools(), 'etcher-sdk');
  const { name, version, dependencies } = require(path.join(original, 'package.json'));
  fs.cpSync(path.join(original, 'build'), path.join(copy, 'build'), { recursive: true });
  const manifest = { name, version, dependencies: { drivelist: dependencies.drivelist } };
  npm(['pack'], { cwd: writeFiles(copy, { 'package.json': JSON.stringify(manifest) }) });
  return `file:${path.join(copy, `${name}-${version}.tgz`)}`;
}

beforeAll(() => {
  const recipe = JSON.parse(documented('drivelist.md', '{'));
  createApp(app, { ...recipe, dependencies: { ...recipe.dependencies, 'etcher-sdk': packEtcherSdk() } });
  fs.copyFileSync(pack(scratch), path.join(app, TARBALL));
  npm(['install', '--prefer-offline', '--ignore-scripts'], { cwd: app });
});

test('every package gets win-disks for drivelist', () => {
  const nameOf = (folder) => require(path.join(app, folder, 'package.json')).name;
  const { packages } = require(path.join(app, 'package-lock.json'));
  const found = Object.keys(packages).filter((folder) => /\/drivelist[^/]*$/.test(folder));
  expect(Object.fromEntries(found.map((folder) => [folder, nameOf(folder)]))).toEqual({
    'node_modules/drivelist': 'win-disks',
    'node_modules/drivelist-original': 'drivelist',
  });
  expect(() => npm(['ci', '--dry-run', '--ignore-scripts'], { cwd: app })).not.toThrow();
});

test("etcher-sdk's scanner hides the system disk, and sees a stick come and go", async () => {
  const args = [path.join(app, 'etcher-scanner.cjs'), toWindowsPath(path.join(ROOT, 'test/simulator'))];
  const machine = path.join(ROOT, 'test/machines/laptop.json');
  const stick = { device: '\\\\.\\PhysicalDrive1', mountpoints: [{ path: 'E:\\', label: 'STICK' }], isSystem: false };
  const seen = await jsonFromWindows(args, { machine, env: { NODE_PATH: toWindowsPath(ensureAppTools()) } });
  expect(seen).toEqual({ atStart: 0, attached: stick, detached: stick });
});

test('on Linux the real drivelist answers', () => {
  // On Linux it loads its addon, which no script has built here, but asks only lsblk.
  writeFiles(app, { 'node_modules/bindings/bindings.js': 'module.exports = () => ({});' });
  const devices = JSON.stringify({ blockdevices: [{ name: 'sdz', size: 1024, tran: 'usb' }] });
  fs.writeFileSync(path.join(app, 'lsblk'), `#!/bin/sh\necho '${devices}'`, { mode: 0o755 });
  const drives = JSON.parse(run(process.execPath, ['drives.cjs', 'drivelist'], { cwd: app, env: { PATH: app } }));
  expect(drives).toMatchObject([{ enumerator: 'lsblk:json', device: '/dev/sdz', size: 1024, isUSB: true }]);
});
