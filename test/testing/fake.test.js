'use strict';
const fs = require('node:fs');
const { once } = require('node:events');
const library = require('../..');
const actions = require('../../dist/actions');
const { EXAMPLE_NAMES, createFake, makeDisk, makeVolume } = require('../../dist/testing');
const { describeContract, failureOf } = require('./contract');

const EMPTY = {
  formatVersion: 1,
  host: 'PC',
  takenAt: '2026-01-01T00:00:00.000Z',
  disks: [],
  volumes: [],
  problems: [],
};
const stickAt = (letter, more) => makeDisk({ volumes: [makeVolume({ mountPoints: [`${letter}:\\`] })], ...more });

describeContract(createFake);

describe('createFake', () => {
  test('has all that both entry points export', () => {
    const fake = createFake('laptop');
    expect(Object.keys(fake)).toEqual(expect.arrayContaining(Object.keys({ ...library, ...actions })));
    expect(fake.DiskError).toBe(library.DiskError);
  });

  test.each(EXAMPLE_NAMES)('%s has a system disk', (name) => {
    expect(createFake(name).listDisksSync()).toContainEqual(expect.objectContaining({ isSystem: true }));
  });

  test('shares nothing with its snapshot or with another fake', async () => {
    const snapshot = await createFake('workstation').scan();
    const [one, other] = [createFake(snapshot), createFake(snapshot)];
    await one.eject(snapshot.disks[2]);
    expect(await other.scan()).toEqual(snapshot);
    expect(await createFake('workstation').listDisks()).toHaveLength(4);
  });

  test('takes a snapshot that was saved before some keys existed', async () => {
    const [old] = [JSON.parse(fs.readFileSync(require.resolve('../snapshot/fixtures/version-1.json'), 'utf8'))].flat();
    expect(old.disks[0]).not.toHaveProperty('memberOf');
    const { disks } = await createFake(old).scan();
    expect(disks.map(({ memberOf }) => memberOf)).toEqual(old.disks.map(() => null));
  });

  test.each([
    ['an unknown name', ['toString'], /one of laptop, workstation/],
    ['nothing', [], /"machine" must be an object/],
    ['a list of disks', [[makeDisk()]], /"machine" must be an object/],
    ['half a snapshot', [{ formatVersion: 1, disks: [] }], /Bad snapshot/],
    ['a misspelt option', ['laptop', { admin: true }], /"options".*elevated.*"admin"/],
    ['an option of the wrong type', ['laptop', { elevated: 'no' }], /must be a boolean/],
  ])('refuses %s', (_, args, message) => {
    expect(() => createFake(...args)).toThrow(message);
  });

  test.each(['/Users/me/a.txt', 'a.txt', '..', __filename])('%s lies on C: on every system', async (path) => {
    if (/^[a-z]:/i.test(path)) path = path.slice(2);
    expect((await createFake('laptop').locate(path)).volume.mountPoints).toEqual(['C:\\']);
  });

  test('the troubled example answers at once, with its problems', async () => {
    const fake = createFake('troubled');
    const hung = (await fake.listDisks())[1];
    expect(hung.problems).toMatchObject([{ code: 'timeout' }]);
    expect(await failureOf(fake.eject(hung))).toBe('ERR_TIMEOUT');
    const shareWith = async (options) => (await fake.locate('Y:', options)).volume;
    expect((await shareWith()).problems).toEqual([]);
    expect((await shareWith({ network: true })).problems).toMatchObject([{ code: 'timeout' }]);
  });
});

describe('makeDisk and makeVolume', () => {
  test('give the keys of a scan in its order, and pass the schema', () => {
    const [[withHealth], [, , stick]] = ['laptop', 'workstation'].map((name) =>
      createFake(name).listDisksSync({ health: true }),
    );
    const disk = stickAt('K', { health: { status: 'warning' }, usb: { speed: 480 } });
    const keys = (it, { health }) => [it, it.usb, health, it.volumes[0]].map(Object.keys);
    expect(keys(disk, disk)).toEqual(keys(stick, withHealth));
    const snapshot = { ...EMPTY, disks: [disk], volumes: disk.volumes };
    expect(library.parseSnapshots(JSON.stringify(snapshot))).toEqual([snapshot]);
  });

  test('let defaults follow from overrides', () => {
    expect(makeDisk({ number: 7, bus: 'nvme', systemRoles: ['windows'], name: undefined })).toMatchObject({
      path: '\\\\.\\PhysicalDrive7',
      name: 'Acme Disk',
      usb: null,
      isRemovable: false,
      isSystem: true,
    });
    expect(makeDisk({ number: null }).path).toBeNull();
    expect(makeDisk({ number: 7 })).toEqual(makeDisk({ number: 7 }));
    expect(makeVolume({ size: 1000 }).free).toBe(1000);
  });

  test('refuse a misspelt key', () => {
    expect(() => makeDisk({ removable: true })).toThrow(/isRemovable.*"removable"/);
    expect(() => makeDisk({ usb: { vid: '1' } })).toThrow('overrides.usb');
    expect(() => makeVolume(null)).toThrow('must be an object');
  });
});

