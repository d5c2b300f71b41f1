'use strict';
const { examplesOf, runExample } = require('../support/doc-examples');
const simulator = require('../simulator');

test.each([
  [0, ['USB SanDisk Cruzer Glide 3.0 USB Device']],
  [1, ['\\\\.\\PhysicalDrive0', '\\\\.\\PhysicalDrive2', 'ERR_NOT_FOUND']],
])('example %i of docs/locate.md runs as printed', async (index, output) => {
  simulator.load('workstation');
  expect((await runExample(examplesOf('docs/locate.md')[index].code)).output).toEqual(output);
});
