'use strict';
const { internal } = require('../support/internal');
const { buildStorage, buildStorageSync } = internal('lib/model/storage');

function manyVolumes() {
  const volumes = Array.from({ length: 500 }, (_, at) => ({
    type: 'volume',
    path: `\\\\?\\Volume{${String(at).padStart(8, '0')}-0000-4000-8000-000000000000}\\`,
    target: `\\Device\\HarddiskVolume${at}`,
    isRemote: false,
    driveType: 3,
    state: 'done',
    failures: [],
  }));
  return { disks: [], volumes, mounts: [], letters: [], system: null, loaderVolume: null };
}

test('a large machine is linked between turns of the event loop, with the same result', async () => {
  let hasTurned = false;
  setImmediate(() => (hasTurned = true));
  const { volumes } = await buildStorage(manyVolumes(), undefined);
  expect(hasTurned).toBe(true);
  expect(volumes).toHaveLength(500);
  expect(volumes).toEqual(buildStorageSync(manyVolumes()).volumes);
});

test('an abort while linking rejects with its reason', async () => {
  const [controller, reason] = [new AbortController(), new Error('enough')];
  const linking = buildStorage(manyVolumes(), controller.signal);
  controller.abort(reason);
  await expect(linking).rejects.toBe(reason);
});
