'use strict';
// win-disks/drivelist on a system that is not Windows.
const fs = require('node:fs');
const path = require('node:path');
const { run } = require('../../scripts/setup/run');
const { scratchFolder, writeFiles } = require('../support/folders');
const { createAppFromTarball } = require('./app');

const UNSUPPORTED = { name: 'DiskError', code: 'ERR_UNSUPPORTED_PLATFORM' };
const ANSWERS = "exports.list = async () => [{ device: '/dev/sda' }];";
const HANGS = 'exports.list = () => new Promise(() => {});';

const scratch = scratchFolder();
let app;
beforeAll(() => {
  app = createAppFromTarball(scratch);
});
afterEach(() => {
  for (const folder of ['drivelist', 'sdk']) {
    fs.rmSync(path.join(app, 'node_modules', folder), { recursive: true, force: true });
  }
});

const installDrivelist = (code) =>
  writeFiles(path.join(app, 'node_modules/drivelist'), { 'package.json': '{ "name": "drivelist" }', 'index.js': code });
const installUsAt = (folder) =>
  fs.cpSync(path.join(app, 'node_modules/win-disks'), path.join(app, 'node_modules', folder), { recursive: true });
const list = (...args) => JSON.parse(run(process.execPath, ['drives.cjs', ...args], { cwd: app }));

test.each(['win-disks', 'win-disks/drivelist'])("%s gives the answer of the app's drivelist", (entry) => {
  expect(list(entry)).toEqual(UNSUPPORTED);
  installDrivelist(ANSWERS);
  expect(list(entry)).toEqual([{ device: '/dev/sda' }]);
});

test.each(['win-disks/drivelist', 'drivelist'])(
  "%s never takes a copy of win-disks under drivelist's name",
  (entry) => {
    installUsAt('drivelist');
    expect(list(entry)).toEqual(UNSUPPORTED);
  },
);

test("in one package's place, it finds the drivelist further up", () => {
  installDrivelist(ANSWERS);
  installUsAt('sdk/node_modules/drivelist');
  expect(list('sdk/node_modules/drivelist')).toEqual([{ device: '/dev/sda' }]);
});

test.each([
  ['calls win-disks back', "module.exports = require('win-disks/drivelist');", undefined, UNSUPPORTED],
  ['will not load', "throw new Error('no bindings');", undefined, { name: 'DiskError', code: 'ERR_ADDON_LOAD' }],
  ['rejects', 'exports.list = () => Promise.reject(new RangeError());', undefined, { name: 'RangeError' }],
  ['outlasts the timeout', HANGS, '{ timeout: 1 }', { name: 'DiskError', code: 'ERR_TIMEOUT' }],
  [
    'is aborted',
    HANGS,
    '((c) => (setImmediate(() => c.abort()), { signal: c.signal }))(new AbortController())',
    { name: 'AbortError', code: 20 },
  ],
  ['is given bad options', ANSWERS, '{ timeout: "1" }', { name: 'TypeError', code: 'ERR_INVALID_ARG_TYPE' }],
])('a drivelist that %s makes the call reject', (_, code, options, error) => {
  installDrivelist(code);
  expect(list('win-disks/drivelist', String(options))).toEqual(error);
});

test('an answer leaves no timer behind', () => {
  installDrivelist(ANSWERS);
  expect(list('win-disks/drivelist', '{ timeout: 2 ** 31 - 1 }')).toHaveLength(1);
});
