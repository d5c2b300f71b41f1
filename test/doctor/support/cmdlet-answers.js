'use strict';
// What the storage cmdlets would say of a machine file, worked out from the file and not from a scan.
const { answersOf } = require('./agreeing-machine');

const HOST = 'WORKSHOP-PC7';
const PARTITION_STYLES = { raw: 0, mbr: 1, gpt: 2 };

const pathOf = ({ guid }) => `\\\\?\\Volume{${guid}}\\`;

function diskRow({ number, nodes, descriptor = {}, layout = { style: 'raw' }, ...disk }) {
  const sector = disk.logicalSector ?? 512;
  return {
    Number: number,
    FriendlyName: [descriptor.vendor?.trim(), descriptor.product?.trim()].filter(Boolean).join(' '),
    SerialNumber: descriptor.serial ?? null,
    AdapterSerialNumber: disk.adapterSerial ?? null,
    UniqueId: disk.wwn?.toUpperCase() ?? `${nodes[0].instanceId}:${HOST}`,
    UniqueIdFormat: disk.wwn ? 3 : 0,
    BusType: descriptor.busType ?? 0,
    Size: disk.size ?? 0,
    LogicalSectorSize: sector,
    PhysicalSectorSize: disk.physicalSector ?? sector,
    PartitionStyle: PARTITION_STYLES[layout.style],
    Guid: layout.style === 'gpt' ? `{${layout.id}}` : null,
    Signature: layout.style === 'mbr' ? parseInt(layout.id, 16) : null,
    IsOffline: Boolean(disk.offline),
    IsReadOnly: Boolean(disk.readOnly || disk.writeProtected),
  };
}

function partitionRows({ number, layout }, volumes) {
  return (layout?.entries ?? []).filter(Boolean).map((entry) => {
    const volume = volumes.find(({ extents }) => extents?.some(([disk, at]) => disk === number && at === entry.offset));
    return {
      DiskNumber: number,
      PartitionNumber: entry.number,
      Offset: entry.offset,
      Size: entry.size,
      ...(layout.style === 'gpt'
        ? { GptType: `{${entry.type}}`, Guid: `{${entry.guid}}` }
        : { MbrType: parseInt(entry.type, 16), IsActive: Boolean(entry.active) }),
      AccessPaths: volume ? [...volume.mountPoints, pathOf(volume)] : null,
    };
  });
}

function volumeRow({ fileSystem, ...volume }) {
  return {
    Path: pathOf(volume),
    FileSystem: fileSystem?.name ?? '',
    FileSystemLabel: fileSystem?.label ?? '',
    Size: Number(fileSystem?.size ?? 0),
    AllocationUnitSize: fileSystem?.cluster ?? null,
  };
}

function cmdletAnswersOn(machine) {
  const disks = machine.disks.filter(({ kind, number, memberOf }) => kind !== 'optical' && number >= 0 && !memberOf);
  const volumes = machine.volumes.filter(({ guid }) => guid);
  return answersOf({
    disks: disks.map(diskRow),
    partitions: disks.flatMap((disk) => partitionRows(disk, volumes)),
    volumes: volumes.map(volumeRow),
    encryptableVolumes: volumes.map((volume) => ({ DeviceID: pathOf(volume) })),
  });
}

module.exports = { HOST, cmdletAnswersOn };
