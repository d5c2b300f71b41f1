'use strict';
// The stages of `npm test`. Each prepares what it needs and returns a tally.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { bin } = require('../../package.json');
const { LINTERS, runTools } = require('../lint/tools');
const { ROOT } = require('../setup/run');
const { runWindowsNode } = require('../wine');
const { runWindowsTests } = require('../wine/jest');
const { ONE_FAILED, ONE_PASSED, tallyJest } = require('./tally');

const JEST = 'node_modules/jest/bin/jest.js';
const INVARIANTS = 'test/scan/invariants.windows.test.js';

const hostNode = (args) => spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit' }).status;
const hostJest = (project) => (args) => hostNode([JEST, ...args, `--selectProjects=${project}`]);
const simulatedJest = (node) => (args) => runWindowsTests(args, { node });

// On a new machine Wine and the simulator take minutes to set up, which must not count against the first test's limit.
const hostJestWithWine =
  (project, nodes = [20]) =>
  async (args) => {
    for (const node of nodes) await runWindowsNode(['--version'], { node, machine: true, capture: true });
    return hostJest(project)(args);
  };

/** A stage from a function that runs jest with some arguments and gives its exit status. */
function jestStage(runJest, ...ownArguments) {
  return async (jestArguments) => {
    // A relative path means the same to Windows Node under Wine.
    const reportName = `build/jest-${process.pid}.json`;
    const reportFile = path.join(ROOT, reportName);
    const status = await runJest([...ownArguments, ...jestArguments, '--json', `--outputFile=${reportName}`]);
    const report = fs.existsSync(reportFile) ? JSON.parse(fs.readFileSync(reportFile, 'utf8')) : null;
    fs.rmSync(reportFile, { force: true });
    const isFilteredByName = jestArguments.some((argument) => /^(-t|--testNamePattern)/.test(argument));
    return tallyJest(status, report, { isFilteredByName });
  };
}

const lint = () => runTools(LINTERS);

const withoutSimulator = (args) => runWindowsTests(args, { machine: undefined, drivelist: false, probe: false });

// The longest come first, so that the last to end leaves a core idle only briefly.
const ON_LINUX = {
  native: jestStage(hostJestWithWine('native')),
  'windows-20': jestStage(simulatedJest(20)),
  'windows-22': jestStage(simulatedJest(22)),
  arm64: jestStage(hostJest('arm64'), '--runInBand'),
  package: jestStage(hostJestWithWine('package')),
  unit: jestStage(hostJest('unit')),
  runtimes: jestStage(hostJestWithWine('runtimes', [20, 24]), '--runInBand'),
  lint,
  drives: jestStage(withoutSimulator, INVARIANTS),
};

// The other stages, and the other unit tests, need Wine or the cross compiler.
const ON_WINDOWS = {
  lint,
  unit: jestStage(hostJest('unit'), 'test/model/', 'test/locate/', 'test/doctor/powershell.test.js'),
  drives: jestStage(hostJest('windows'), INVARIANTS),
  compare: () => (hostNode([bin['win-disks'], 'doctor']) === 0 ? ONE_PASSED : ONE_FAILED),
};

module.exports = { STAGES: process.platform === 'win32' ? ON_WINDOWS : ON_LINUX };
