'use strict';
// drivelist was written against real Windows by other people, so it shows whether the simulator passes for Windows.
const { once } = require('node:events');
const { Worker } = require('node:worker_threads');
const simulator = require('.');
const { list } = require('./drivelist');

const DRIVELIST = require.resolve('./drivelist');
const lettersOf = (drive) => drive.mountpoints.map(({ path }) => path).join('');

async function drivesOf(machine, overrides) {
  simulator.load(machine, overrides);
  return list();
}

test('it describes the laptop in full', async () => {
  expect(await drivesOf('laptop')).toEqual([
    {
      enumerator: 'SCSI',
      busType: 'INVALID', // It has no name for NVMe.
      busVersion: '2.0',
      device: '\\\\.\\PhysicalDrive0',
      devicePath: null,
      raw: '\\\\.\\PhysicalDrive0',
      description: 'SAMSUNG MZFLV512HCJH-000MV',
      partitionTableType: 'gpt',
      error: null,
      size: 512110190592,
      blockSize: 4096,
      logicalBlockSize: 512,
      mountpoints: [{ path: 'C:\\' }],
      isReadOnly: false,
      isSystem: true,
      isVirtual: false,
      isRemovable: false,
      isCard: false,
      isSCSI: true,
      isUSB: false,
      isUAS: false,
    },
  ]);
});

test('it lists the workstation in enumeration order, and takes the floppy for part of disk 0', async () => {
  const drives = await drivesOf('workstation');
  expect(drives.map((drive) => [drive.device.at(-1), lettersOf(drive), drive.isUSB])).toEqual([
    ['2', 'E:\\', true],
    ['0', 'A:\\C:\\N:\\P:\\', false],
    ['3', 'F:\\', true],
    ['1', 'D:\\', true],
  ]);
});

test('it fails on an empty slot, leaves out the DVD drive, and puts the cloud drive on the locked card', async () => {
  const drives = await drivesOf('card-reader');
  expect(drives).toMatchObject([
    { error: "Couldn't get disk geometry: Error 21", size: 0, busType: '', mountpoints: [{ path: 'H:\\' }] },
    { isSystem: true },
    { isReadOnly: true, isCard: false, mountpoints: [{ path: 'E:\\' }, { path: 'G:\\' }] },
  ]);
});

test('it loses volumes with several extents, and knows a VMware disk by its hardware id', async () => {
  const drives = await drivesOf('dynamic-disks');
  expect(drives.map(lettersOf)).toEqual(['C:\\', '', '', 'G:\\']);
  expect(drives.map((drive) => drive.isVirtual)).toEqual([true, true, true, true]);
});

test('it sees a UAS disk as SCSI, and tableless media as having no table', async () => {
  expect(await drivesOf('usb-devices')).toMatchObject([
    { partitionTableType: 'gpt' },
    { busType: 'USB', isUSB: false, isUAS: true },
    { partitionTableType: null, error: null },
    { partitionTableType: 'mbr', blockSize: 4096, logicalBlockSize: 512 },
    { partitionTableType: null, error: null },
  ]);
});

test("it names the server's buses, and sees no folder mount", async () => {
  const drives = await drivesOf('server');
  expect(drives.map((drive) => drive.busType)).toEqual([
    'INVALID',
    'RAID',
    'iSCSI',
    'iSCSI',
    'FILEBACKEDVIRTUAL',
    'SAS',
  ]);
  expect(drives.map(lettersOf)).toEqual(['', 'C:\\', 'S:\\', '', '', '']);
  expect(drives[5]).toMatchObject({ isSystem: true, partitionTableType: null });
});

test('it waits for a stuck device, and reports the others once that answers', async () => {
  simulator.load('troubled');
  const listing = list();
  await simulator.waitFor(({ hungCalls }) => hungCalls === 1);
  for (const stuck of [1, 'Y:']) simulator.clearFaults(stuck);
  simulator.release();
  expect((await listing).map((drive) => drive.error)).toEqual([
    null,
    "Couldn't open handle to device: Error 5",
    "Couldn't get disk partition table type: Error 433",
    null,
    null,
  ]);
});

test.each([
  [1, 1],
  [8, 10],
  [24, 24],
])('with %i disks and %i letters it makes 9D + 3DV device calls, and closes all', async (disks, volumes) => {
  expect(await drivesOf(simulator.generateMachine({ disks, volumes }))).toHaveLength(disks);
  const deviceCalls = 9 * disks + 3 * disks * volumes;
  expect(simulator.counters()).toMatchObject({ deviceCalls, openHandles: 0, deviceInfoSets: 0 });
});

test.each([-1, 4294967295])('it finds no number for a path disk numbered %i', async (number) => {
  expect(await drivesOf({ disks: [{ number, size: 1 << 30 }] })).toMatchObject([
    { error: "Couldn't get device number" },
  ]);
});

test('a Worker sees the machine, even with no environment of its own', async () => {
  const expected = await drivesOf('usb-devices');
  const code = `require(${JSON.stringify(process.env.SIMULATOR_DRIVELIST)}).list()
    .then((drives) => require('worker_threads').parentPort.postMessage(drives))`;
  const [drives] = await once(new Worker(code, { eval: true, env: {}, execArgv: [] }), 'message');
  expect(drives).toEqual(expected);
});

test('a child process sees its machine, also after the addon was unloaded with a Worker', async () => {
  const listing = `require(${JSON.stringify(DRIVELIST)}).list().then((drives) => console.log(drives.length))`;
  const inWorker = `new (require('worker_threads').Worker)(${JSON.stringify(listing)}, { eval: true })`;
  const run = await simulator.runChild('server', ['-e', `${inWorker}.on('exit', () => { ${listing} })`]);
  expect(run).toEqual({ status: 0, stdout: '6\n6\n', stderr: '' });
});

test('without the simulator it finds no disk, as Wine has none', async () => {
  const listing = `require(${JSON.stringify(DRIVELIST)}).list().then(console.log)`;
  expect(await simulator.runChild(null, ['-e', listing])).toMatchObject({ status: 0, stdout: '[]\n' });
});
