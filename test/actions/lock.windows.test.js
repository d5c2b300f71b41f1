'use strict';
const { once } = require('node:events');
const { Worker } = require('node:worker_threads');
const { listDisks, listVolumes, locate, scan, verifyDisk, watch } = require('../..');
const { eject, lockDisk, removeMountPoint } = require('win-disks/actions');
const simulator = require('../simulator');
const { closeAfterTest } = require('../simulator/clean-up');
const acting = require('../support/acting');
const { examplesOf, runExample } = require('../support/doc-examples');
const { PATIENT } = require('../support/patience');

const { SECOND_VOLUME, attempt, changingDuring, diskNow, expectRefusal, plugSecondVolume, swapCard } = acting;
const [LOCK, DISMOUNT, UPDATE] = ['FSCTL_LOCK_VOLUME', 'FSCTL_DISMOUNT_VOLUME', 'IOCTL_DISK_UPDATE_PROPERTIES'];
const NOTHING_HELD = { locks: 0, openHandles: 0, registrations: 0 };
const untilNothingIsHeld = () => simulator.waitFor((now) => now.locks + now.openHandles + now.registrations === 0);
const dismounted = () => simulator.current().volumes.filter((volume) => volume.dismounted).length;

let card;

async function locked(disk = card) {
  const lock = await lockDisk(disk, PATIENT);
  closeAfterTest(() => lock.release().catch(() => {}));
  return lock;
}

// The card has a volume with a letter and one without.
beforeEach(async () => {
  simulator.load('card-reader', { elevated: true });
  plugSecondVolume();
  card = await diskNow(0);
});

test('every volume is locked before any is dismounted, and the table is read after the last is unlocked', async () => {
  const { error, steps } = await attempt(async () => {
    const lock = await locked();
    expect(lock.disk).toEqual(card);
    expect([simulator.counters().locks, dismounted()]).toEqual([2, 2]);
    const checkUnlocked = () => expect(simulator.counters().locks).toBe(0);
    await changingDuring({ call: UPDATE }, checkUnlocked, lock.release)();
    await lock.release();
  });
  expect([error, steps]).toEqual([null, [LOCK, LOCK, DISMOUNT, DISMOUNT, UPDATE]]);
  expect(simulator.counters()).toMatchObject(NOTHING_HELD);
  expect(simulator.calls().filter(({ access }) => access & 0x5000_0002)).toEqual([]);
  expect(await diskNow(0)).toEqual(card);
});

test('`await using` releases it', async () => {
  await (await locked())[Symbol.asyncDispose]();
  expect(simulator.counters()).toMatchObject(NOTHING_HELD);
});

test("the manual's example runs", async () => {
  simulator.load('workstation');
  const { code } = examplesOf('docs/actions.md').find(({ heading }) => heading === 'Writing to a disk');
  expect((await runExample(code)).output).toEqual(['Write to \\\\.\\PhysicalDrive2 here']);
  expect(simulator.counters()).toMatchObject(NOTHING_HELD);
});

test.each([
  ['a write-protected card', 0, 2],
  ['an empty slot', 3, 0],
])('%s can be locked', async (_, number, locks) => {
  simulator.update(0, { writeProtected: true });
  const lock = await locked(await diskNow(number));
  expect(simulator.counters().locks).toBe(locks);
  await lock.release();
});

test('a standard user may not lock a fixed disk', async () => {
  simulator.load('field/closed-efi');
  const disk = await diskNow(1);
  await expectRefusal(() => lockDisk(disk), 'ERR_ACCESS_DENIED');
});

test('a disk that gives no number has volumes that nobody can name', async () => {
  simulator.setFaults(0, { number: 1117 });
  const disk = (await listDisks()).find(({ number }) => number === null);
  await expectRefusal(() => lockDisk(disk), 'ERR_WIN32');
});

describe('a volume that is in use', () => {
  beforeEach(() => simulator.update(SECOND_VOLUME, { openFiles: 1 }));

  test('leaves the other unlocked and mounted, and gives ERR_BUSY long before a distant deadline', async () => {
    const start = performance.now();
    const { error, steps } = await attempt(() => lockDisk(card, { timeout: 3_600_000 }));
    expect(error).toMatchObject({
      code: 'ERR_BUSY',
      veto: { kind: 'open-handle', name: expect.stringMatching(/2222/) },
    });
    expect(performance.now() - start).toBeGreaterThan(10_000);
    expect(new Set(steps)).toEqual(new Set([LOCK]));
  });

  const afterFirstTry = async (act, change) => {
    simulator.startLog();
    const outcome = act().catch((error) => error);
    await simulator.waitFor(() => simulator.calls().some(({ call, error }) => call === LOCK && error));
    change();
    return outcome;
  };

  test('is locked once it is let go', async () => {
    await afterFirstTry(locked, () => simulator.update(SECOND_VOLUME, { openFiles: 0 }));
    expect(simulator.counters().locks).toBe(2);
  });

  test('is not mistaken for the card that replaces it', async () => {
    expect(await afterFirstTry(locked, () => swapCard(0))).toMatchObject({ code: 'ERR_STALE' });
    expect(dismounted()).toBe(0);
  });

  test('is given up on an abort', async () => {
    const controller = new AbortController();
    const act = () => lockDisk(card, { signal: controller.signal });
    expect(await afterFirstTry(act, () => controller.abort('enough'))).toBe('enough');
    await untilNothingIsHeld();
  });
});

