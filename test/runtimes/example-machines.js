'use strict';
const { readMachine } = require('../simulator/machine-file');

// None has a stuck device, so no answer depends on how fast the run is.
const MACHINES = [
  'card-reader',
  'details/desktop',
  'details/storage-spaces',
  'dynamic-disks',
  'laptop',
  'server',
  'usb-devices',
  'workstation',
];

/** Declares a test for each group of each machine's `expect`. `observed()` gives what observe-machines.js saw. */
function testExampleMachines(observed) {
  describe.each(MACHINES)('%s', (name) => {
    test.each(Object.entries(readMachine(name).expect))('has the expected %s', (group, expected) => {
      expect(observed()[name][group]).toMatchObject(expected);
    });
  });
}

module.exports = { MACHINES, testExampleMachines };
