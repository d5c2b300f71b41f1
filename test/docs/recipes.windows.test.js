'use strict';
const { listDisks, locate, readCounters } = require('../..');
const { examplesOf, runExample } = require('../support/doc-examples');
const { PATIENT, patienceFor } = require('../support/patience');
const simulator = require('../simulator');

const RECIPES = examplesOf('docs/recipes.md');

function run(heading, machine, result, sleep) {
  // The recipes name no deadline, and a loaded machine could miss the default one.
  const patience = patienceFor(simulator.load(machine));
  const modules = {
    'node:timers/promises': { setTimeout: sleep },
    'win-disks': {
      listDisks: (options) => listDisks({ ...options, ...patience }),
      locate: (path, options) => locate(path, { ...options, ...patience }),
      readCounters: () => readCounters(patience),
    },
  };
  const scope = { require: (name) => modules[name] };
  return runExample(RECIPES.find((recipe) => recipe.heading.includes(heading)).code, { scope, result });
}

test('the page has the ten recipes that are run below', () => {
  expect(RECIPES).toHaveLength(10);
});

test.each([
  ['workstation', [1, 2, 3]],
  ['windows-to-go', [2, 3, 4]],
  ['troubled', [4]],
  ['card-reader', []],
  ['server', []],
  ['closed-system-volume', []],
])('safe to write on %s: %j', async (machine, numbers) => {
  expect((await run('safe to offer', machine, 'targets.map((disk) => disk.number)')).value).toEqual(numbers);
});

test.each([
  ['by its label', 'usb-devices', 'E:\\'],
  ['by its label', 'laptop', 'not plugged in'],
  ['friendly name', 'workstation', 'SanDisk Cruzer Glide 3.0 USB Device'],
])('%s on %s', async (heading, machine, line) => {
  expect((await run(heading, machine)).output).toEqual([line]);
});

test.each([
  ['server', 'C:\\Mounts\\SQL Data\\a.mdf', 'SAN'],
  ['server', 'C:\\Mounts', 'local'],
  ['workstation', 'M:\\docs', 'share'],
  ['closed-system-volume', 'C:\\', 'unknown'],
])('on %s, %s is %s', async (machine, path, expected) => {
  const { value: storageOf } = await run('SAN or local', machine, 'storageOf');
  expect(await storageOf(path)).toBe(expected);
});

test.each([
  ['dynamic-disks', 'F:\\a', 'G:\\b', true],
  ['dynamic-disks', 'E:\\a', 'G:\\b', false],
  ['mirrored-system', 'C:\\a', 'D:\\b', true],
  ['workstation', 'O:\\a', 'D:\\b', true],
  ['workstation', 'M:\\a', 'C:\\b', null],
])('on %s, %s and %s share a disk: %s', async (machine, first, second, expected) => {
  const { value: shareADisk } = await run('share a disk', machine, 'shareADisk');
  expect(await shareADisk(first, second)).toBe(expected);
});

test.each([true, false])(
  'a stick is found on another port, and its successor is not (serial: %s)',
  async (hasSerial) => {
    const { value: findAgain } = await run('after replugging', 'laptop', 'findAgain');
    simulator.plug(simulator.usbStick({ number: 1, letter: 'E', id: 7, hasSerial }));
    const [, stick] = await listDisks(PATIENT);
    simulator.unplug(1);
    simulator.plug(simulator.usbStick({ number: 1, letter: 'E', id: 8, hasSerial }));
    expect(await findAgain(stick)).toBeNull();
    simulator.plug(simulator.usbStick({ number: 2, letter: 'F', id: 7, hasSerial }));
    expect(await findAgain(stick)).toMatchObject({ number: 2 });
  },
);

test.each([
  ['on', { bitLocker: 1 }, true],
  ['off', { bitLocker: 2 }, false],
  ['encrypting', { bitLocker: 3 }, false],
  ['suspended', { bitLocker: 5 }, false],
  ['unknown', { bitLocker: undefined }, null],
])('a backup target whose BitLocker is %s', async (_, keys, expected) => {
  const { value: isEncrypted } = await run('is encrypted', 'details/desktop', 'isEncrypted');
  simulator.update('D:\\', keys);
  expect(await isEncrypted('D:\\backups')).toBe(expected);
});

test.each([
  ['details/desktop', 'C:\\backups', true],
  ['details/desktop', 'E:\\backups', false],
])('on %s, %s can hold hard links: %s', async (machine, path, expected) => {
  const { value: hasHardLinks } = await run('hard links', machine, 'hasHardLinks');
  expect(await hasHardLinks(path)).toBe(expected);
});

test('a stick on a slow port is named, and neither a fast one nor one whose hub does not say', async () => {
  const machine = simulator.readMachine('laptop');
  for (const [index, usbSpeed] of [5000, 480, null].entries()) {
    machine.disks.push(simulator.usbStick({ number: index + 1, usbSpeed }).disk);
  }
  expect((await run('slow port', machine)).output).toEqual(['Acme Stick USB Device runs at 480 Mbit/s']);
});

test('the busy disk is named, and neither a new one nor one that is not counted', async () => {
  const meanwhile = () => {
    simulator.advanceCounters(1, { bytesRead: 2e6, bytesWritten: 10.5e6, queueDepth: 4 });
    simulator.plug(simulator.usbStick({ number: 5 }));
    simulator.advanceCounters(5, { bytesRead: 9e6 });
  };
  const { output } = await run('is busy', 'details/desktop', undefined, meanwhile);
  expect(output).toEqual(['Disk 1: 12.5 MB/s, 4 in its queue']);
});

test.each([
  ['docs/locate.md', 0, ['SQL SolidFir SSD SAN Multi-Path Disk Device']],
  ['docs/locate.md', 1, ['\\\\.\\PhysicalDrive2', '\\\\.\\PhysicalDrive6', 'ERR_NOT_FOUND']],
  ['docs/drivelist.md', 0, expect.arrayContaining(['\\\\.\\PhysicalDrive9 ST4000NM0023'])],
])('%s: example %i runs on the server', async (page, index, output) => {
  simulator.load('server');
  expect((await runExample(examplesOf(page)[index].code)).output).toEqual(output);
});
