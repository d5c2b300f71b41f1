'use strict';
// Every kind of change is noticed: when Windows pushes it, when it lacks the call, and when a driver stays silent.
const simulator = require('../simulator');
const { checks, quiet, watching } = require('../support/watching');

const CARD = {
  size: 2 ** 30,
  layout: {
    style: 'mbr',
    id: '0badcafe',
    entries: [{ number: 1, offset: 2 ** 20, size: 2 ** 29, type: '0c' }, null, null, null],
  },
  extents: [[3, 2 ** 20, 2 ** 29]],
  fileSystem: { name: 'FAT32', label: 'CAMERA', serial: '1111-2222', size: 2 ** 29, free: 2 ** 28, cluster: 4096 },
};
const DISC = {
  size: 2 ** 29,
  fileSystem: { name: 'UDF', label: 'FILM', serial: '3333-4444', size: 2 ** 29, free: 0, cluster: 2048 },
};
const stick = (options) => simulator.usbStick({ number: 5, letter: 'K', ...options });

const SILENT_DRIVERS = ['with silent drivers', ['mediaEventsAbsent', 'volumeEventsAbsent'], { interval: 2 }];
const WAYS = [
  ['pushed', [], {}],
  [
    'pushed twice, and before registering returns',
    ['notificationsRepeat', 'callbackBeforeRegistered', 'mediaCyclesVolumeInterface'],
    {},
  ],
  ['pushed to disks only', ['mediaEventsOnDiskOnly', 'mediaChangeFailsAnyCall'], {}],
  ['without CM_Register_Notification', ['notificationsAbsent'], { interval: 10 }],
  SILENT_DRIVERS,
];

describe.each(WAYS)('%s', (_, switches, options) => {
  beforeEach(() => simulator.load('card-reader', { switches }));

  // A scan that a change overtakes is repeated only where the change is pushed, so only there is the order exact.
  const expectEvents = (events, expected) =>
    options.interval ? expect(events).toEqual(expect.arrayContaining(expected)) : expect(events).toEqual(expected);
  async function all(through, expected) {
    const events = [];
    for (const event of expected) if (!events.includes(event)) events.push(...(await through(event)));
    expectEvents(events, expected);
  }

  test('a stick gives one add, then its mount; pulling it the reverse', async () => {
    const { watcher, through } = await watching(options);
    simulator.plug(stick());
    await all(through, ['add 5', 'mount K:\\']);
    expect(watcher.snapshot.disks.find(({ number }) => number === 5).name).toBe('Acme Stick USB Device');
    simulator.unplug(5);
    await all(through, ['unmount K:\\', 'remove 5']);
    expect(watcher.snapshot.disks.map(({ number }) => number)).toEqual([0, 1, 3, 0]);
  });

  test('a card in a reader that was already there', async () => {
    const { watcher, through } = await watching(options);
    simulator.insertMedia(3, CARD);
    await all(through, ['change 3', 'mount H:\\']);
    expect(watcher.snapshot.disks[2]).toMatchObject({ hasMedia: true, volumes: [{ label: 'CAMERA' }] });
    simulator.removeMedia(3);
    await all(through, ['unmount H:\\', 'change 3']);
    expect(watcher.snapshot.disks[2].hasMedia).toBe(false);
  });

  test('one card swapped for another', async () => {
    simulator.insertMedia(3, CARD);
    const { through } = await watching(options);
    simulator.removeMedia(3);
    simulator.insertMedia(3, { ...CARD, fileSystem: { ...CARD.fileSystem, serial: '9999-9999' } });
    await all(through, ['unmount H:\\', 'change 3', 'mount H:\\']);
  });

  test('a disc', async () => {
    const { through } = await watching(options);
    simulator.insertMedia('CdRom0', DISC);
    expect(await through('mount D:\\')).toEqual(['mount D:\\']);
    expect(through.events[0].volume.label).toBe('FILM');
  });

  test('a changed letter', async () => {
    const { through } = await watching(options);
    simulator.setMountPoints('E:\\', ['X:\\']);
    await all(through, ['unmount E:\\', 'mount X:\\']);
  });

  test('a new folder mount', async () => {
    const { through } = await watching(options);
    simulator.setMountPoints('E:\\', ['E:\\', 'C:\\card\\']);
    expect(await through('mount E:\\ C:\\card\\')).toHaveLength(1);
    expect(through.events[0].mountPoints).toEqual(['C:\\card\\']);
    simulator.setMountPoints('E:\\', ['E:\\']);
    expect(await through('unmount E:\\ C:\\card\\')).toHaveLength(1);
    expect(through.events[0].mountPoints).toEqual(['C:\\card\\']);
  });
});

// Asking for a label might wake a disk, so a registration that was accepted is trusted for it.
describe.each(WAYS.filter((way) => way !== SILENT_DRIVERS))('%s', (_, switches, options) => {
  beforeEach(() => simulator.load('card-reader', { switches }));

  test('a new label, with the previous value', async () => {
    const { through } = await watching(options);
    simulator.relabel('E:\\', 'Ferien');
    expect(await through('volumeChange E:\\')).toEqual(['change 0', 'volumeChange E:\\']);
    expect(through.events).toMatchObject([
      { disk: { volumes: [{ label: 'Ferien' }] }, previous: { volumes: [{ label: 'bootfs' }] } },
      { volume: { label: 'Ferien' }, previous: { label: 'bootfs' } },
    ]);
  });
});

