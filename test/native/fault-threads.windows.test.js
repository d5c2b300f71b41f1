'use strict';
const { listDisks, listDisksSync } = require('../..');
const simulator = require('../simulator');
const { atDeadline } = require('../support/deadline');
const { EVERYTHING, nothingHeld, smallMachine, startOn, timeoutsIn } = require('../support/scans');

const NOT_ENOUGH_MEMORY = 8;

let healthy;
beforeEach(async () => {
  healthy = await startOn(smallMachine());
  await simulator.idle();
});

test('with no thread to be had a call says so, and the next one works when there is', async () => {
  simulator.fail('CreateThread', NOT_ENOUGH_MEMORY);
  const refusal = { code: 'ERR_TIMEOUT', call: 'CreateThread', message: expect.stringContaining('start a thread') };
  await expect(listDisks({ timeout: 50 })).rejects.toMatchObject(refusal);
  expect(() => listDisksSync({ timeout: 50 })).toThrow(expect.objectContaining(refusal));

  simulator.clearRules();
  expect(await listDisks(EVERYTHING)).toEqual(healthy.disks);
  await nothingHeld();

  simulator.fail('CreateThread', NOT_ENOUGH_MEMORY);
  expect(await listDisks(EVERYTHING)).toEqual(healthy.disks);
});

test('a few refused threads cost nothing, even beside a hang', async () => {
  simulator.fail({ call: 'CreateThread', times: 3 }, NOT_ENOUGH_MEMORY);
  simulator.setFaults(2, { layout: 'hang' });
  const disks = await atDeadline(listDisks, 1, EVERYTHING);
  expect(disks.slice(0, 2)).toEqual(healthy.disks.slice(0, 2));
  expect(timeoutsIn({ disks })).toHaveLength(1);
});
