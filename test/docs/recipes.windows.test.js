'use strict';
const fs = require('node:fs');
const library = require('../..');
const { examplesOf, runExample } = require('../support/doc-examples');
const { PATIENT, patienceFor } = require('../support/patience');
const simulator = require('../simulator');

const RECIPES = examplesOf('docs/recipes.md');
const codeOf = (heading) => RECIPES.find((recipe) => recipe.heading.includes(heading)).code;
const diskNumbered = async (number) => (await library.listDisks(PATIENT)).find((disk) => disk.number === number);

function run(heading, machine, result, { sleep, code = codeOf(heading), ...replaced } = {}) {
  // The recipes name no deadline for a scan, and a loaded machine could miss the default one.
  const patience = patienceFor(simulator.load(machine));
  const modules = {
    'node:timers/promises': { setTimeout: sleep },
    'win-disks': {
      ...library,
      listDisks: (options) => library.listDisks({ ...options, ...patience }),
      locate: (path, options) => library.locate(path, { ...options, ...patience }),
      disksUnder: (path) => library.disksUnder(path, patience),
      readCounters: () => library.readCounters(patience),
      ...replaced,
    },
  };
  return runExample(code, { scope: { require: (name) => modules[name] }, result });
}

test('the page has the ten recipes that are run below', () => {
  expect(RECIPES).toHaveLength(10);
});

describe('the disks to offer', () => {
  const offered = async (machine, code) =>
    (await run('to offer', machine, 'targets.map((disk) => disk.number)', { code })).value;

  test.each([
    ['workstation', [1, 2, 3]],
    ['windows-to-go', [3, 4]],
    ['usb-devices', [2, 4]],
    ['troubled', []],
    ['card-reader', []],
    ['san-boot', []],
    ['closed-system-volume', []],
  ])('on %s are %j', async (machine, numbers) => {
    expect(await offered(machine)).toEqual(numbers);
  });

  test.each([
    ['usb-devices', /disk.size <= .* &&/g, '', [2, 3, 4]],
    ['usb-devices', /disk.(size <= .*|hasRemovableMedia) &&/g, '', [1, 2, 3, 4]],
    ['windows-to-go', /disk.hasRemovableMedia &&/g, '', [2, 3, 4]],
    ['troubled', /disk.volumes.every.*;/g, 'true;', [4]],
  ])('on %s widen without %s', async (machine, removed, replacement, numbers) => {
    expect(await offered(machine, codeOf('to offer').replace(removed, replacement))).toEqual(numbers);
  });

  test("are the imager's too", () => {
    const imager = fs.readFileSync(require.resolve('../../examples/imager.mjs'), 'utf8').replaceAll('\r\n', '\n');
    expect(imager).toContain(/^const isTarget[^]+?\n\n/m.exec(codeOf('to offer'))[0]);
  });
});

test('a stick with the label is found if it is there', async () => {
  expect((await run('by its label', 'usb-devices')).output).toEqual(['E:\\']);
});

test('a stick with the label is waited for, and an internal volume with that label is passed over', async () => {
  const machine = simulator.readMachine('laptop');
  machine.volumes.find(({ mountPoints }) => mountPoints?.length).fileSystem.label = 'MICROBIT';
  const sticks = [simulator.usbStick({ number: 1, letter: 'K', label: 'MICROBIT' })];
  const plugAfterFirstScan = (test) => (volume, disks) => {
    sticks.splice(0).forEach(simulator.plug);
    return test(volume, disks);
  };
  const waitForVolume = (test) => library.waitForVolume(plugAfterFirstScan(test), PATIENT);
  expect((await run('by its label', machine, undefined, { waitForVolume })).output).toEqual(['K:\\']);
});

test('the friendly name behind a letter', async () => {
  expect((await run('friendly name', 'workstation')).output).toEqual(['SanDisk Cruzer Glide 3.0 USB Device']);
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
  ['workstation', '\\\\nas\\share\\a', 'C:\\b', false],
  ['workstation', '\\\\localhost\\E$\\a', 'E:\\b', true],
  ['server', 'C:\\Mounts\\SQL Data\\dev\\a', 'C:\\b', true],
])('on %s, %s and %s share a disk: %s', async (machine, first, second, expected) => {
  const { value: mayShareADisk } = await run('share a disk', machine, 'mayShareADisk');
  expect(await mayShareADisk(first, second)).toBe(expected);
});

test.each([true, false])(
  'a stick is found on another port, and its successor is not (serial: %s)',
  async (hasSerial) => {
    const { value: findAgain } = await run('after replugging', 'laptop', 'findAgain');
    simulator.plug(simulator.usbStick({ number: 1, letter: 'E', id: 7, hasSerial }));
    const stick = JSON.parse(JSON.stringify(await diskNumbered(1)));
    simulator.unplug(1);
    simulator.plug(simulator.usbStick({ number: 1, letter: 'E', id: 8, hasSerial }));
    expect(await findAgain(stick)).toBeNull();
    simulator.plug(simulator.usbStick({ number: 2, letter: 'F', id: 7, hasSerial }));
    expect(await findAgain(stick)).toMatchObject({ number: 2 });
  },
);

test('another stick with the same USB serial is not taken for ours', async () => {
  const { value: findAgain } = await run('after replugging', 'laptop', 'findAgain');
  const [ours, other] = [7, 8].map((id) => simulator.usbStick({ number: 1, letter: 'E', id }));
  simulator.plug(ours);
  const stick = await diskNumbered(1);
  simulator.unplug(1);
  simulator.plug({ ...other, disk: { ...ours.disk, layout: other.disk.layout } });
  expect((await diskNumbered(1)).usb).toEqual(stick.usb);
  expect(await findAgain(stick)).toBeNull();
});

test('a card in a built-in slot is found again, and the next card is not', async () => {
  const { value: findAgain } = await run('after replugging', 'laptop', 'findAgain');
  simulator.plug(simulator.sdCard({ number: 1, letter: 'E', id: 7 }));
  const card = await diskNumbered(1);
  simulator.unplug(1);
  simulator.plug(simulator.sdCard({ number: 1, letter: 'E', id: 8 }));
  expect(await findAgain(card)).toBeNull();
  simulator.unplug(1);
  simulator.plug(simulator.sdCard({ number: 2, letter: 'F', id: 7 }));
  expect(await findAgain(card)).toMatchObject({ number: 2 });
});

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
    simulator.advanceCounters(1, { bytesRead: 2e6, bytesWritten: 11e6, queueDepth: 4 });
    simulator.plug(simulator.usbStick({ number: 5 }));
    simulator.advanceCounters(5, { bytesRead: 9e6 });
  };
  const times = [1000, 3000];
  const readCounters = async (time = times.shift()) =>
    (await library.readCounters(PATIENT)).map((counters) => ({ ...counters, time }));
  const { output } = await run('is busy', 'details/desktop', undefined, { sleep: meanwhile, readCounters });
  expect(output).toEqual(['Disk 1: 6.5 MB/s, 4 in its queue']);
});

test('the example of the drivelist page runs on the server', async () => {
  simulator.load('server');
  const { output } = await runExample(examplesOf('docs/drivelist.md')[0].code);
  expect(output).toContain('\\\\.\\PhysicalDrive9 ST4000NM0023');
});
