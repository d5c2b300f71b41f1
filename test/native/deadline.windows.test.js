'use strict';
const { listDisks, listDisksSync, listVolumes, scan } = require('../..');
const simulator = require('../simulator');
const { atDeadline } = require('../support/deadline');
const { smallMachine, startOn, timeoutsIn, volumeAt } = require('../support/scans');

const timeoutAt = (call) => ({ code: 'timeout', call, win32: null, message: expect.stringContaining(call) });

let healthy;
beforeEach(async () => (healthy = await startOn(smallMachine(), { timeout: 60_000 })));

describe('at the deadline', () => {
  test.each([
    ['open', 'CreateFileW', { name: 'Acme Stick USB Device', number: null, model: null, usb: { vendorId: '1209' } }],
    ['number', 'IOCTL_STORAGE_GET_DEVICE_NUMBER', { number: null, path: null }],
    ['descriptor', 'StorageDeviceProperty', { number: 2, model: null, bus: 'unknown' }],
    ['attributes', 'IOCTL_DISK_GET_DISK_ATTRIBUTES', { model: 'Stick', isOffline: null }],
    ['seekPenalty', 'StorageDeviceSeekPenaltyProperty', { partitionStyle: 'mbr', isSsd: null }],
    ['alignment', 'StorageAccessAlignmentProperty', { partitionStyle: 'mbr', physicalSectorSize: null }],
    ['geometry', 'IOCTL_DISK_GET_DRIVE_GEOMETRY_EX', { bus: 'usb', size: null, hasMedia: null }],
    ['layout', 'IOCTL_DISK_GET_DRIVE_LAYOUT_EX', { size: 2 ** 34, partitionStyle: null, partitions: [] }],
    ['writable', 'IOCTL_DISK_IS_WRITABLE', { partitionStyle: 'mbr', isReadOnly: null }],
    ['health', 'IOCTL_STORAGE_PREDICT_FAILURE', { isReadOnly: false, health: null }],
  ])('a disk stuck at %s keeps its earlier answers and names the call', async (fault, call, known) => {
    simulator.setFaults(2, { [fault]: 'hang' });
    const disks = await atDeadline(listDisks, 1, { health: fault === 'health' });
    expect(disks[2]).toMatchObject({ ...known, problems: [timeoutAt(call)] });
    expect(disks.slice(0, 2)).toEqual(healthy.disks.slice(0, 2));
  });

  test.each([
    ['CreateFileW', { kind: 'removable', extents: [], state: 'unknown' }],
    ['IOCTL_VOLUME_GET_VOLUME_DISK_EXTENTS', { extents: [], label: null }],
    ['GetVolumeInformationW', { extents: [{ disk: 2 }], label: null }],
    ['GetDiskFreeSpaceExW', { label: 'STICK2', size: null }],
    ['GetDiskFreeSpaceW', { size: 2 ** 34 - 2 ** 20, clusterSize: null }],
    ['GetVolumePathNamesForVolumeNameW', { mountPoints: ['E:\\'], clusterSize: 4096 }],
  ])('a volume stuck in %s keeps its earlier answers and names the call', async (call, known) => {
    simulator.block({ call, device: 'E:' });
    const volumes = await atDeadline(listVolumes, 1);
    expect(volumes[2]).toMatchObject({ ...known, problems: [timeoutAt(call)] });
    expect(volumes.slice(0, 2)).toEqual(healthy.volumes.slice(0, 2));
  });

  test.each(['RegGetValueW', 'GetSystemWindowsDirectoryW', 'NtQuerySystemInformation'])(
    'a hang in %s is a problem of the snapshot, and leaves the system disk marked',
    async (call) => {
      simulator.block(call);
      const snapshot = await atDeadline(scan, 1);
      expect(snapshot.problems).toEqual([timeoutAt(call)]);
      expect(snapshot.disks[0].isSystem).toBe(true);
      expect(snapshot.volumes).toEqual(healthy.volumes);
    },
  );

  test.each(['SetupDiEnumDeviceInterfaces', 'FindNextVolumeW', 'GetLogicalDrives'])(
    'a list that is stuck in %s rejects',
    async (call) => {
      simulator.block(call);
      await expect(scan({ timeout: 100 })).rejects.toMatchObject({ name: 'DiskError', code: 'ERR_TIMEOUT' });
      expect(() => listDisksSync({ timeout: 100 })).toThrow(expect.objectContaining({ code: 'ERR_TIMEOUT' }));
    },
  );
});

describe('by the real clock', () => {
  // A stalled test machine can miss a short deadline altogether, which is then tried again with more time.
  async function withEnoughTime(call) {
    for (let timeout = 250; timeout < 60_000; timeout *= 4) {
      await startOn(smallMachine());
      simulator.setFaults('E:', { fileSystem: 'hang' });
      const volumes = await (async () => call({ timeout }))().catch(() => []);
      if (volumes.length === 3 && timeoutsIn({ volumes }).length === 1) return { volumes };
    }
    throw new Error('the healthy volumes were never complete');
  }
  const volumesOf = (disks) => disks.flatMap((disk) => disk.volumes);

  test.each([
    ['listDisks', async (options) => volumesOf(await listDisks(options))],
    ['listDisksSync', (options) => volumesOf(listDisksSync(options))],
    ['listVolumes', listVolumes],
    ['scan', async (options) => (await scan(options)).volumes],
  ])('%s returns while a call still hangs', async (_, call) => {
    const found = await withEnoughTime(call);
    expect(simulator.counters().hungCalls).toBe(1);
    expect(volumeAt(found, 'E:\\').problems).toEqual([timeoutAt('GetVolumeInformationW')]);
    expect(volumeAt(found, 'D:\\')).toEqual(volumeAt(healthy, 'D:\\'));
  });

  test('a deadline too short for anything gives every disk or an error, never a short list', async () => {
    simulator.setLatency(1);
    for (let timeout = 0.5; timeout < 40; timeout += 0.5) {
      const outcome = await listDisks({ timeout }).then(
        (disks) => disks.length,
        (error) => error.code,
      );
      expect([3, 'ERR_TIMEOUT']).toContain(outcome);
    }
  });
});

test('600 hung devices leave the healthy ones behind them complete', async () => {
  const machine = simulator.generateMachine({ disks: 310 });
  const before = await startOn(machine, { timeout: 60_000 });
  const isHung = (at) => at > 0 && at <= 300;
  const hang = (faults) => (device, at) => (isHung(at) ? { ...device, faults } : device);
  const disks = machine.disks.map(hang({ layout: 'hang' }));
  simulator.load(machine, { disks, volumes: machine.volumes.map(hang({ fileSystem: 'hang' })) });

  const snapshot = await atDeadline(scan, 600);
  expect(timeoutsIn(snapshot)).toHaveLength(600);
  const healthyOf = (all) => all.filter(({ number }) => !isHung(number));
  expect(healthyOf(snapshot.disks)).toEqual(healthyOf(before.disks));

  const { disks: later } = await scan({ timeout: 3_600_000 });
  expect(later).toEqual(snapshot.disks);
  expect(simulator.counters().hungCalls).toBe(600);
});