describe.each(WAYS.filter(([, , { interval }]) => interval))('%s, a scan is cut in two', (_, switches, options) => {
  beforeEach(() => simulator.load('card-reader', { switches }));

  /** Starts a scan with a new subst letter, and makes the change while one of its calls is held up. */
  async function cutAt(device, call, change) {
    const recording = await watching(options);
    simulator.block({ device, call, times: 1 });
    simulator.configure({ letters: { 'S:': '\\??\\C:\\src' } });
    await simulator.waitFor(({ hungCalls }) => hungCalls === 1);
    await quiet();
    change();
    simulator.release();
    await recording.through('mount S:\\');
    return () => recording.watcher.snapshot.disks.find(({ number }) => number === 3);
  }
  const CUTS = [
    [3, 'IOCTL_DISK_GET_DRIVE_GEOMETRY_EX'],
    ['H:\\', 'IOCTL_VOLUME_GET_VOLUME_DISK_EXTENTS'],
  ];

  test.each(CUTS)('by a card going in, at %s %s', async (device, call) => {
    const reader = await cutAt(device, call, () => simulator.insertMedia(3, CARD));
    await checks(45);
    expect(reader()).toMatchObject({ hasMedia: true, partitions: [{ volumes: [{ label: 'CAMERA' }] }] });
  });

  test.each(CUTS)('by a card coming out, at %s %s', async (device, call) => {
    simulator.insertMedia(3, CARD);
    const reader = await cutAt(device, call, () => simulator.removeMedia(3));
    await checks(45);
    expect(reader()).toMatchObject({ hasMedia: false, volumes: [{ state: 'no-media', extents: [] }] });
  });
});

test('without CM_Register_Notification nothing is registered, even after another watcher has found it', async () => {
  simulator.load('laptop');
  await (await watching()).watcher.close();
  simulator.load('laptop', { switches: ['notificationsAbsent'] });
  await watching();
  expect(simulator.counters().registrations).toBe(0);
});

describe('what Windows never announces', () => {
  beforeEach(() => simulator.load('laptop'));

  test('a subst letter, and a new target for it', async () => {
    const { through } = await watching({ interval: 10 });
    simulator.configure({ letters: { 'S:': '\\??\\C:\\src' } });
    expect(await through('mount S:\\')).toEqual(['mount S:\\']);
    simulator.configure({ letters: { 'S:': '\\??\\C:\\other' } });
    expect(await through('mount S:\\')).toEqual(['unmount S:\\', 'mount S:\\']);
    expect(through.events.map(({ volume }) => volume.target)).toEqual(['C:\\src', 'C:\\other']);
  });

  test('a page file', async () => {
    simulator.plug(stick());
    const { through } = await watching({ interval: 2 });
    await checks(5);
    simulator.configure({ pageFiles: ['K:\\pagefile.sys'] });
    await through('change 5');
    expect(through.events.find(({ disk }) => disk?.number === 5).disk.isSystem).toBe(true);
  });

  test('a network letter', async () => {
    const { through } = await watching({ interval: 10 });
    const device = '\\Device\\LanmanRedirector\\;Y:00000000001fec6c\\nas\\media';
    simulator.plug({ volumes: [{ guid: null, device, mountPoints: ['Y:\\'], driveType: 4, faults: { all: 'hang' } }] });
    expect(await through('mount Y:\\')).toEqual(['mount Y:\\']);
    expect(through.events[0].volume).toMatchObject({ kind: 'network', target: '\\\\nas\\media', problems: [] });
  });
});

describe('telling devices apart', () => {
  beforeEach(() => simulator.load('laptop'));

  test('a disk, its volume and its letter arriving one by one give one add and one mount', async () => {
    const { watcher, through } = await watching();
    const { disk, volumes } = stick({ letter: undefined });
    simulator.plug({ disk });
    expect(await through('add 5')).toEqual(['add 5']);
    simulator.plug({ volumes });
    await simulator.waitFor(() => watcher.snapshot.volumes.length === 4);
    simulator.setMountPoints(volumes[0].device, ['K:\\']);
    expect(await through('mount K:\\')).toEqual(['mount K:\\']);
  });

  test('a burst gives the net change', async () => {
    const { through } = await watching();
    for (let id = 1; id <= 20; id++) {
      simulator.plug(stick({ id }));
      simulator.unplug(5);
    }
    simulator.plug(stick({ number: 6, letter: 'L' }));
    expect(await through('mount L:\\')).toEqual(['add 6', 'mount L:\\']);
  });

  test.each([
    ['another serial', { id: 1 }, { id: 2 }],
    ['no serial and another size', { id: 1, hasSerial: false }, { id: 2, hasSerial: false, size: 2 ** 33 }],
  ])('a stick with %s on the same port and number is a remove and an add', async (_, first, second) => {
    simulator.plug(stick(first));
    const { through } = await watching();
    simulator.unplug(5);
    simulator.plug(stick(second));
    expect(await through('mount K:\\')).toEqual(['unmount K:\\', 'remove 5', 'add 5', 'mount K:\\']);
  });

  test('a stick that was plugged in again is still heard', async () => {
    simulator.plug(stick());
    const { through } = await watching();
    simulator.plug(simulator.unplug(5));
    simulator.relabel('K:\\', 'FIRST');
    await through('volumeChange K:\\');
    await quiet();
    simulator.relabel('K:\\', 'SECOND');
    await through('volumeChange K:\\');
    expect(through.events.at(-1).volume.label).toBe('SECOND');
  });

  test('optical drives have disk events on request', async () => {
    simulator.load('card-reader');
    const { through } = await watching({ optical: true });
    simulator.insertMedia('CdRom0', DISC);
    expect(await through('mount D:\\')).toEqual(['change 0', 'mount D:\\']);
  });
});