describe('plug and unplug', () => {
  test('made disks can be listed, located and ejected', async () => {
    const fake = createFake(EMPTY);
    const sticks = [stickAt('L'), stickAt('K')];
    sticks.forEach(fake.plug);
    expect(await fake.listDisks()).toEqual(sticks);
    expect((await fake.listVolumes()).flatMap(({ mountPoints }) => mountPoints)).toEqual(['K:\\', 'L:\\']);
    await fake.eject((await fake.locate('K:')).disks[0]);
    expect(await fake.listDisks()).toEqual([sticks[0]]);
  });

  test("another machine's stick gives way on number and letter", async () => {
    const [card] = await createFake('card-reader').listDisks();
    const fake = createFake('workstation');
    const plugged = fake.plug(card);
    expect(plugged).toMatchObject({
      number: 4,
      path: '\\\\.\\PhysicalDrive4',
      volumes: [{ mountPoints: ['G:\\'], extents: [{ disk: 4 }] }],
    });
    expect((await fake.listDisks()).at(-1)).toEqual(plugged);
    expect(card.number).toBe(0);
  });

  test('plugging a disk again changes it', async () => {
    const fake = createFake('workstation');
    const watcher = fake.watch({ lowSpace: { bytes: 10 } });
    const stick = (await fake.listDisks())[2];
    Object.assign(stick.volumes[0], { label: 'FULL', free: 0 });
    fake.plug(stick);
    const [[changed, previous], [low]] = await Promise.all([once(watcher, 'volumeChange'), once(watcher, 'lowSpace')]);
    expect([previous.label, changed.label, low.free]).toEqual(['USB', 'FULL', 0]);
  });

  test('each change is told in turn, under fake timers too, and none after close', async () => {
    jest.useFakeTimers();
    try {
      const fake = createFake('laptop');
      const watcher = fake.watch();
      const types = [];
      for (const type of ['ready', 'add', 'mount', 'unmount', 'remove']) watcher.on(type, () => types.push(type));
      fake.unplug(fake.plug(stickAt('K')));
      await once(watcher, 'remove');
      fake.plug(stickAt('L'));
      await watcher.close();
      await once(fake.watch(), 'ready');
      expect(types).toEqual(['ready', 'add', 'mount', 'unmount', 'remove']);
    } finally {
      jest.useRealTimers();
    }
  });

  test('a volume on two disks goes with one, and is back on both', async () => {
    const mirror = makeVolume({ mountPoints: ['M:\\'] });
    const disks = [makeDisk({ volumes: [mirror] }), makeDisk({ volumes: [mirror] })];
    const fake = createFake({ ...EMPTY, disks });
    const half = fake.unplug(disks[0]);
    expect(await fake.scan()).toMatchObject({ disks: [{ volumes: [] }], volumes: [] });
    fake.plug(half);
    const { volume, disks: under } = await fake.locate('M:');
    const numbers = disks.map(({ number }) => number);
    expect([under.map(({ number }) => number), volume.extents.map(({ disk }) => disk)]).toEqual([numbers, numbers]);
  });

  test('what is plugged in place of a locked disk shows once the lock is released', async () => {
    const fake = createFake('workstation');
    const stick = fake.listDisksSync()[2];
    const lock = await fake.lockDisk(stick);
    fake.plug({ ...stick, volumes: [makeVolume({ mountPoints: ['E:\\'], label: 'WRITTEN' })] });
    expect((await fake.locate('E:')).volume).toMatchObject({ state: 'unknown', label: null });
    await lock.release();
    expect((await fake.locate('E:')).volume).toMatchObject({ state: 'ready', label: 'WRITTEN' });
  });

  test('a disk that is not there cannot be pulled', () => {
    const fake = createFake('laptop');
    expect(() => fake.unplug(makeDisk())).toThrow('is not plugged in');
    expect(() => fake.plug({ name: 'Stick' })).toThrow('must be a Disk');
  });
});

describe('counters', () => {
  let fake, disk;
  const ratesAround = async (change) => {
    const before = await fake.readCounters();
    change();
    return fake.ratesBetween(before, await fake.readCounters())[0];
  };
  beforeEach(() => {
    fake = createFake('laptop');
    [disk] = fake.listDisksSync();
  });

  test('setCounters keeps the totals that it does not name', async () => {
    fake.setCounters(disk, { bytesRead: 512, reads: 1 });
    fake.setCounters(disk, { reads: 2 });
    expect(await fake.readCounters()).toMatchObject([{ number: 0, bytesRead: 512, reads: 2, writes: 0 }]);
    expect(() => fake.setCounters(disk, { reads: '3' })).toThrow('"counters.reads" must be a number');
  });

  test('a disk that nobody has touched is idle', async () => {
    expect(await ratesAround(() => {})).toMatchObject({ busy: 0, bytesReadPerSecond: 0, latency: null });
  });

  test('a test that sets the time gets exact rates', async () => {
    fake.setCounters(disk, { time: 0 });
    const work = () => fake.setCounters(disk, { time: 2000, bytesWritten: 4096, writes: 10, writeTime: 500 });
    expect(await ratesAround(work)).toMatchObject({ busy: 0.25, bytesWrittenPerSecond: 2048, latency: 50 });
    fake.setCounters(disk, { idleTime: 1500 });
    expect(await ratesAround(() => fake.setCounters(disk, { time: 3000 }))).toMatchObject({ busy: 1 });
  });
});