test.each([
  ['lockDisk', lockDisk],
  ['eject', eject],
])('%s leaves alone a card that is swapped while its only volume is being locked', async (_, act) => {
  simulator.unplug(SECOND_VOLUME);
  const disk = await diskNow(0);
  const { error, steps } = await attempt(
    changingDuring(
      { call: LOCK },
      () => swapCard(0),
      () => act(disk),
    ),
  );
  expect([error.code, steps]).toEqual(['ERR_STALE', [LOCK]]);
});

describe('nothing stays locked', () => {
  const STEPS = [{ call: LOCK }, { call: LOCK, skip: 1 }, { call: DISMOUNT }, { call: DISMOUNT, skip: 1 }];

  test('and both volumes are locked or neither, whichever call fails', async () => {
    simulator.resetCounters();
    await (await lockDisk(card)).release();
    const total = simulator.counters().calls;
    for (let number = total - 30; number <= total; number++) {
      simulator.resetCounters();
      simulator.fail(number, 1117);
      const lock = await lockDisk(card, PATIENT).catch(() => null);
      expect([number, simulator.counters().locks]).toEqual([number, lock ? 2 : 0]);
      await lock?.release().catch(() => {});
      simulator.clearRules();
      expect(simulator.counters()).toMatchObject(NOTHING_HELD);
    }
  });

  test.each([...STEPS, { call: 'IOCTL_STORAGE_CHECK_VERIFY2', skip: 2 }])('after an abort during %j', async (which) => {
    const controller = new AbortController();
    const act = () => lockDisk(card, { signal: controller.signal });
    await expect(changingDuring(which, () => controller.abort('enough'), act)()).rejects.toBe('enough');
    await untilNothingIsHeld();
    expect(await verifyDisk(card)).toEqual(card);
  });

  test('after a timeout', async () => {
    simulator.block(STEPS[3]);
    await expect(lockDisk(card, { timeout: 3000 })).rejects.toMatchObject({ code: 'ERR_TIMEOUT' });
    simulator.release();
    await untilNothingIsHeld();
  });

  test('when the table cannot be read again', async () => {
    const lock = await locked();
    simulator.fail(UPDATE, 1117);
    await expect(lock.release()).rejects.toMatchObject({ code: 'ERR_WIN32', call: UPDATE });
    expect(simulator.counters()).toMatchObject(NOTHING_HELD);
  });

  test.each([
    ['reader', () => simulator.unplug(0), () => simulator.plug(simulator.usbStick({ number: 0, letter: 'K' }))],
    ['card', () => simulator.removeMedia(0), (medium) => simulator.insertMedia(0, medium)],
  ])('when the %s is pulled, and the next disk of its number is listed in full', async (_, pull, plug) => {
    const lock = await locked();
    const pulled = pull();
    await untilNothingIsHeld();
    plug(pulled);
    expect((await diskNow(0)).volumes[0].state).toBe('ready');
    await expect(lock.release()).resolves.toBeUndefined();
  });

  test('after the release of a disk whose removal Windows did not announce', async () => {
    simulator.fail('CM_Register_Notification', 0x13);
    const lock = await locked();
    simulator.unplug(0);
    await lock.release();
    expect(simulator.counters()).toMatchObject(NOTHING_HELD);
  });

  const lockInWorker = () =>
    new Worker(
      `const { parentPort, workerData } = require('node:worker_threads');
      parentPort.on('message', () => parentPort.close());
      require(workerData.actions).lockDisk(workerData.card).then(() => parentPort.postMessage('locked'));`,
      { eval: true, workerData: { card, actions: require.resolve('win-disks/actions') } },
    );

  test.each([
    ['ends', (worker) => worker.postMessage('end')],
    ['is terminated', (worker) => worker.terminate()],
  ])('when a Worker %s, whose lock the other threads respect until then', async (_, end) => {
    const worker = lockInWorker();
    await once(worker, 'message');
    expect((await diskNow(0)).volumes).toMatchObject([{ problems: [] }, { problems: [] }]);
    simulator.startLog();
    end(worker);
    await untilNothingIsHeld();
    expect(simulator.calls().map(({ call }) => call)).toContain(UPDATE);
  });

  test('when a Worker is terminated half way', async () => {
    simulator.block(STEPS[3]);
    const worker = lockInWorker();
    await simulator.waitFor(({ hungCalls }) => hungCalls === 1);
    await worker.terminate();
    simulator.release();
    await untilNothingIsHeld();
  });
});

