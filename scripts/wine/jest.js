'use strict';
// npm run test:windows -- [JEST ARGUMENTS…]
const { runMain } = require('../setup/run');
const { runWindowsNode } = require('.');

const RESULT_FILE = 'build/jest-windows.json';

/** Runs the *.windows.test.js files in Windows Node and resolves to jest's status. `options` are runWindowsNode's. */
async function runWindowsTests(jestArguments, options) {
  const namesResultFile = jestArguments.some((argument) => argument.startsWith('--outputFile'));
  const args = [
    'node_modules/jest/bin/jest.js',
    ...jestArguments,
    ...(namesResultFile ? [] : ['--json', `--outputFile=${RESULT_FILE}`]),
    ...['--selectProjects=windows', '--runInBand', '--watchman=false'],
  ];
  return (await runWindowsNode(['--expose-gc', ...args], { machine: true, drivelist: true, probe: true, ...options }))
    .status;
}

if (require.main === module) runMain(runWindowsTests);

module.exports = { runWindowsTests };
