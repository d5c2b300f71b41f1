'use strict';
const { listDisks } = require('../..');
const simulator = require('../simulator');
const { startCall } = require('../support/deadline');
const { NEVER, smallMachine, startOn } = require('../support/scans');

const MIB = 2 ** 20;
/** Two lists, the system, three disks, and two for each of three volumes. */
const PROBES_A_SCAN = 12;

test.each([1, 5])('1,000 polls beside a hung disk, %d at a time, add no thread, handle or memory', async (atOnce) => {
  const machine = smallMachine();
  machine.disks[2].faults = { layout: 'hang' };
  const args = ['--expose-gc', require.resolve('./fixtures/poll'), String(atOnce)];
  const { status, stdout, stderr } = await simulator.runChild(machine, args);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });

  const { before, after } = JSON.parse(stdout);
  expect(after).toMatchObject({ hungCalls: 1, openHandles: 1, deviceInfoSets: 0, findHandles: 0, cancelRequests: 1 });
  // A worker may still be putting away its last task when the next poll begins.
  expect(after.threads).toBeLessThanOrEqual(2 * PROBES_A_SCAN * atOnce);
  expect(after.heapUsed - before.heapUsed).toBeLessThan(MIB);
  // The stuck probe keeps its job, so zero would mean that nothing is being counted.
  expect(before.allocated).toBeGreaterThan(0);
  // The pool's queue may keep a spare block or two. A leak of 16 bytes a poll is past this.
  expect(after.allocated - before.allocated).toBeLessThan(16_000);
});

test("a burst's threads end though polling goes on, and all end when it stops", async () => {
  await startOn(smallMachine());
  simulator.setFaults(2, { layout: { hang: true, times: 1 } });
  const burst = Array.from({ length: 150 }, () => startCall(listDisks));
  for (const call of burst) await call.settle(1);
  expect(simulator.counters().threads).toBeGreaterThanOrEqual(150);
  simulator.release();
  await Promise.all(burst.map(({ result }) => result));

  await simulator.waitFor(async ({ threads }) => {
    await listDisks({ timeout: NEVER });
    return threads <= 2 * PROBES_A_SCAN;
  });
  await simulator.idle();
});
