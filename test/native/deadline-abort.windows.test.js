'use strict';
const { getEventListeners } = require('node:events');
const { listDisks, listDisksSync, listVolumes, scan } = require('../..');
const simulator = require('../simulator');
const { NEVER, callsHang, nothingHeld, smallMachine, startOn } = require('../support/scans');

const reason = new Error('no longer wanted');

beforeEach(() => startOn(smallMachine()));

describe.each(Object.entries({ listDisks, listVolumes, scan }))('%s', (_, call) => {
  test('asks Windows nothing when the signal is already aborted', async () => {
    await expect(call({ signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
    expect(simulator.counters().calls).toBe(0);
  });

  test.each(['FindFirstVolumeW', 'GetVolumeInformationW'])('rejects at once while %s hangs', async (stuckIn) => {
    simulator.block({ call: stuckIn, times: 1 });
    const controller = new AbortController();
    const outcome = call({ timeout: NEVER, signal: controller.signal }).catch((error) => error);
    await callsHang(1);
    controller.abort(reason);
    expect(await Promise.race([outcome, new Promise(setImmediate)])).toBe(reason);
  });

  test('leaves no listener on the signal, and ignores a late abort', async () => {
    const controller = new AbortController();
    const result = call({ timeout: NEVER, signal: controller.signal });
    await result;
    expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
    controller.abort(reason);
    await expect(result).resolves.toBeDefined();
  });
});

test('listDisksSync throws the reason of a signal that is already aborted', () => {
  expect(() => listDisksSync({ signal: AbortSignal.abort(reason) })).toThrow(reason);
  expect(simulator.counters().calls).toBe(0);
});

test('an aborted call asks a device nothing more once it answers', async () => {
  simulator.setFaults(2, { number: 'hang' });
  const controller = new AbortController();
  const result = listDisks({ timeout: NEVER, signal: controller.signal });
  await callsHang(1);
  controller.abort(reason);
  await expect(result).rejects.toBe(reason);
  simulator.release();
  await nothingHeld();
  expect(simulator.deviceCalls().PhysicalDrive2).toBe(2);
});
