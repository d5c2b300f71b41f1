'use strict';
// Once the machine is quiet, a watcher's snapshot is what a fresh scan gives, and its events replay to that snapshot.
// WATCH_SEEDS=101-400 tries other seeds.
const simulator = require('../simulator');
const { NEVER, caughtUp, record, sleep, timeOutHangs, without } = require('../support/watching');
const { startLife } = require('./random-life');

const [FIRST_SEED, LAST_SEED] = (process.env.WATCH_SEEDS ?? '1-48').split('-').map(Number);
const STEPS = 20;
const OPTIONS = [
  {},
  { details: true },
  { health: true, healthInterval: 100 },
  { lowSpace: { percent: 10 } },
  { network: true, pooled: true },
  { optical: true, details: true, health: true, healthInterval: 100, lowSpace: { bytes: 1024 } },
];
const SWITCHES = [
  [],
  ['notificationsAbsent'],
  ['notificationsRepeat', 'hangsCancellable'],
  ['notificationsAbsent', 'hangsCancellable'],
];

/** What events tell: a disk's volumes have events of their own, and figures and these two fixed facts have none. */
const told = (device) =>
  without(['volumes', 'mountPoints', 'free', 'temperature', 'isSsd', 'physicalSectorSize'], {
    ...device,
    isReadOnly: device.isReadOnly === true,
  });

function pictureOf({ disks, volumes }) {
  const reachable = volumes.filter(({ state }) => state !== 'no-media');
  return {
    disks: Object.fromEntries(disks.map((disk) => [disk.instanceId, told(disk)])),
    mounts: Object.fromEntries(reachable.flatMap((it) => it.mountPoints.map((path) => [path, told(it)]))),
  };
}

function replay(ready, events) {
  const { disks, mounts } = pictureOf(ready);
  for (const { type, disk, volume, mountPoints } of events) {
    if (disk) expect([type, disk.instanceId in disks]).toEqual([type, type !== 'add']);
    if (type === 'add' || type === 'change') disks[disk.instanceId] = told(disk);
    if (type === 'remove') delete disks[disk.instanceId];
    for (const path of mountPoints ?? []) {
      expect([type, path, mounts[path]?.path]).toEqual([type, path, type === 'mount' ? undefined : volume.path]);
      if (type === 'mount') mounts[path] = volume;
      else delete mounts[path];
    }
    if (type !== 'mount' && type !== 'volumeChange') continue;
    for (const path of Object.keys(mounts)) if (mounts[path].path === volume.path) mounts[path] = told(volume);
  }
  return { disks, mounts };
}

/** While faults last a value may be missing or old, but it never names another device. */
function expectNoMixUp(snapshot) {
  const { disks, volumes } = simulator.current();
  for (const { number, instanceId, volumes: onDisk } of snapshot.disks) {
    const holder = disks.find((disk) => disk.number === number);
    if (holder) expect(instanceId).toBe(holder.nodes[0].instanceId);
    for (const { path } of onDisk) {
      const { extents } = volumes.find(({ guid }) => path.includes(guid));
      if (holder && extents) expect([path, extents[0][0]]).toEqual([path, number]);
    }
  }
}

const seeds = Array.from({ length: LAST_SEED - FIRST_SEED + 1 }, (_, at) => FIRST_SEED + at);

test.each(seeds)('seed %i', async (seed) => {
  const options = { ...OPTIONS[seed % OPTIONS.length], timeout: NEVER };
  const life = startLife(seed, SWITCHES[Math.floor(seed / OPTIONS.length) % SWITCHES.length]);
  const stopTimingOut = timeOutHangs();
  const { watcher, events } = record({ ...options, interval: 2 });
  let ready;
  watcher.on('ready', (snapshot) => (ready = snapshot));

  for (let step = 0; step < STEPS; step++) {
    life.step();
    if (life.below(3) > 0) await sleep(life.below(50));
    if (life.below(8) === 0) await watcher.refresh().then(expectNoMixUp, () => {});
  }
  life.heal();
  stopTimingOut();

  await caughtUp(watcher, options);
  expect(replay(ready, events)).toEqual(pictureOf(watcher.snapshot));
});
