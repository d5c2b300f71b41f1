'use strict';
// The stages of `npm test`. Each prepares what it needs and returns a tally.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { LINTERS, runTools } = require('../lint/tools');
const { ROOT } = require('../setup/run');
const { runWindowsTests } = require('../wine/jest');
const { ONE_FAILED, ONE_PASSED, sum, tallyJest } = require('./tally');

const JEST = 'node_modules/jest/bin/jest.js';
const INVARIANTS = 'test/scan/invariants.windows.test.js';

const hostNode = (args) => spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit' }).status;
const hostJest = (project) => (args) => hostNode([JEST, ...args, `--selectProjects=${project}`]);
const simulatedJest = (node) => (args) => runWindowsTests(args, { node });
const tallyStep = (succeeded) => (succeeded ? ONE_PASSED : ONE_FAILED);

/** A stage from a function that runs jest with some arguments and gives its exit status. */
function jestStage(runJest, ...ownArguments) {
  return async (jestArguments) => {
    // A relative path means the same to Windows Node under Wine.
    const reportName = `build/jest-${process.pid}.json`;
    const reportFile = path.join(ROOT, reportName);
    const status = await runJest([...ownArguments, ...jestArguments, '--json', `--outputFile=${reportName}`]);
    const report = fs.existsSync(reportFile) ? JSON.parse(fs.readFileSync(reportFile, 'utf8')) : null;
    fs.rmSync(reportFile, { force: true });
    return tallyJest(status, report);
  };
}

const lint = async () => sum((await runTools(LINTERS)).map(tallyStep));

const withoutSimulator = (args) => runWindowsTests(args, { machine: undefined, drivelist: false, probe: false });

const ON_LINUX = {
  lint,
  unit: jestStage(hostJest('unit')),
  'windows-20': jestStage(simulatedJest(20)),
  'windows-22': jestStage(simulatedJest(22)),
  drives: jestStage(withoutSimulator, INVARIANTS),
  package: jestStage(hostJest('package')),
  native: jestStage(hostJest('native')),
  arm64: jestStage(hostJest('arm64'), '--runInBand'),
};

// The other stages need Wine or the cross compiler.
const ON_WINDOWS = {
  lint,
  unit: jestStage(hostJest('unit'), 'test/model/', 'test/locate/'),
  drives: jestStage(hostJest('windows'), INVARIANTS),
  compare: () => tallyStep(hostNode(['scripts/compare.js']) === 0),
};

module.exports = { STAGES: process.platform === 'win32' ? ON_WINDOWS : ON_LINUX };
