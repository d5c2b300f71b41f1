'use strict';
// The rows follow the documented properties of the storage classes. They are not a recording.
const { QUERIES } = require('../../support/internal').internal('cli/doctor/cmdlets');

const MIB = 2 ** 20;
const DATA = 'ebd0a0a2-b9e5-4433-87c0-68b6b72699c7';
const DISK_ID = '11111111-aaaa-4aaa-8aaa-111111111111';
const PARTITION_ID = '22222222-bbbb-4bbb-8bbb-222222222222';
const VOLUME = `\\\\?\\Volume{${PARTITION_ID}}\\`;

/** Answers in which each property that is not given is null. */
function answersOf(given) {
  const nulls = ({ properties }) => Object.fromEntries(Object.keys(properties).map((name) => [name, null]));
  const rowsOf = ([name, query]) => [name, (given[name] ?? []).map((row) => ({ ...nulls(query), ...row }))];
  return Object.fromEntries(Object.entries(QUERIES).map(rowsOf));
}

function ourSide() {
  const volume = {
    ...{ path: VOLUME, device: '\\Device\\HarddiskVolume3', kind: 'fixed', mountPoints: ['C:\\', 'D:\\Mount\\'] },
    ...{ state: 'ready', fileSystem: 'NTFS', label: null, size: 99 * MIB, clusterSize: 4096, extents: [{ disk: 0 }] },
    ...{ isOffline: false, bitLocker: 'on', isClusterShared: false, problems: [] },
  };
  const data = { number: 1, offset: MIB, size: 100 * MIB, type: DATA, guid: PARTITION_ID, volumes: [volume] };
  const logical = { number: 1, offset: 2 * MIB, size: 50 * MIB, type: '07', isActive: false, volumes: [] };
  const disk = {
    ...{ kind: 'disk', hasMedia: true, size: 200 * MIB, logicalSectorSize: 512, physicalSectorSize: 4096 },
    ...{ isOffline: false, isReadOnly: false, isClustered: false, memberOf: null, problems: [] },
  };
  const gpt = {
    ...{ ...disk, number: 0, isSystem: true, partitionStyle: 'gpt', tableId: DISK_ID, partitions: [data] },
    ...{ bus: 'nvme', name: 'Acme NV 1', vendor: null, model: 'Acme NV 1', usb: null, isSsd: true },
    ...{ serial: 'S245NX01', rawSerial: '0025_3841_61B6_798A.', wwn: '0025384161b6798a', health: { status: 'ok' } },
  };
  const mbr = {
    ...{ ...disk, number: 1, isSystem: false, partitionStyle: 'mbr', tableId: '0a1b2c3d', partitions: [logical] },
    ...{ bus: 'usb', name: 'Acme Stick USB Device', vendor: 'Acme', model: 'Stick', usb: { serial: 'USB123' } },
    ...{ serial: 'AB12CD', rawSerial: 'AB12CD  ', wwn: null, isSsd: null, health: null },
  };
  return { snapshot: { disks: [gpt, mbr], volumes: [volume], problems: [] }, gpt, mbr, data, logical, volume };
}

function windowsSide() {
  const disk = { Size: 200 * MIB, LogicalSectorSize: 512, PhysicalSectorSize: 4096, IsOffline: false };
  Object.assign(disk, { IsReadOnly: false, IsBoot: false, IsSystem: false, IsClustered: false });
  const onGpt = { DiskNumber: 0, GptType: `{${DATA}}`, Guid: `{${PARTITION_ID.toUpperCase()}}`, IsOffline: false };
  const onMbr = { DiskNumber: 1, IsActive: false };
  return answersOf({
    disks: [
      {
        ...{ ...disk, Number: 0, IsBoot: true, PartitionStyle: 2, Guid: `{${DISK_ID}}`, BusType: 17 },
        ...{ FriendlyName: 'Acme NV 1', SerialNumber: '0025_3841_61B6_798A.', UniqueIdFormat: 8 },
        ...{ AdapterSerialNumber: 'S245NX01            _0001', UniqueId: 'eui.0025384161B6798A' },
      },
      {
        ...{ ...disk, Number: 1, PartitionStyle: 1, Signature: 0x0a1b2c3d, BusType: 7, FriendlyName: 'Acme Stick' },
        ...{ SerialNumber: 'AB12CD', UniqueIdFormat: 0, UniqueId: 'USBSTOR\\DISK&VEN_ACME\\USB123&0:PC' },
      },
    ],
    partitions: [
      { ...onGpt, PartitionNumber: 1, Offset: MIB, Size: 100 * MIB, AccessPaths: ['D:\\mount\\', 'C:\\', VOLUME] },
      { ...onMbr, PartitionNumber: 0, Offset: MIB, Size: 150 * MIB, MbrType: 0x0f },
      { ...onMbr, PartitionNumber: 1, Offset: 2 * MIB, Size: 50 * MIB, MbrType: 7 },
    ],
    volumes: [{ Path: VOLUME, FileSystem: 'NTFS', FileSystemLabel: '', Size: 99 * MIB, AllocationUnitSize: 4096 }],
    physicalDisks: [{ DeviceId: '0', CannotPoolReason: [7], MediaType: 4, HealthStatus: 0 }],
    encryptableVolumes: [{ DeviceID: VOLUME, ProtectionStatus: 1, ConversionStatus: 1 }],
  });
}

/** A GPT system disk with one mounted volume, and a stick with one logical partition, as each side tells them. */
const agreeingMachine = () => ({ ...ourSide(), facts: { disks: [] }, windows: windowsSide() });

module.exports = { DISK_ID, MIB, PARTITION_ID, VOLUME, agreeingMachine, answersOf };
