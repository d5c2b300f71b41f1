'use strict';
// What an app can rely on, whether it has the library or the fake. fake.test.js and library.windows.test.js both run it.
const { once } = require('node:events');
const { PATIENT } = require('../support/patience');

const failureOf = (promise) =>
  promise.then(
    () => 'no failure',
    (error) => error.code,
  );

/**
 * `start(name, { elevated })` resolves to the functions of both entry points on that machine, with `unplug(disk)`,
 * `plug(whatUnplugGave)` and `setVeto(disk, veto)`.
 */
function describeContract(start) {
  let api;
  const disk = async (number, kind = 'disk') =>
    (await api.scan(PATIENT)).disks.find((it) => it.number === number && it.kind === kind);
  const volume = async (mountPoint) =>
    (await api.listVolumes(PATIENT)).find(({ mountPoints }) => mountPoints.includes(mountPoint));
  const numbers = async () => (await api.listDisks(PATIENT)).map(({ number }) => number);

  beforeEach(async () => {
    api = await start('workstation', { elevated: true });
  });

  describe('listing', () => {
    test('a volume is one object wherever a scan has it, and each scan is a copy', async () => {
      const { disks, volumes } = await api.scan(PATIENT);
      expect(disks[2].volumes[0]).toBe(volumes.find(({ mountPoints }) => mountPoints[0] === 'E:\\'));
      expect(disks[2].partitions[0].volumes[0]).toBe(disks[2].volumes[0]);
      disks[2].volumes[0].label = 'changed';
      expect((await volume('E:\\')).label).toBe('USB');
    });

    test('health is read only on request', async () => {
      api = await start('laptop', { elevated: false });
      expect((await disk(0)).health).toBeNull();
      expect((await api.listDisks({ ...PATIENT, health: true }))[0].health.status).toBe('ok');
    });

    test('so is a share', async () => {
      expect(await volume('M:\\')).toMatchObject({ state: 'unknown', free: null });
      const [share] = (await api.listVolumes({ ...PATIENT, network: true })).filter(({ kind }) => kind === 'network');
      expect(share).toMatchObject({ state: 'ready', label: 'Local Disk' });
    });

    test.each(['listDisks', 'listVolumes', 'scan', 'list', 'readCounters'])('%s checks its options', async (name) => {
      expect(await failureOf(api[name]({ timeout: -1 }))).toBe('ERR_OUT_OF_RANGE');
      expect(await failureOf(api[name](null))).toBe('ERR_INVALID_ARG_TYPE');
      await expect(api[name]({ signal: AbortSignal.abort('enough') })).rejects.toBe('enough');
    });

    test('readCounters has a row for each disk', async () => {
      const names = ({ number, instanceId }) => ({ number, instanceId });
      const rows = await api.readCounters(PATIENT);
      expect(rows.map(names)).toEqual((await api.listDisks(PATIENT)).map(names));
      expect(Object.keys(rows[0]).join(' ')).toBe(
        'number instanceId time bytesRead bytesWritten reads writes readTime writeTime idleTime queueDepth problems',
      );
    });
  });

  describe('locate', () => {
    test.each([
      ['e:', 'E:\\', [2]],
      ['file:///E:/a%20b', 'E:\\', [2]],
      ['O:\\novel.txt', 'D:\\', [1]],
      ['P:/Windows', 'C:\\', [0]],
      ['\\\\localhost\\share\\a', 'M:\\', []],
      ['\\\\nas\\media\\a', undefined, []],
    ])('%s', async (path, mountPoint, under) => {
      const place = await api.locate(path, PATIENT);
      expect([place.volume.mountPoints[0], place.disks.map(({ number }) => number)]).toEqual([mountPoint, under]);
    });

    test('a bad path spoils no other', async () => {
      expect(await api.locateAll(['Q:', 'E:'], PATIENT)).toMatchObject([
        { reason: { code: 'ERR_NOT_FOUND' } },
        { value: { volume: { label: 'USB' } } },
      ]);
      expect(await failureOf(api.locate(''))).toBe('ERR_INVALID_ARG_VALUE');
      expect(await failureOf(api.locateAll('E:'))).toBe('ERR_INVALID_ARG_TYPE');
    });
  });

  describe('watch', () => {
    let watcher;
    const watching = async (options) => {
      watcher = api.watch({ ...PATIENT, ...options });
      const events = watcher[Symbol.asyncIterator]();
      expect((await events.next()).value.type).toBe('ready');
      /** So many more events, in words. */
      return async (count) => {
        const words = [];
        while (words.length < count) {
          const { type, disk, volume } = (await events.next()).value;
          words.push(`${type} ${disk?.number ?? volume.mountPoints}`);
        }
        return words;
      };
    };
    afterEach(() => watcher?.close());

    test('a stick goes and comes', async () => {
      const next = await watching();
      const stick = api.unplug(await disk(2));
      expect((await next(2)).sort()).toEqual(['remove 2', 'unmount E:\\']);
      api.plug(stick);
      expect((await next(2)).sort()).toEqual(['add 2', 'mount E:\\']);
      expect(watcher.snapshot.disks).toEqual(await api.listDisks(PATIENT));
    });

    test('an action is seen', async () => {
      const next = await watching();
      const stick = await volume('E:\\');
      await api.removeMountPoint(stick, 'E:');
      expect(await next(1)).toEqual(['unmount E:\\']);
      await api.addMountPoint(stick, 'X:');
      expect(await next(1)).toEqual(['mount X:\\']);
    });

    test('mount and unmount name their mount points, and refresh resolves after its events', async () => {
      await watching();
      const events = [];
      for (const type of ['mount', 'unmount']) watcher.on(type, (_, mountPoints) => events.push([type, mountPoints]));
      await api.addMountPoint(await volume('E:\\'), 'C:\\stick');
      await watcher.refresh();
      await api.removeMountPoint(await volume('E:\\'), 'C:\\stick');
      expect(await watcher.refresh()).toBe(watcher.snapshot);
      expect(events).toEqual([
        ['mount', ['C:\\stick\\']],
        ['unmount', ['C:\\stick\\']],
      ]);
      await watcher.close();
      await expect(watcher.refresh()).rejects.toMatchObject({ code: 'ERR_INVALID_STATE' });
    });

    test('waitForVolume finds a volume that is there, and one that arrives', async () => {
      const stick = await disk(2);
      const isOnStick = (_, disks) => disks.some(({ instanceId }) => instanceId === stick.instanceId);
      const found = { volume: stick.volumes[0], disks: [stick] };
      expect(await api.waitForVolume(isOnStick, PATIENT)).toEqual(found);
      const pulled = api.unplug(stick);
      await expect(api.waitForVolume(isOnStick, { timeout: 20 })).rejects.toMatchObject({ code: 'ERR_TIMEOUT' });
      const waiting = api.waitForVolume(isOnStick, PATIENT);
      api.plug(pulled);
      expect(await waiting).toEqual(found);
    });

    test('a volume that is low from the start sounds the alarm', async () => {
      const { free } = await volume('A:\\');
      const next = await watching({ lowSpace: { bytes: free + 1 } });
      expect(await next(1)).toEqual(['lowSpace A:\\']);
    });

    test('aborting closes it, and bad options throw', async () => {
      const controller = new AbortController();
      await watching({ signal: controller.signal });
      const closed = once(watcher, 'close');
      controller.abort();
      await closed;
      expect(() => api.watch({ lowSpace: {} })).toThrow('options.lowSpace');
    });
  });

  describe('verifying and locking', () => {
    test('a disk that has been through JSON is given as it is now', async () => {
      const stick = await disk(2);
      expect(await api.verifyDisk(JSON.parse(JSON.stringify(stick)), { protect: ['C:\\a.img'] })).toEqual(stick);
    });

    test.each(['verifyDisk', 'lockDisk'])('%s refuses a wrong target', async (name) => {
      const card = await disk(1);
      expect(await failureOf(api[name](await disk(0)))).toBe('ERR_SYSTEM_DISK');
      expect(await failureOf(api[name]({ ...card, size: 512 }))).toBe('ERR_STALE');
      expect(await failureOf(api[name](card, { protect: ['O:\\a.img'] }))).toBe('ERR_PROTECTED');
      expect(await failureOf(api[name](card, { protect: ['\\\\localhost\\G$'] }))).toBe('ERR_PROTECTED');
      expect(await failureOf(api[name](card, { protect: ['Q:\\a.img'] }))).toBe('ERR_NOT_FOUND');
      expect(await failureOf(api[name](card, { protect: 'C:\\a.img' }))).toBe('ERR_INVALID_ARG_TYPE');
    });

    test('a locked disk is left alone and busy, until it is released', async () => {
      const stick = await disk(2);
      const lock = await api.lockDisk(stick);
      expect(lock.disk).toEqual(stick);
      expect(await volume('E:\\')).toMatchObject({ state: 'unknown', label: null, size: null, problems: [] });
      for (const name of ['lockDisk', 'verifyDisk', 'eject'])
        expect(await failureOf(api[name](stick))).toBe('ERR_BUSY');
      expect(await failureOf(api.removeMountPoint(stick.volumes[0], 'E:'))).toBe('ERR_BUSY');
      await lock[Symbol.asyncDispose]();
      await lock.release();
      expect(await disk(2)).toEqual(stick);
    });

    test('an abort leaves no lock', async () => {
      const [stick, controller] = [await disk(2), new AbortController()];
      const locking = api.lockDisk(stick, { signal: controller.signal });
      controller.abort('enough');
      await expect(locking).rejects.toBe('enough');
      expect(await api.verifyDisk(stick)).toEqual(stick);
    });

    test('a lock ends when the stick is pulled', async () => {
      const stick = await disk(2);
      const lock = await api.lockDisk(stick);
      const pulled = api.unplug(stick);
      await lock.release();
      api.plug(pulled);
      expect(await api.verifyDisk(stick)).toEqual(stick);
    });
  });

  describe('actions', () => {
    test('a stick is removed, and is then stale', async () => {
      const stick = await disk(2);
      await api.eject(stick);
      expect(await numbers()).toEqual([0, 1, 3]);
      expect(await failureOf(api.eject(stick))).toBe('ERR_STALE');
    });

    test('a card leaves its reader and letter behind', async () => {
      const card = await disk(1);
      await api.eject(card);
      expect(await disk(1)).toMatchObject({ hasMedia: false, volumes: [{ state: 'no-media', mountPoints: ['D:\\'] }] });
      expect(await failureOf(api.eject(card))).toBe('ERR_STALE');
      await api.eject(await disk(1));
      await api.eject(await disk(1), { what: 'device' });
      expect(await numbers()).toEqual([0, 2, 3]);
    });

    test('a veto is passed on, and changes nothing', async () => {
      const [stick, veto] = [await disk(2), { kind: 'service', name: 'WSearch' }];
      api.setVeto(stick, veto);
      await expect(api.eject(stick)).rejects.toMatchObject({ code: 'ERR_BUSY', veto });
      await expect(api.disable(stick)).rejects.toMatchObject({ code: 'ERR_BUSY' });
      api.setVeto(stick, null);
      await api.eject(stick);
    });

    test('a disabled disk comes back as it was', async () => {
      const stick = await disk(3);
      await api.disable(stick);
      expect(await numbers()).toEqual([0, 1, 2]);
      await api.enable(stick.instanceId);
      await api.enable(stick.instanceId);
      expect(await disk(3)).toEqual(stick);
    });

    test('a volume is mounted on a folder, and a second time changes nothing', async () => {
      await api.addMountPoint(await volume('D:\\'), 'C:/Sticks/Blue');
      await api.addMountPoint(await volume('D:\\'), 'C:/Sticks/Blue');
      const { volume: found } = await api.locate('C:\\Sticks\\Blue\\a.txt', PATIENT);
      expect(found.mountPoints).toEqual(['D:\\', 'C:\\Sticks\\Blue\\']);
    });

    // prettier-ignore
    test.each([
      ['ejecting the system disk', 'ERR_SYSTEM_DISK', async () => api.eject({ ...(await disk(0)), isSystem: false })],
      ['disabling it', 'ERR_SYSTEM_DISK', async () => api.disable(await disk(0))],
      ['taking its letter', 'ERR_SYSTEM_DISK', async () => api.removeMountPoint(await volume('C:\\'), 'C:')],
      ['another stick on the port', 'ERR_STALE', async () => api.eject({ ...(await disk(2)), size: 512 })],
      ['a formatted volume', 'ERR_STALE', async () => api.removeMountPoint({ ...(await volume('E:\\')), serial: '0000-0001' }, 'E:')],
      ['a letter that is taken', 'ERR_MOUNT_POINT', async () => api.addMountPoint(await volume('E:\\'), 'F:')],
      ['a second letter', 'ERR_MOUNT_POINT', async () => api.addMountPoint(await volume('E:\\'), 'X:')],
      ['a folder on exFAT', 'ERR_MOUNT_POINT', async () => api.addMountPoint(await volume('E:\\'), 'D:\\stick')],
      ['a folder on no drive', 'ERR_MOUNT_POINT', async () => api.addMountPoint(await volume('E:\\'), 'Q:\\stick')],
      ["a subst drive's letter", 'ERR_MOUNT_POINT', async () => api.removeMountPoint(await volume('O:\\'), 'O:')],
      ['a letter that it does not have', 'ERR_MOUNT_POINT', async () => api.removeMountPoint(await volume('E:\\'), 'F:')],
      ['an unknown id', 'ERR_NOT_FOUND', () => api.enable('USBSTOR\\NONE\\0')],
      ['a relative mount point', 'ERR_INVALID_ARG_VALUE', async () => api.addMountPoint(await volume('E:\\'), 'X')],
      ['a letter for a disk', 'ERR_INVALID_ARG_TYPE', () => api.eject('E:')],
      ['an unknown `what`', 'ERR_INVALID_ARG_VALUE', async () => api.eject(await disk(2), { what: 'all' })],
    ])('%s is %s', async (_, code, action) => {
      const before = await api.listDisks(PATIENT);
      expect(await failureOf(action())).toBe(code);
      expect(await api.listDisks(PATIENT)).toEqual(before);
    });

    test('a standard user may only eject', async () => {
      api = await start('workstation', { elevated: false });
      const [stick, letter] = [await disk(2), await volume('E:\\')];
      const denied = [
        () => api.disable(stick),
        () => api.enable(stick.instanceId),
        () => api.removeMountPoint(letter, 'E:'),
        () => api.addMountPoint(letter, 'C:\\stick'),
      ];
      for (const action of denied) expect(await failureOf(action())).toBe('ERR_ACCESS_DENIED');
      await api.eject(stick);
    });

    test('a SAN disk is not removable', async () => {
      api = await start('server', { elevated: true });
      expect(await failureOf(api.eject(await disk(2)))).toBe('ERR_NOT_REMOVABLE');
    });
  });
}

module.exports = { describeContract, failureOf };
