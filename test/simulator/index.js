'use strict';
// Drives the simulated machine from inside Windows Node. docs/contributing/simulator.md describes each function.
const { closeAfterTest } = require('./clean-up');
const { machineNames, readMachine } = require('./machine-file');
const { SWITCHES } = require('./switches');

module.exports = {
  ...require('./control/machine'),
  ...require('./control/media'),
  ...require('./control/rules'),
  ...require('./control/observe'),
  ...require('./control/child'),
  ...require('./generate'),
  SWITCHES,
  closeAfterTest,
  machineNames,
  readMachine,
};
