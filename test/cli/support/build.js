'use strict';
// Small snapshots with every key present, for cases that no example machine has.
const GIB = 2 ** 30;
const MIB = 2 ** 20;
const NOW = '2026-03-01T09:30:00.000Z';

let volumeCount = 0;

function volume(letter, fields = {}) {
  const number = ++volumeCount;
  return {
    path: `\\\\?\\Volume{5ca1ab1e-0000-4000-8000-${String(number).padStart(12, '0')}}\\`,
    device: `\\Device\\HarddiskVolume${number}`,
    kind: 'fixed',
    mountPoints: letter ? [`${letter}:\\`] : [],
    target: null,
    state: 'ready',
    label: null,
    fileSystem: 'NTFS',
    serial: '1A2B-3C4D',
    size: 100 * GIB,
    free: 50 * GIB,
    clusterSize: 4096,
    isReadOnly: false,
    ...{ isOffline: false, features: null, bitLocker: null, isDevDrive: null, isClusterShared: null },
    extents: [],
    problems: [],
    ...fields,
  };
}

function partition(number, offset, size, volumes) {
  const names = { type: '07', kind: 'data', typeName: 'Basic data', guid: null, name: null };
  return { number, offset, size, ...names, isActive: false, isHidden: false, attributes: null, volumes };
}

/** A disk that the volumes fill, one partition each. A volume given to two disks spans them. */
function disk(number, volumes = [], fields = {}) {
  let offset = MIB;
  const partitions = volumes.map((each, index) => {
    const size = each.size ?? GIB;
    each.extents.push({ disk: number, offset, size });
    offset += size;
    return partition(index + 1, offset - size, size, [each]);
  });
  return {
    kind: 'disk',
    number,
    path: `\\\\.\\PhysicalDrive${number}`,
    interfacePath: null,
    instanceId: `SCSI\\DISK&VEN_ACME\\5&1&0&${number}`,
    name: 'Acme Disk',
    ...{ vendor: 'Acme', model: 'Disk', firmware: '1.0', serial: null, rawSerial: null, bus: 'sata' },
    ...{ size: offset, logicalSectorSize: 512, physicalSectorSize: 4096, hasMedia: true, hasRemovableMedia: false },
    ...{ isRemovable: false, isReadOnly: false, isOffline: false, isSsd: false, isSystem: false, systemRoles: [] },
    ...{ usb: null, san: null, virtual: null, health: null, partitionStyle: 'mbr', tableId: '0badcafe' },
    ...{ isHidden: false, systemReason: null, memberOf: null, location: null, wwn: null },
    ...{ canTrim: null, isClustered: null },
    partitions,
    volumes,
    unallocated: [],
    problems: [],
    ...fields,
  };
}

function health(status = 'ok', fields = {}) {
  const common = { temperature: null, percentUsed: null, powerOnHours: null, powerCycles: null };
  const nvme = { spare: null, unsafeShutdowns: null, mediaErrors: null, bytesRead: null, bytesWritten: null };
  const sata = { reallocatedSectors: null, pendingSectors: null, uncorrectableErrors: null };
  return { status, reasons: [], ...common, ...nvme, ...sata, ...fields };
}

function snapshot(host, disks, volumesWithoutDisk = []) {
  const volumes = [...new Set(disks.flatMap((each) => each.volumes)), ...volumesWithoutDisk];
  return { formatVersion: 1, host, takenAt: NOW, disks, volumes, problems: [] };
}

/** A machine with one volume for each label, from D: on. */
function labelled(...labels) {
  const volumes = labels.map((label, index) => volume(String.fromCharCode(68 + index), { label }));
  return snapshot('PC', [disk(0, volumes)]);
}

module.exports = { GIB, MIB, NOW, volume, disk, health, snapshot, labelled };
