'use strict';
const simulator = require('../simulator');
const { NEVER, smallMachine, startOn } = require('../support/scans');

test.each([
  ['12 Workers load the addon and scan at once', 'many', 24],
  ['a Worker is terminated at each stage of a scan', 'terminate', 2],
  ['a Worker calls process.exit() at each stage of a scan', 'exit', 2],
])('%s: no crash, no leak, and the next one gets the whole answer', async (_, mode, listCount) => {
  const { status, stdout, stderr } = await simulator.runChild(smallMachine(), [
    require.resolve('./fixtures/workers'),
    mode,
  ]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const { disks } = await startOn(smallMachine(), { timeout: NEVER });
  expect(JSON.parse(stdout)).toEqual({ lists: Array(listCount).fill(disks), misuses: [] });
});
