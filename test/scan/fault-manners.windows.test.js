'use strict';
// What a scan may and may not do to the machine and to its host process.
const { listDisks, listDisksSync, listVolumes, scan } = require('../..');
const simulator = require('../simulator');
const { NEVER, startOn } = require('../support/scans');
const { mixedMachine } = require('../support/sweep');

const MACHINES = {
  ...Object.fromEntries(simulator.machineNames().map((name) => [name, simulator.readMachine(name)])),
  offline: simulator.readMachine('field/offline-volume'),
  mixed: mixedMachine(),
  generated: simulator.generateMachine({ disks: 24, volumes: 120 }),
};
delete MACHINES.troubled;

describe.each(Object.keys(MACHINES))('a scan of %s', (name) => {
  let calls;
  let counts;
  let reopened;
  beforeAll(async () => {
    // An administrator's open succeeds with any access, so only the simulator's record can tell.
    await startOn(MACHINES[name], { timeout: NEVER });
    simulator.startLog();
    const { disks, volumes } = await scan({ timeout: NEVER });
    // Only other devices' answers tell that a volume is a virtual disk's, and only its file system's that it may be offline.
    const onFiles = disks.filter(({ virtual }) => virtual?.kind === 'file').flatMap((disk) => disk.volumes);
    reopened = [...onFiles, ...volumes.filter(({ isOffline }) => isOffline)].map(({ device }) => device);
    [calls, counts] = [simulator.calls(), simulator.deviceCalls()];
  });

  test('makes at most 12 calls to a disk and 6 to a volume, and 2 more to one that it opens again', () => {
    const substCount = Object.keys(MACHINES[name].letters ?? {}).length;
    const budgetOf = (device) => (device.startsWith('\\Device\\') ? 6 * (1 + substCount) : 12);
    expect(
      Object.entries(counts).filter(([device, count]) => count > budgetOf(device) + 2 * reopened.includes(device)),
    ).toEqual([]);
    const { disks, volumes } = MACHINES[name];
    const total = calls.filter(({ isDeviceCall }) => isDeviceCall).length;
    expect(total).toBeGreaterThan(disks.length);
    expect(total).toBeLessThanOrEqual(12 * disks.length + 6 * (volumes.length + substCount));
  });

  test('opens each other device once, all with access 0, and changes nothing', () => {
    const opens = calls.filter(({ api }) => api === 'CreateFileW');
    expect(opens.length).toBeGreaterThanOrEqual(MACHINES[name].disks.length);
    const opened = opens.map(({ device }) => device);
    expect(reopened).toEqual(expect.arrayContaining(opened.filter((device, at) => opened.indexOf(device) < at)));
    expect(opens.length - new Set(opened).size).toBeLessThanOrEqual(reopened.length);
    expect(opens.filter(({ access }) => access !== 0)).toEqual([]);
    expect(calls.filter(({ changes }) => changes)).toEqual([]);
  });
});

test('an empty slot shows no "insert a disk" box in a host that allows them, and its error mode stays', async () => {
  await startOn('card-reader');
  const hostMode = simulator.getErrorMode();
  simulator.setErrorMode(0);
  try {
    listDisksSync({ timeout: NEVER });
    await listDisks({ timeout: NEVER, optical: true });
    expect((await listVolumes({ timeout: NEVER })).map(({ state }) => state)).toContain('no-media');
    expect([simulator.counters().dialogs, simulator.getErrorMode()]).toEqual([0, 0]);
  } finally {
    simulator.setErrorMode(hostMode);
  }
});
