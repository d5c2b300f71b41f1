'use strict';
// By the simulator's account of what it charged: a stopwatch would fail on a busy machine.
const simulator = require('.');
const { list } = require('./drivelist');
const { IOCTL, ask, call, callForText, dwords, listInterfaces, nodeProperty, open, start } = require('./win32');

const DISK_CLASS = '53f56307-b6bf-11d0-94f2-00a0c91efb8b';
const [NVME, USB] = ['\\\\.\\PhysicalDrive1', '\\\\.\\PhysicalDrive2'];
const LEVELS = ['low', 'typical', 'high'];

function startCharging(level) {
  simulator.load('details/desktop');
  simulator.setCosts(level);
  simulator.startLog();
}

const listVolumes = () => call('FindVolumeClose', callForText('FindFirstVolumeW', []).result);
const costsOf = (name) =>
  simulator.calls({ closing: true }).flatMap((entry) => (entry.call === name ? entry.cost : []));

// The figures are those of the table in docs/contributing/simulator.md: low, typical and high.
test.each([
  ['CreateFileW', () => ask(NVME, IOCTL.number), [0.015, 0.02, 0.1]],
  ['IOCTL_DISK_GET_DRIVE_GEOMETRY_EX', () => ask(NVME, IOCTL.geometry), [0.015, 0.02, 0.1]],
  ['GetVolumeInformationW', () => call('GetVolumeInformationW', 'C:\\'), [0.02, 0.03, 0.11]],
  ['GetDiskFreeSpaceExW', () => call('GetDiskFreeSpaceExW', 'E:\\'), [0.02, 0.03, 0.11]],
  ['IOCTL_DISK_IS_WRITABLE', () => ask(NVME, IOCTL.writable), [0.1, 1, 10]],
  ['IOCTL_STORAGE_CHECK_VERIFY2', () => ask(USB, IOCTL.verify), [0.1, 2, 10]],
  ['SetupDiGetClassDevsW', () => listInterfaces(DISK_CLASS), [1, 3, 10]],
  ['CM_Get_DevNode_PropertyW', () => nodeProperty('ACPI\\PNP0A08\\0', 'classGuid'), [0.01, 0.03, 0.1]],
  ['FindFirstVolumeW', listVolumes, [0.03, 0.1, 0.5]],
  ['GetLogicalDrives', () => call('GetLogicalDrives'), [0.002, 0.01, 0.025]],
  ['CloseHandle', () => ask(NVME, IOCTL.number), [0.002, 0.01, 0.025]],
])('%s costs what the table says', (name, act, expected) => {
  const charged = LEVELS.flatMap((level) => {
    startCharging(level);
    act();
    return costsOf(name);
  });
  expect(charged).toEqual(expected);
});

test("drivelist pays for each member of a set once, and the totals are the log's", async () => {
  startCharging('typical');
  await list();
  const log = simulator.calls({ closing: true });
  const sumOf = (entries) => entries.reduce((sum, { cost }) => sum + cost, 0);
  const { processorMs, deviceMs, calls, closingCalls } = simulator.counters();
  expect(log.filter(({ costRow }) => costRow === 'setMember').map(({ cost }) => cost)).toEqual([0.5, 0.5, 0.5]);
  expect(log.filter(({ cost }) => cost > 0)).toHaveLength(calls + closingCalls);
  expect(deviceMs).toBeCloseTo(sumOf(log.filter(({ commandTo }) => commandTo)), 6);
  expect(processorMs + deviceMs).toBeCloseTo(sumOf(log), 6);
});

test('a property that Windows keeps is a command only the first time', () => {
  startCharging('typical');
  for (const id of [6, 6, 7, 7]) ask(NVME, IOCTL.property, 64, dwords(id, 0, 0));
  expect(costsOf('IOCTL_STORAGE_QUERY_PROPERTY')).toEqual([1, 0.02, 1, 0.02]);
});

test('a disk takes one command at a time', async () => {
  startCharging('high');
  simulator.block('IOCTL_DISK_IS_WRITABLE');
  const { handle } = open(NVME);
  const commands = [1, 2, 3].map(() =>
    start('DeviceIoControl', handle, IOCTL.writable, null, 0, null, 0, dwords(0), null),
  );
  await simulator.waitFor(({ hungCalls }) => hungCalls === 3);
  simulator.release();
  commands.forEach(({ join }) => join());
  call('CloseHandle', handle);
  const starts = simulator.calls().flatMap(({ commandAt }) => commandAt ?? []);
  const [first, second, third] = starts.sort((a, b) => a - b);
  expect(Math.min(second - first, third - second)).toBeGreaterThan(9.999);
});

test('`load` ends the charging, and an unknown level is refused', () => {
  startCharging('high');
  simulator.load('laptop');
  ask('\\\\.\\PhysicalDrive0', IOCTL.writable);
  expect(simulator.counters()).toMatchObject({ commands: 1, processorMs: 0, deviceMs: 0 });
  expect(() => simulator.setCosts('usual')).toThrow('low, typical, high or null, and not usual');
});
