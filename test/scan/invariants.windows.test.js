'use strict';
// Holds on every simulated machine and, with no simulator, on the drives of whatever runs it: Wine or real Windows.
const { listDisks, listDisksSync, listVolumes, locateAll, scan } = require('../..');
const { violationsOf } = require('../support/invariants');
const { patienceFor } = require('../support/patience');

const simulator = process.env.SIMULATOR_ADDON ? require('../simulator') : null;

/** Real free space moves between two calls, and a hung device may be given up at another call. */
const steady = (value) =>
  JSON.parse(JSON.stringify(value, (key, field) => (key === 'free' || key === 'problems' ? undefined : field)));

describe.each(simulator?.machineNames() ?? ['this machine'])('%s', (name) => {
  let options;
  let seen;

  beforeAll(async () => {
    options = simulator ? patienceFor(simulator.load(name)) : { timeout: 20_000 };
    const snapshot = await scan(options);
    // Asked before any test ends, which would release the hung calls.
    const [disks, volumes] = await Promise.all([listDisks({ ...options, optical: true }), listVolumes(options)]);
    seen = { snapshot, disks, volumes, syncDisks: listDisksSync(options) };
  });

  test('the snapshot has every field, in its format and order, and its parts fit together', () => {
    expect(seen.snapshot.volumes.length).toBeGreaterThan(0);
    expect(violationsOf(seen.snapshot)).toEqual([]);
  });

  test('it survives JSON', () => {
    expect(JSON.parse(JSON.stringify(seen.snapshot))).toEqual(seen.snapshot);
  });

  test('listDisks, listDisksSync and listVolumes agree with scan', () => {
    const { disks, volumes } = steady(seen.snapshot);
    expect(steady(seen.disks)).toEqual(disks);
    expect(steady(seen.syncDisks)).toEqual(disks.filter(({ kind }) => kind === 'disk'));
    expect(steady(seen.volumes)).toEqual(volumes);
  });

  test('a drive that is ready has a kind', () => {
    const ready = seen.snapshot.volumes.filter(({ state, mountPoints }) => state === 'ready' && mountPoints.length > 0);
    expect(ready.filter(({ kind }) => kind === 'unknown')).toEqual([]);
  });

  test('some disk is the system disk, if there is any', () => {
    const withMedia = seen.snapshot.disks.filter(({ hasMedia }) => hasMedia);
    expect(withMedia.some(({ isSystem }) => isSystem)).toBe(withMedia.length > 0);
  });

  test("locate finds each sound volume by its path and its mount points, with that volume's disks", async () => {
    const { disks, volumes } = seen.snapshot;
    const places = volumes
      .filter(({ kind, state, problems }) => kind !== 'subst' && state !== 'unknown' && problems.length === 0)
      .flatMap((volume) => [volume.path, ...volume.mountPoints].map((path) => ({ path, volume })));
    const results = await locateAll(
      places.map(({ path }) => path),
      options,
    );
    const summary = (volume, under) => [volume.path, ...under.map(({ instanceId }) => instanceId)];
    const disksUnder = (volume) => disks.filter((disk) => disk.volumes.includes(volume));
    expect(places.length).toBeGreaterThan(0);
    expect(results.map(({ value, reason }) => reason ?? summary(value.volume, value.disks))).toEqual(
      places.map(({ volume }) => summary(volume, disksUnder(volume))),
    );
  });
});
