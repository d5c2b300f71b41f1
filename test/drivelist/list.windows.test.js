'use strict';
// win-disks/drivelist against the real drivelist. docs/drivelist.md explains each difference that is listed here.
const { list } = require('win-disks/drivelist');
const { PATIENT, hasHang } = require('../support/patience');
const simulator = require('../simulator');
const drivelist = require('../simulator/drivelist');

const NVME = { busType: ['INVALID', 'NVME'] };
const UAS = { isUSB: [false, true] };
const SUSPECT = { isSystem: [false, true] };
const mounts = (theirs, ours) => ({ mountpoints: [theirs, ours] });

/** By machine and disk number: `[drivelist's value, ours]` for each field that differs. */
const DIFFERENCES = {
  'card-reader': { 0: mounts('E:\\ G:\\', 'E:\\'), 1: NVME },
  'closed-system-volume': { 1: SUSPECT, 2: SUSPECT },
  'dynamic-disks': { 1: mounts('', 'E:\\'), 2: mounts('', 'E:\\'), 3: mounts('G:\\', 'F:\\ G:\\') },
  guests: { 4: NVME, 8: NVME },
  laptop: { 0: NVME },
  'mirrored-system': {
    0: mounts('D:\\', 'C:\\ D:\\'),
    1: mounts('', 'C:\\'),
    3: mounts('', 'P:\\'),
    4: mounts('', 'P:\\'),
    5: mounts('', 'C:\\Swap\\'),
  },
  'san-boot': { 3: { busType: ['INVALID', 'NVMEOF'], ...mounts('', 'C:\\Data\\') } },
  server: {
    2: mounts('S:\\', 'S:\\ C:\\Mounts\\SQL Data\\'),
    5: { isReadOnly: [false, true] },
    6: mounts('', 'C:\\Mounts\\SQL Data\\dev\\'),
    7: { busType: ['INVALID', 'SPACES'], isVirtual: [false, true] },
  },
  'shadowed-letters': { 2: mounts('', 'C:\\Stick\\') },
  'usb-devices': { 0: NVME, 1: UAS },
  'windows-to-go': { 1: UAS, 2: UAS },
  workstation: { 0: { ...NVME, ...mounts('A:\\ C:\\ N:\\ P:\\', 'C:\\') } },
};

const flat = (drive) => ({ ...drive, mountpoints: drive.mountpoints.map(({ path }) => path).join(' ') });

async function differences() {
  const [theirs, ours] = [(await drivelist.list()).map(flat), (await list(PATIENT)).map(flat)];
  expect(ours.map(Object.keys)).toEqual(theirs.map(Object.keys));
  const found = {};
  theirs.forEach((drive, at) => {
    for (const field of Object.keys(drive).filter((key) => drive[key] !== ours[at][key])) {
      // Flashing tools hide disks by these two.
      if (field === 'isSystem' || field === 'isVirtual') expect(ours[at][field]).toBe(true);
      (found[/\d*$/.exec(drive.device)[0]] ??= {})[field] = [drive[field], ours[at][field]];
    }
  });
  return found;
}

test.each(simulator.machineNames().filter((name) => !hasHang(simulator.readMachine(name))))('%s', async (name) => {
  simulator.load(name);
  expect(await differences()).toEqual(DIFFERENCES[name] ?? {});
});

describe('a stick that fails', () => {
  const load = () => {
    simulator.load(simulator.generateMachine({ disks: 1 }));
    simulator.plug(simulator.usbStick({ number: 1, letter: 'E' }));
  };
  beforeEach(load);

  test.each(['open', 'number', 'descriptor', 'geometry', 'layout', 'adapter', 'alignment', 'writable', 'all'])(
    "at %s gets drivelist's error and defaults",
    async (call) => {
      simulator.setFaults(1, { [call]: 1117 });
      expect(await differences()).toEqual({});
    },
  );

  test('only when opened by number has no error', async () => {
    simulator.setFaults(1, { openByNumber: 5 });
    expect((await differences())[1].error).toEqual(["Couldn't open handle to physical device: Error 5", null]);
  });

  test("at its volume's extents has no mount point", async () => {
    simulator.setFaults('E:\\', { extents: 1117 });
    expect(await differences()).toEqual({ 1: mounts('E:\\', '') });
  });

  test.each([1, 1117])('with Windows on it, and error %s for the extents, is still a system disk', async (code) => {
    simulator.configure({ windowsDirectory: 'E:\\Windows' });
    simulator.setFaults('E:\\', { extents: code });
    expect(await differences()).toEqual({ 1: mounts('E:\\', '') });
  });

  test('is a system disk while the question for the profile hangs, but not when it is refused', async () => {
    simulator.fail('SHGetKnownFolderPath', 5);
    expect((await list(PATIENT))[1].isSystem).toBe(false);
    simulator.clearRules();
    simulator.block('SHGetKnownFolderPath');
    expect((await list())[1].isSystem).toBe(true);
  });

  test('is a system disk for a page file', async () => {
    simulator.configure({ pageFiles: ['E:\\pagefile.sys'] });
    expect(await differences()).toEqual({ 1: SUSPECT });
  });
});

test('mount points have labels', async () => {
  simulator.load('workstation');
  const [labelled, , unlabelled] = await list(PATIENT);
  expect([...labelled.mountpoints, ...unlabelled.mountpoints]).toEqual([
    { path: 'E:\\', label: 'USB' },
    { path: 'F:\\', label: null },
  ]);
});

test('it finishes where drivelist hangs, with an error on each troubled disk', async () => {
  simulator.load('troubled');
  expect((await list()).map(({ error }) => error)).toEqual([
    "Couldn't get disk geometry: Error 1460",
    "Couldn't open handle to device: Error 5",
    "Couldn't get disk partition table type: Error 433",
    null,
    null,
  ]);
});

test('it rejects where drivelist finds no disks', async () => {
  simulator.load('laptop');
  simulator.fail('SetupDiGetClassDevsW', 8);
  await expect(list(PATIENT)).rejects.toMatchObject({ code: 'ERR_ENUMERATION' });
});

test('a disk that is spun down keeps its sector size, and is not read-only for that', async () => {
  const machine = simulator.generateMachine({ disks: 2 });
  Object.assign(machine.disks[1], { asleep: true, logicalSector: 4096, physicalSector: 4096 });
  simulator.load(machine);
  expect((await list(PATIENT))[1]).toMatchObject({
    error: null,
    blockSize: 4096,
    logicalBlockSize: 4096,
    isReadOnly: false,
  });
  expect(simulator.counters().wakeUps).toBe(0);
});
