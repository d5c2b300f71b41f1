'use strict';
// What locate asks, what it waits for, and what it leaves alone.
const { listDisks, locate, locateAll } = require('../..');
const { observePath, onVolume, placeOf } = require('../support/expectations');
const { PATIENT } = require('../support/patience');
const simulator = require('../simulator');

describe('the answer', () => {
  test.each([
    ['server', 'C:\\Mounts\\SQL Data\\dev', [6]],
    ['mirrored-system', 'C:\\', [0, 1]],
    ['card-reader', 'H:', [3]],
    ['guests', 'E:', [7]],
  ])('on %s has the very disks that listDisks gives', async (machine, path, numbers) => {
    simulator.load(machine);
    const options = { ...PATIENT, health: true };
    const expected = (await listDisks(options)).filter(({ number }) => numbers.includes(number));
    expect((await locate(path, options)).disks).toEqual(expected);
  });

  test('waits for a slow system volume, rather than call a stick a system disk', async () => {
    simulator.load('workstation');
    simulator.setFaults('C:\\', { extents: { delayMs: 1000 } });
    expect((await locate('E:', PATIENT)).disks).toMatchObject([{ isSystem: false }]);
  });

  test('comes without a hung system volume, and then errs on the safe side', async () => {
    simulator.load('workstation');
    simulator.setFaults('C:\\', { extents: 'hang' });
    expect((await locate('E:', { timeout: 6000 })).disks).toMatchObject([{ isSystem: true, problems: [] }]);
  });

  test('has the problem of a volume that refuses to say where it lies', async () => {
    simulator.load('closed-system-volume');
    const volume = { problems: [{ code: 'access-denied' }] };
    expect(await locate('C:', PATIENT)).toMatchObject({ volume, disks: [] });
  });

  test.each([
    ['its volume', 'E:\\', { extents: 'hang' }],
    ['its disk', 2, { open: 'hang' }],
  ])('is ERR_TIMEOUT, not an empty list, when %s hangs', async (_, target, faults) => {
    simulator.load('workstation');
    simulator.setFaults(target, faults);
    expect(await observePath('E:', { timeout: 700 })).toBe('ERR_TIMEOUT');
  });
});

describe('other devices', () => {
  test('no medium and no file system of theirs is touched', async () => {
    simulator.load('workstation');
    simulator.startLog();
    await locate('O:\\Calculus\\ch1.pdf', { ...PATIENT, health: true, network: true });
    const isContact = ({ call, reachesDevice, wakes }) =>
      reachesDevice || wakes || /GEOMETRY|LAYOUT|WRITABLE|REPARSE|GetVolumeInformation|GetDiskFreeSpace/.test(call);
    const touched = new Set(simulator.calls().flatMap((call) => (isContact(call) ? call.device : [])));
    expect([...touched].sort()).toEqual(['PhysicalDrive1', '\\Device\\HarddiskVolume9']);
  });

  // With this deadline, a call that waited for it would outlast the test.
  const NEVER = { timeout: 3_600_000 };

  test.each(['C:\\', 'C:\\Users\\a', 'Y:\\film.mkv', '\\\\nas\\media\\x'])(
    '%s on troubled meets no hang',
    async (path) => {
      simulator.load('troubled');
      expect((await locate(path, NEVER)).volume.problems).toEqual([]);
      expect(simulator.counters().hungCalls).toBe(0);
    },
  );

  test('one that hangs on being opened is not awaited, the first time or the next', async () => {
    simulator.load('workstation');
    for (const target of [3, 'F:\\']) simulator.setFaults(target, { all: 'hang' });
    for (let round = 0; round < 2; round++) expect(await observePath('E:\\x', NEVER)).toEqual(onVolume(21, 2));
    expect(simulator.counters().hungCalls).toBeGreaterThan(0);
  });

  test('an abort ends the wait for a hung path', async () => {
    simulator.load('troubled');
    const controller = new AbortController();
    const outcome = locate('E:\\x', { ...NEVER, signal: controller.signal }).catch((reason) => reason);
    await simulator.waitFor(({ hungCalls }) => hungCalls > 0);
    controller.abort('enough');
    expect(await outcome).toBe('enough');
  });
});

describe('locateAll', () => {
  test('resolves 300 mount points, and reads each layout and file system once', async () => {
    const { volumes } = simulator.load(simulator.generateMachine({ disks: 30, volumes: 301, letters: 1 }));
    simulator.startLog();
    const mounted = volumes.slice(1);
    const results = await locateAll(
      mounted.map(({ mountPoints }) => mountPoints[0]),
      PATIENT,
    );
    expect(results.map(({ value }) => placeOf(value))).toEqual(
      mounted.map(({ device, extents }) => ({ device, disks: [extents[0][0]] })),
    );
    const count = (name) => simulator.calls().filter(({ call }) => call === name).length;
    expect([count('IOCTL_DISK_GET_DRIVE_LAYOUT_EX'), count('GetVolumeInformationW')]).toEqual([30, 301]);
  });

  test('hung and unknown paths spoil no other, and hold one thread', async () => {
    simulator.load('troubled');
    const results = await locateAll(['E:\\a', 'C:\\Users', 'Q:', 'E:\\b', 'H:'], { timeout: 5000 });
    expect(results).toMatchObject([
      { status: 'rejected', reason: { code: 'ERR_TIMEOUT' } },
      { status: 'fulfilled', value: { volume: { state: 'ready' }, disks: [{ number: 0, problems: [] }] } },
      { reason: { code: 'ERR_NOT_FOUND' } },
      { reason: { code: 'ERR_TIMEOUT' } },
      { value: { volume: { state: 'locked' } } },
    ]);
    expect(simulator.counters().hungCalls).toBe(1);
  });

  test('of nothing is nothing', async () => {
    expect(await locateAll([], PATIENT)).toEqual([]);
  });
});
