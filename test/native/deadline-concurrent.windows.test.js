'use strict';
const { listDisks, listDisksSync, listVolumes, scan } = require('../..');
const simulator = require('../simulator');
const { atDeadline, startCall } = require('../support/deadline');
const { NEVER, callsHang, nothingHeld, smallMachine, startOn, timeoutsIn, volumeAt } = require('../support/scans');

const PATIENT = { timeout: NEVER };

let healthy;
beforeEach(async () => (healthy = await startOn(smallMachine(), PATIENT)));

test.each([0, 2])('150 calls at once all get the whole answer, at %d ms a device call', async (latency) => {
  simulator.setLatency(latency);
  const rounds = Array.from({ length: 50 }, () =>
    Promise.all([listDisks(PATIENT), listVolumes(PATIENT), scan(PATIENT)]),
  );
  expect(listDisksSync(PATIENT)).toEqual(healthy.disks);
  for (const [disks, volumes, snapshot] of await Promise.all(rounds)) {
    expect([disks, volumes, snapshot.disks]).toEqual([healthy.disks, healthy.volumes, healthy.disks]);
  }
  await nothingHeld();
});

test('calls that overlap put one thread on a hung device between them', async () => {
  simulator.setFaults(2, { layout: 'hang' });
  const calls = Array.from({ length: 20 }, () => startCall(listDisks));
  for (const call of calls) await call.settle(1);
  expect(simulator.counters().hungCalls).toBe(1);
  simulator.clearFaults(2);
  simulator.release();
  for (const call of calls) expect(await call.result).toEqual(healthy.disks);
});

describe('each call has its own deadline', () => {
  beforeEach(() => simulator.setFaults(2, { layout: { hang: true, times: 1 } }));

  test('a later, shorter one ends first and leaves the earlier call its answer', async () => {
    const long = startCall(listDisks);
    await long.settle(1);
    expect(timeoutsIn({ disks: await atDeadline(listDisks, 1) })).toHaveLength(1);
    simulator.release();
    expect(await long.result).toEqual(healthy.disks);
    expect(simulator.counters().cancelRequests).toBe(0);
  });

  test('a later, longer one goes on waiting when the earlier call gives up', async () => {
    const short = startCall(listDisks);
    await short.settle(1);
    const long = startCall(listDisks);
    await long.settle(1);
    short.expire();
    expect(timeoutsIn({ disks: await short.result })).toHaveLength(1);
    setTimeout(simulator.release, 300);
    expect(await long.result).toEqual(healthy.disks);
  });

  test('aborting one leaves the other its answer', async () => {
    const controller = new AbortController();
    const aborted = listDisks({ ...PATIENT, signal: controller.signal });
    await callsHang(1);
    const other = startCall(listDisks);
    await other.settle(1);
    controller.abort();
    await expect(aborted).rejects.toMatchObject({ name: 'AbortError' });
    simulator.release();
    expect(await other.result).toEqual(healthy.disks);
  });
});

describe('no call gets data older than its start', () => {
  test('not the answer of a device call that began before it', async () => {
    // The simulator picks forged bytes when a call begins, so this reply is as old as the first call.
    const oldExtent = Buffer.alloc(32);
    for (const [at, value] of Object.entries({ 0: 1, 8: 2, 24: 4096 })) oldExtent.writeUInt32LE(value, Number(at));
    simulator.setFaults('E:', { extents: { hang: true, times: 1, hex: oldExtent.toString('hex') } });
    const earlier = startCall(listVolumes);
    await earlier.settle(1);
    const later = startCall(listVolumes);
    await later.settle(1);
    simulator.release();
    expect((await earlier.result)[2].extents).toEqual([{ disk: 2, offset: 0, size: 4096 }]);
    expect(await later.result).toEqual(healthy.volumes);
  });

  test('not a list that was taken before it', async () => {
    simulator.block({ call: 'SetupDiEnumDeviceInterfaces', times: 1 });
    const earlier = listDisks(PATIENT);
    await callsHang(1);
    simulator.plug(simulator.usbStick({ number: 3, letter: 'F' }));
    const later = startCall(listDisks);
    await later.settle(1);
    simulator.release();
    expect(await earlier).toHaveLength(3);
    expect(await later.result).toHaveLength(4);
  });

  test('not in a stream of overlapping calls', async () => {
    simulator.setLatency(1);
    const labels = [];
    for (let version = 0; version < 100; version += 1) {
      simulator.relabel('E:', String(version));
      labels.push(listVolumes(PATIENT).then((volumes) => volumeAt({ volumes }, 'E:\\').label));
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
    expect((await Promise.all(labels)).filter((label, version) => !(label && Number(label) >= version))).toEqual([]);
  });
});
