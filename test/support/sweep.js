'use strict';
// For the tests that disturb each call of a scan in turn.
const { scan } = require('../..');
const simulator = require('../simulator');
const { EVERYTHING, startOn } = require('./scans');

const LIST_CALLS = [
  'SetupDiGetClassDevsW',
  'SetupDiEnumDeviceInterfaces',
  'SetupDiGetDeviceInterfaceDetailW',
  'FindFirstVolumeW',
  'FindNextVolumeW',
  'GetLogicalDrives',
];

/** One device for each branch of the native scan: NVMe, SAN, VHD, USB, optical, a hidden loader volume, a subst. */
function mixedMachine() {
  const [laptop, server] = ['laptop', 'server'].map(simulator.readMachine);
  const stick = simulator.usbStick({ number: 1, letter: 'E' });
  const kept = [2, 6];
  const isKept = ({ extents }) => [0, ...kept].includes(extents[0][0]);
  const disc = { name: 'UDF', label: 'DISC', serial: '1111-2222', size: 2 ** 30, free: 0, cluster: 2048 };
  const drive = {
    kind: 'optical',
    number: 0,
    nodes: [{ instanceId: 'SCSI\\CDROM&VEN_ACME&PROD_DVD\\4&1&0&010000', friendlyName: 'Acme DVD', removalPolicy: 1 }],
    descriptor: { product: 'DVD', busType: 11, removableMedia: true },
    size: disc.size,
    logicalSector: 2048,
  };
  const tray = { device: '\\Device\\CdRom0', guid: '00000009-0000-4000-8000-000000000001', driveType: 5 };
  const systemDisk = { ...laptop.disks[0], layout: server.disks.find(({ number }) => number === 0).layout };
  const sanDisks = server.disks.filter(({ number }) => kept.includes(number));
  return {
    ...server,
    letters: { 'O:': '\\??\\C:\\books' },
    disks: [systemDisk, ...sanDisks, { ...stick.disk, predictFailure: false, temperature: 35 }, drive],
    volumes: [...server.volumes.filter(isKept), ...stick.volumes, { ...tray, mountPoints: ['D:\\'], fileSystem: disc }],
  };
}

/** One device for each detail: a pool and its Space, a cluster's disk, a Dev Drive, BitLocker and a fast USB disk. */
function detailedMachine() {
  const [desktop, pool] = ['details/desktop', 'details/storage-spaces'].map(simulator.readMachine);
  const [system, data, usb] = desktop.disks;
  const isKept = ({ mountPoints, device }) => mountPoints.length > 0 || device === desktop.systemPartition;
  return {
    ...desktop,
    disks: [system, { ...data, clustered: true }, usb, ...pool.disks.slice(3)],
    volumes: desktop.volumes.filter(isKept).map((volume) => ({ ...volume, clusterShared: volume.devDrive })),
  };
}

const SWEEPS = [
  { name: 'a scan', machine: mixedMachine, options: EVERYTHING },
  { name: 'a scan with details', machine: detailedMachine, options: { ...EVERYTHING, details: true, pooled: true } },
];

/** The healthy snapshot of a machine, and the calls that it takes. */
async function recordScan(machine, options = EVERYTHING) {
  const healthy = await startOn(machine, options);
  simulator.startLog();
  await scan(options);
  return { healthy, calls: simulator.calls() };
}

/** One call of each name on each device. */
const distinct = (calls) => [...new Map(calls.map((entry) => [`${entry.call} ${entry.device}`, entry])).values()];

/** The rule that hits a logged call again. */
const ruleFor = ({ call, device }) => ({ call, device: device ?? undefined });

/** For each call, the rule that hits it alone. Numbers would not do: threads take them in another order each time. */
function singleRules(calls) {
  const isAlike = (entry, other) => other.call === entry.call && (!entry.device || other.device === entry.device);
  const earlier = (entry, at) => calls.slice(0, at).filter((other) => isAlike(entry, other)).length;
  return calls.map((entry, at) => ({ ...ruleFor(entry), skip: earlier(entry, at), times: 1 }));
}

/** A disk less what it has from volumes, which another device's fault may rightly change. */
function ownFacts(disk) {
  const partitions = disk.partitions.map((partition) => ({ ...partition, volumes: undefined }));
  return {
    ...disk,
    partitions,
    volumes: undefined,
    isSystem: undefined,
    systemRoles: undefined,
    systemReason: undefined,
  };
}

/** The healthy devices that `snapshot` does not report just as before. */
function changedDevices(healthy, snapshot) {
  const missingFrom = (now, before, describe) => {
    const same = new Set(now.map(describe));
    return before.filter((device) => !same.has(describe(device)));
  };
  return [
    ...missingFrom(snapshot.disks, healthy.disks, (disk) => JSON.stringify(ownFacts(disk))),
    ...missingFrom(snapshot.volumes, healthy.volumes, (volume) => JSON.stringify(volume)),
  ];
}

/** As the simulator's log names it. */
const nameOf = (device) => ('mountPoints' in device ? (device.device ?? device.path) : device.path?.slice(4));

/** The names of the changed devices that a fault of `device` should have left alone. */
function bystandersOf(device, healthy, snapshot) {
  // A VHD is asked for its file through its volume, and a subst drive's questions go to the volume behind it.
  const isItsVhd = ({ virtual, volumes }) => virtual?.file && volumes.some((volume) => nameOf(volume) === device);
  const others = changedDevices(healthy, snapshot).filter((other) => other.kind !== 'subst' && !isItsVhd(other));
  return others.map(nameOf).filter((name) => name !== device);
}

function heldHandles() {
  const { openHandles, deviceInfoSets, findHandles, shellItems } = simulator.counters();
  return openHandles + deviceInfoSets + findHandles + shellItems;
}

module.exports = {
  LIST_CALLS,
  SWEEPS,
  bystandersOf,
  changedDevices,
  distinct,
  heldHandles,
  mixedMachine,
  nameOf,
  recordScan,
  ruleFor,
  singleRules,
};
