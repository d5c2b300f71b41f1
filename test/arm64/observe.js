'use strict';
// observe.js MACHINE…: runs in arm64 Windows Node.
const path = require('node:path');
const { observeMachines } = require('../runtimes/observe-machines');

observeMachines(process.argv.slice(2)).then((machines) => {
  console.log(JSON.stringify({ arch: process.arch, host: path.basename(process.execPath), machines }));
});
