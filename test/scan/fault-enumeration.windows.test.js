'use strict';
const { DiskError, listDisks, listDisksSync, listVolumes, scan } = require('../..');
const simulator = require('../simulator');
const { EVERYTHING, nothingHeld, smallMachine, startOn } = require('../support/scans');
const { LIST_CALLS } = require('../support/sweep');

let healthy;
beforeEach(async () => (healthy = await startOn(smallMachine())));

test.each(LIST_CALLS)('a failed %s rejects every call that needs it, and names it', async (call) => {
  simulator.fail(call, 1450);
  const callers = [listDisks, scan, async (options) => listDisksSync(options)];
  if (call.startsWith('SetupDi')) expect(await listVolumes(EVERYTHING)).toEqual(healthy.volumes);
  else callers.push(listVolumes);
  for (const caller of callers) {
    const error = await caller(EVERYTHING).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(DiskError);
    expect(error).toMatchObject({ code: 'ERR_ENUMERATION', call, win32: 1450, message: expect.stringContaining(call) });
  }
  await nothingHeld();
});

test('a failure at the last disk gives no list of the others', async () => {
  simulator.fail({ call: 'SetupDiGetDeviceInterfaceDetailW', device: 2 }, 13);
  await expect(listDisks(EVERYTHING)).rejects.toMatchObject({ code: 'ERR_ENUMERATION' });
});

test('a disk that seems gone while it is listed is looked for again', async () => {
  simulator.fail({ call: 'SetupDiGetDeviceInterfaceDetailW', device: 2, times: 3 }, 0xe000020b);
  expect(await listDisks(EVERYTHING)).toEqual(healthy.disks);
});

test('a machine with no disk and no volume is no failure', async () => {
  simulator.load({ disks: [], volumes: [] });
  expect(await scan(EVERYTHING)).toMatchObject({ disks: [], volumes: [] });
});
