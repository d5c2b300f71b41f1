'use strict';
// Calls process.exit(7) while a watcher is open and a scan is stuck.
const { listDisks, watch } = require('win-disks');
const simulator = require('../simulator');
const { PATIENT } = require('../support/patience');

watch(PATIENT).once('ready', async () => {
  simulator.setFaults(2, { layout: 'hang' });
  listDisks(PATIENT);
  await simulator.waitFor(({ hungCalls }) => hungCalls > 0);
  process.exit(7);
});
