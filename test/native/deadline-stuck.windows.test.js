'use strict';
const { listDisks, listDisksSync, listVolumes, scan } = require('../..');
const simulator = require('../simulator');
const { atDeadline, startCall } = require('../support/deadline');
const scans = require('../support/scans');

const { EVERYTHING, NEVER, answeredScan, callsHang, nothingHeld, smallMachine, startOn, timeoutsIn } = scans;

let healthy;
beforeEach(async () => (healthy = await startOn(smallMachine())));

describe.each([
  [2, 'open', 'CreateFileW'],
  [2, 'layout', 'IOCTL_DISK_GET_DRIVE_LAYOUT_EX'],
  ['E:', 'extents', 'IOCTL_VOLUME_GET_VOLUME_DISK_EXTENTS'],
  ['E:', 'fileSystem', 'GetVolumeInformationW'],
  ['E:', 'mountPoints', 'GetVolumePathNamesForVolumeNameW'],
])('device %s stuck at %s', (device, fault, call) => {
  let first;
  beforeEach(async () => {
    simulator.setFaults(device, { [fault]: 'hang' });
    first = await atDeadline(scan, 1, EVERYTHING);
  });

  test('is not asked there again, and no later call waits for it', async () => {
    const later = await scan(EVERYTHING);
    expect(timeoutsIn(later)).toMatchObject([{ call }]);
    expect(later).toEqual({ ...first, takenAt: later.takenAt });
    expect(await listVolumes({ timeout: NEVER })).toEqual(first.volumes);
    expect(await listDisks(EVERYTHING)).toEqual(first.disks);
    expect(listDisksSync(EVERYTHING)).toEqual(first.disks);
    expect(simulator.counters().hungCalls).toBe(1);
  });

  test.each([
    ['answers', undefined],
    ['fails', 121],
  ])('is listed normally once the call %s, and its handle is closed', async (_, code) => {
    simulator.clearFaults(device);
    simulator.release(device, code);
    await nothingHeld();
    const { disks, volumes } = await answeredScan();
    expect({ disks, volumes }).toEqual({ disks: healthy.disks, volumes: healthy.volumes });
  });
});

test('a hang that an aborted call left behind delays one call at most', async () => {
  simulator.setFaults(2, { layout: 'hang' });
  const controller = new AbortController();
  const aborted = listDisks({ timeout: NEVER, signal: controller.signal }).catch(() => 'aborted');
  await callsHang(1);
  controller.abort();
  expect(await aborted).toBe('aborted');

  const reachesTheHang = async () => (await listDisks({ timeout: 300 }).catch(() => []))[2]?.size;
  await simulator.waitFor(reachesTheHang);
  expect(timeoutsIn(await scan(EVERYTHING))).toHaveLength(1);
  expect(simulator.counters().hungCalls).toBe(1);
});

test.each(['SetupDiGetClassDevsW', 'FindFirstVolumeW', 'GetLogicalDrives'])(
  'a slow %s that outlived one deadline does not fail a call that has time for it',
  async (call) => {
    simulator.block({ call, times: 1 });
    await expect(atDeadline(listDisks, 1)).rejects.toMatchObject({ code: 'ERR_TIMEOUT' });
    const patient = listDisks(EVERYTHING);
    setTimeout(simulator.release, 300);
    expect(await patient).toEqual(healthy.disks);
  },
);

describe('cancelling', () => {
  test('is tried once, and may fail', async () => {
    simulator.setFaults(2, { layout: 'hang' });
    await atDeadline(listDisks, 1);
    await simulator.waitFor(({ cancelRequests }) => cancelRequests > 0);
    for (let poll = 0; poll < 5; poll += 1) await listDisks({ timeout: NEVER });
    expect(simulator.counters()).toMatchObject({ cancelRequests: 1, hungCalls: 1, openHandles: 1 });
  });

  test('is not tried when all answer in time', async () => {
    await Promise.all([scan(EVERYTHING), scan(EVERYTHING)]);
    expect(simulator.counters().cancelRequests).toBe(0);
  });

  describe('where the driver allows it', () => {
    beforeEach(() => simulator.setFaults(2, { layout: { hang: 'cancellable', times: 1 } }));

    test('frees the thread and the handle at the deadline, and still reports a timeout', async () => {
      const disks = await atDeadline(listDisks, 1);
      expect(disks[2].problems).toMatchObject([{ code: 'timeout', call: 'IOCTL_DISK_GET_DRIVE_LAYOUT_EX' }]);
      await nothingHeld();
      expect((await answeredScan()).disks).toEqual(healthy.disks);
    });

    test('frees them on an abort', async () => {
      const controller = new AbortController();
      const result = listDisks({ timeout: NEVER, signal: controller.signal });
      await callsHang(1);
      controller.abort();
      await expect(result).rejects.toMatchObject({ name: 'AbortError' });
      await nothingHeld();
    });

    test('is left to the last call that waits for the answer', async () => {
      const owner = startCall(listDisks);
      await owner.settle(1);
      const waiter = startCall(listDisks);
      await waiter.settle(1);
      owner.expire();
      waiter.expire();
      await nothingHeld();
      expect(simulator.counters().cancelRequests).toBeGreaterThan(0);
    });
  });
});
