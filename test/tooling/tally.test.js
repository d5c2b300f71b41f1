'use strict';
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { describeTally, tallyJest } = require('../../scripts/test/tally');
const { scratchFolder, writeFiles } = require('../support/folders');

const PASSES = "test('passes', () => {});";
const scratch = scratchFolder();

test.each([
  ['passes', [PASSES, `${PASSES} test.skip('waits', () => {});`], '2 passed, 0 failed, 1 skipped'],
  ['has a failing test', [`${PASSES} test('fails', () => expect(1).toBe(2));`], '1 passed, 1 failed'],
  ['has suites that do not load', [PASSES, 'syntax error', "require('absent');"], '1 passed, 2 failed'],
  ['exits early with status 0', ["test('exits', () => process.exit(0));"], '0 passed, 1 failed'],
  ['finds no test', [], '0 passed, 1 failed'],
])('a jest run that %s', (name, suites, expected) => {
  const files = Object.fromEntries(suites.map((text, index) => [`${index}.test.js`, text]));
  const cwd = writeFiles(path.join(scratch, name), { ...files, 'package.json': '{ "jest": { "transform": {} } }' });
  const reportFile = path.join(cwd, 'report.json');
  const args = [require.resolve('jest/bin/jest'), '--runInBand', '--json', `--outputFile=${reportFile}`];
  const { status } = spawnSync(process.execPath, args, { cwd });
  const report = fs.existsSync(reportFile) ? JSON.parse(fs.readFileSync(reportFile, 'utf8')) : null;
  expect(describeTally(tallyJest(status, report))).toBe(expected);
});
