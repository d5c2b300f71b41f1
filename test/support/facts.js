'use strict';
// Facts as the addon hands them over, for testing the conclusions on any system.
const { internal } = require('./internal');
const { buildStorageSync } = internal('lib/model/storage');

const MIB = 2 ** 20;
const GIB = 2 ** 30;

const node = (instanceId, service = null, more) => ({
  instanceId,
  service,
  capabilities: 0,
  locationPaths: null,
  ...more,
});
const failure = (fact, win32) => ({ fact, call: `the ${fact} call`, win32, badReply: null });
const entry = (offset, size, type = '07') => ({ number: 1, offset, size, type, isActive: false, gpt: null });
const mbr = (entries, slotCount = 4) => ({ style: 'mbr', id: '0badcafe', usable: null, slotCount, entries });

/** A sound SATA disk with one partition. The `descriptor` of `more` is merged in; `undefined` takes a fact away. */
function diskFacts(number, more = {}) {
  const descriptor = {
    busType: 11,
    removableMedia: false,
    vendor: null,
    product: 'Disk',
    revision: null,
    serial: `SERIAL${number}`,
  };
  return {
    type: 'disk',
    path: `interface ${number}`,
    isOptical: false,
    instanceId: `SCSI\\DISK\\${number}`,
    properties: { friendlyName: `Disk ${number}`, removalPolicy: 1 },
    nodes: [node(`SCSI\\DISK\\${number}`), node('PCI\\VEN_8086&DEV_8C02\\3&0')],
    number,
    attributes: { isOffline: false, isReadOnly: false },
    geometry: { size: GIB + MIB, sectorSize: 512 },
    layout: mbr([entry(MIB, GIB)]),
    writable: true,
    state: 'done',
    failures: [],
    ...more,
    descriptor: 'descriptor' in more ? more.descriptor && { ...descriptor, ...more.descriptor } : descriptor,
  };
}

/** `\Device\HarddiskVolumeN`, filling the partition of each of `disks`. */
function volumeFacts(number, mountPoints, disks, more) {
  const path = `\\\\?\\Volume{${number}}\\`;
  const extents = disks?.map((disk) => ({ disk, offset: MIB, size: GIB }));
  const target = `\\Device\\HarddiskVolume${number}`;
  return {
    type: 'volume',
    path,
    target,
    isRemote: false,
    driveType: 3,
    extents,
    state: 'done',
    failures: [],
    mountPoints,
    ...more,
  };
}

/** Windows, its loader and no page file are on C:, which is volume 1, unless `system` says otherwise. */
function machineOf({ disks = [], volumes = [], letters = [], system, loaderVolume = null }) {
  const places = { windowsDirectory: 'C:\\Windows', loaderDevice: '\\Device\\HarddiskVolume1', pageFiles: [] };
  const mounts = volumes.map(({ path, mountPoints }) => ({ path, mountPoints, state: 'done', failures: [] }));
  return buildStorageSync({
    disks,
    volumes,
    mounts,
    letters,
    loaderVolume,
    system: { ...places, state: 'done', failures: [], ...system },
  });
}

const diskOf = (more) => machineOf({ disks: [diskFacts(0, more)] }).disks[0];

module.exports = { GIB, MIB, diskFacts, diskOf, entry, failure, machineOf, mbr, node, volumeFacts };