test('a lock that the app no longer refers to outlives the garbage collector, but not the process', async () => {
  const script = `const simulator = require('./test/simulator');
    (async () => {
      await require('./dist/actions').lockDisk((await require('./').listDisks())[0]);
      for (let round = 0; round < 5; round++) await new Promise((resolve) => (gc(), setTimeout(resolve, 20)));
      console.log(simulator.counters().locks);
    })()`;
  expect(await simulator.runChild('card-reader', ['--expose-gc', '-e', script])).toMatchObject({
    status: 0,
    stdout: '1\n',
  });
});

describe('while it is locked', () => {
  /** What Windows does once the app has written a new table. No lock covers the new volume. */
  function replaceSecondVolume() {
    simulator.unplug(SECOND_VOLUME);
    plugSecondVolume({ dismounted: true, mountPoints: ['N:\\'] });
  }

  test('no scan mounts its volumes, old or new, and none reports a problem', async () => {
    await locked();
    replaceSecondVolume();
    const everything = { ...PATIENT, details: true, health: true };
    await Promise.all([scan(everything), listVolumes(everything), locate('N:', everything)]);
    const unasked = { state: 'unknown', label: null, problems: [] };
    expect(await diskNow(0)).toMatchObject({ isSystem: false, volumes: [unasked, unasked], problems: [] });
    expect(dismounted()).toBe(2);
  });

  test('nor does a watcher, which sees them again after the release', async () => {
    const watcher = watch({ interval: 20, ...PATIENT });
    closeAfterTest(() => watcher.close());
    await once(watcher, 'ready');
    const lock = await locked();
    replaceSecondVolume();
    simulator.plug(simulator.usbStick({ number: 7, letter: 'K' }));
    await once(watcher, 'add');
    const { calls } = simulator.counters();
    await simulator.waitFor((now) => now.calls > calls + 200);
    expect(dismounted()).toBe(2);

    await lock.release();
    const states = () => watcher.snapshot.disks[0].volumes.map(({ state }) => state);
    await simulator.waitFor(() => states().join() === 'ready,ready');
  });

  test.each([
    ['verifyDisk', () => verifyDisk(card)],
    ['lockDisk', () => lockDisk(card, { timeout: 2000 })],
    ['eject', () => eject(card, { timeout: 2000 })],
    ['removeMountPoint', () => removeMountPoint(card.volumes[0], card.volumes[0].mountPoints[0])],
  ])('%s gives ERR_BUSY, and the lock stays', async (_, act) => {
    await locked();
    await expect(act()).rejects.toMatchObject({ code: 'ERR_BUSY', message: expect.stringMatching(/this program/) });
    expect(simulator.counters().locks).toBe(2);
  });

  test('another disk can be locked', async () => {
    simulator.plug(simulator.usbStick({ number: 7, letter: 'K' }));
    await Promise.all([locked(), locked(await diskNow(7))]);
    expect(simulator.counters().locks).toBe(3);
  });
});

test('of two calls for a disk with no volume, one gets the lock', async () => {
  simulator.plug({ disk: { ...simulator.usbStick({ number: 7 }).disk, layout: { style: 'raw', entries: [] } } });
  const blank = await diskNow(7);
  const results = await Promise.allSettled([1, 2].map(() => lockDisk(blank, { timeout: 3000 })));
  await Promise.all(results.map(({ value }) => value?.release()));
  expect(results.map(({ reason }) => reason?.code).sort()).toEqual(['ERR_BUSY', undefined]);
});

describe("another program's lock is ERR_BUSY", () => {
  test('when it closes the file system to the scan', async () => {
    simulator.setFaults(card.volumes[0].device, { fileSystem: 5 });
    await expectRefusal(() => verifyDisk(card), 'ERR_BUSY');
  });

  test('and no want of rights when it keeps an administrator from opening the volume', async () => {
    simulator.fail({ call: 'CreateFileW', device: SECOND_VOLUME, skip: 1, times: 1 }, 5);
    await locked();
    expect(simulator.counters().locks).toBe(2);
  });
});
