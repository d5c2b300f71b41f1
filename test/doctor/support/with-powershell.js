'use strict';
// Runs the command with a PowerShell that prints the lines in POWERSHELL_OUTPUT, since Wine's does nothing.
const childProcess = require('node:child_process');
const { bin } = require('../../../package.json');

const { spawn } = childProcess;
childProcess.spawn = (program, args, options) =>
  spawn(process.execPath, ['-p', 'process.env.POWERSHELL_OUTPUT'], {
    ...options,
    env: { ...options.env, NODE_OPTIONS: '' },
  });

require(`../../../${bin['win-disks']}`);
