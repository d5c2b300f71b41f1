'use strict';
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { describeSkips, describeTally, tallyJest } = require('../../scripts/test/tally');
const { scratchFolder, writeFiles } = require('../support/folders');

const PASSES = "test('passes', () => {});";
const NEEDS_ZIG = `require(${JSON.stringify(require.resolve('../support/conda'))})
  .describeWithConda('zig', () => test('builds', () => {}));`;
const scratch = scratchFolder();

// With nothing on the PATH, as on a machine without micromamba.
function tallyOf(suites, { args = [], ...options } = {}) {
  const files = Object.fromEntries(suites.map((text, index) => [`${index}.test.js`, text]));
  const cwd = fs.mkdtempSync(path.join(scratch, 'run-'));
  writeFiles(cwd, { ...files, 'package.json': '{ "jest": { "transform": {} } }' });
  const reportFile = path.join(cwd, 'report.json');
  const command = [require.resolve('jest/bin/jest'), ...args, '--runInBand', '--json', `--outputFile=${reportFile}`];
  const { status } = spawnSync(process.execPath, command, { cwd, env: { PATH: cwd } });
  const report = fs.existsSync(reportFile) ? JSON.parse(fs.readFileSync(reportFile, 'utf8')) : null;
  return tallyJest(status, report, options);
}

beforeEach(() => delete process.env.CI);

test.each([
  ['passes', [PASSES, `${PASSES} test.skip('waits', () => {});`], '2 passed, 0 failed, 1 skipped'],
  ['has a failing test', [`${PASSES} test('fails', () => expect(1).toBe(2));`], '1 passed, 1 failed'],
  ['has suites that do not load', [PASSES, 'syntax error', "require('absent');"], '1 passed, 2 failed'],
  ['exits early with status 0', ["test('exits', () => process.exit(0));"], '0 passed, 1 failed'],
  ['finds no test', [], '0 passed, 1 failed'],
])('a jest run that %s', (_, suites, expected) => {
  expect(describeTally(tallyOf(suites))).toBe(expected);
});

test('a test that needs micromamba is skipped by name, with how to get it, and with CI=true it fails', () => {
  const tally = tallyOf([NEEDS_ZIG]);
  expect(describeTally(tally)).toBe('0 passed, 0 failed, 1 skipped');
  expect(describeSkips(tally)).toMatch(
    /^\nSkipped: needs zig from conda-forge: put micromamba .*\n {2}run-\w+\/0\.test\.js › builds\n$/,
  );
  process.env.CI = 'true';
  expect(describeTally(tally)).toBe('0 passed, 1 failed');
  expect(describeSkips(tally)).toContain('with CI=true is a failure');
});

test.each([
  ['passes', '1 passed, 0 failed'],
  ['no such name', '0 passed, 1 failed'],
])('what -t %j leaves out is no skip', (name, expected) => {
  const suite = `${PASSES} test('other', () => {});`;
  expect(describeTally(tallyOf([suite], { args: ['-t', name], isFilteredByName: true }))).toBe(expected);
});
