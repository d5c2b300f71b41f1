'use strict';
// The examples of docs/testing.md run as printed, in an app that has the package in its node_modules.
const { execFile } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { promisify } = require('node:util');
const { appTool, ensureAppTools } = require('../../toolchain/apps');
const { examplesOf, runExample } = require('../support/doc-examples');

const [STICKS, WITH_JEST, WITH_VITEST, MADE] = examplesOf('docs/testing.md').map(({ code }) => code);

let app;
beforeEach(() => {
  app = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'win-disks-app-')));
  // A copy, since both runners treat a linked package as the app's own source.
  for (const name of ['package.json', 'dist']) {
    fs.cpSync(path.join(__dirname, '..', '..', name), path.join(app, 'node_modules', 'win-disks', name), {
      recursive: true,
    });
  }
});
afterEach(() => fs.rmSync(app, { recursive: true, force: true }));

/** Both runners write jest's JSON report. */
async function reportOf(files, ...args) {
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(app, name), text);
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: app });
  return JSON.parse(stdout);
}

test('with jest', async () => {
  const files = { 'package.json': '{}', 'sticks.js': STICKS, 'sticks.test.js': WITH_JEST };
  const report = await reportOf(files, require.resolve('jest/bin/jest'), '--json', '--testTimeout=120000');
  expect(report).toMatchObject({ numPassedTests: 1, success: true });
});

test('with Vitest', async () => {
  fs.symlinkSync(path.join(ensureAppTools(), 'vitest'), path.join(app, 'node_modules', 'vitest'), 'junction');
  const sticks = STICKS.replace(/const (.*) = require\((.*)\)/g, 'import $1 from $2').replace(
    'exports.',
    'export const ',
  );
  const files = { 'package.json': '{ "type": "module" }', 'sticks.js': sticks, 'sticks.test.js': WITH_VITEST };
  const report = await reportOf(files, appTool('vitest'), 'run', '--reporter=json', '--testTimeout=120000');
  expect(report).toMatchObject({ numPassedTests: 1, success: true });
});

test('making disks and volumes', async () => {
  expect((await runExample(MADE)).output).toEqual(['failing 480']);
});
