'use strict';
// From a disk's bytes to its figures. test/model has the rules for single attributes and drives.
const { diskOf, fixedDisk, scanPatiently } = require('../support/devices');
const { smallMachine } = require('../support/scans');
const simulator = require('../simulator');

const NVME = { descriptor: { product: 'Fast', busType: 17 } };
const SOUND_LOG = { kelvin: 300, spare: 90, spareThreshold: 10, percentUsed: 3, powerOnHours: 100 };

async function withDisk(keys) {
  simulator.load(smallMachine());
  simulator.plug(fixedDisk(3, 'F', keys));
  return diskOf(await scanPatiently({ health: true }), 3);
}

test('each figure of the NVMe log is read from its own place', async () => {
  const counts = { unitsRead: 7, unitsWritten: 11, powerCycles: 13, unsafeShutdowns: 17, mediaErrors: 19 };
  expect((await withDisk({ ...NVME, nvmeHealth: { ...SOUND_LOG, ...counts } })).health).toMatchObject({
    temperature: 27,
    spare: 90,
    percentUsed: 3,
    powerOnHours: 100,
    bytesRead: 7 * 512_000,
    bytesWritten: 11 * 512_000,
    powerCycles: 13,
    unsafeShutdowns: 17,
    mediaErrors: 19,
    reallocatedSectors: null,
    pendingSectors: null,
  });
});

test('an absurd counter of the NVMe log costs only its own figure', async () => {
  const allOnes = 2n ** 64n - 1n;
  const disk = await withDisk({ ...NVME, nvmeHealth: { ...SOUND_LOG, powerCycles: allOnes, mediaErrors: allOnes } });
  expect(disk).toMatchObject({ health: { temperature: 27, powerCycles: null, mediaErrors: null }, problems: [] });
});

test('SMART attributes are read up to the last slot, past empty ones, and without what vendors pack in', async () => {
  const gaps = Array.from({ length: 25 }, () => [0, 0, '000000000000']);
  const smart = [
    [9, 80, '39300000e803'],
    [12, 99, '410100000000'],
    [194, 36, '240012003700'],
    [5, 100, '000000000000'],
    ...gaps,
    [197, 100, '080000000000'],
  ];
  expect((await withDisk({ smart })).health).toMatchObject({
    status: 'warning',
    powerOnHours: 12345,
    powerCycles: 321,
    temperature: 36,
    reallocatedSectors: 0,
    pendingSectors: 8,
    spare: null,
  });
});

test('a failed self-test is read from beside the attributes', async () => {
  const { health } = await withDisk({ smart: [[5, 100, '000000000000']], selfTestStatus: 0x79 });
  expect(health).toMatchObject({ status: 'warning', reasons: ['The last self-test failed'] });
});

test("a SAS disk's prediction has no attributes in it", async () => {
  const disk = await withDisk({ descriptor: { product: 'Enterprise', busType: 10 }, predictFailure: false });
  expect(disk.health).toMatchObject({ status: 'ok', reallocatedSectors: null, powerOnHours: null });
});

test.each([
  ['Virtual_Disk', 'NVME Ultra', 'PCI\\VEN_1414&DEV_00A9\\5&1&0&0'],
  ['NVMe', 'Amazon Elastic B', 'PCI\\VEN_1D0F&DEV_8061\\3&1&0&20'],
  ['NVMe', 'nvme_card-pd', 'PCI\\VEN_1AE0&DEV_001F\\3&1&0&20'],
  ['NVMe', 'VMware Virtual NVMe Disk', 'PCI\\VEN_15AD&DEV_07F0\\4&1&0&00B8'],
  ['NVMe', 'QEMU NVMe Ctrl', 'PCI\\VEN_1B36&DEV_0010\\3&1&0&20'],
])('%s %s is a guest with no wear of its own, and is not removable', async (vendor, product, controller) => {
  const disk = await withDisk({
    nodes: [
      {
        instanceId: 'SCSI\\DISK&VEN_NVME&PROD_X\\6&1&0&000000',
        friendlyName: `${vendor} ${product}`,
        removalPolicy: 3,
      },
      { instanceId: controller, service: 'stornvme' },
    ],
    descriptor: { vendor, product, busType: 17 },
    nvmeHealth: { ...SOUND_LOG, percentUsed: 255 },
  });
  expect(disk).toMatchObject({ virtual: { kind: 'guest' }, isRemovable: false, health: null, problems: [] });
});
