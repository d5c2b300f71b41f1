import type { ByteRange, Disk, Partition, Problem, Snapshot, Volume } from '../../lib';
import { hostName } from '../inventory/host';
import { StandIns } from './stand-ins';

/**
 * Copies snapshots without what identifies a machine or its owner. Every field is named here and none is spread:
 * a field that this version does not know could hold anything, so it is left out.
 */
export function redact(snapshots: Snapshot[]): Snapshot[] {
  const standIns = new StandIns(snapshots);
  return snapshots.map((snapshot) => ({
    formatVersion: snapshot.formatVersion,
    host: standIns.host(hostName(snapshot)),
    takenAt: snapshot.takenAt,
    disks: snapshot.disks.map((disk) => redactDisk(disk, standIns)),
    volumes: snapshot.volumes.map((volume) => redactVolume(volume, standIns)),
    problems: snapshot.problems.map(redactProblem),
    ...(snapshot.filter && { filter: snapshot.filter }),
  }));
}

function unlessNull<T, R>(value: T | null, change: (value: T) => R): R | null {
  return value === null ? null : change(value);
}

function pick<T, K extends keyof T>(source: T, ...keys: K[]): Pick<T, K> {
  return Object.fromEntries(keys.map((key) => [key, source[key]])) as Pick<T, K>;
}

function redactDisk(disk: Disk, standIns: StandIns): Disk {
  const { guid, hexId, instanceId, interfacePath, location, name, path, serial } = standIns;
  return {
    ...pick(disk, 'kind', 'number'),
    path: unlessNull(disk.path, path),
    interfacePath: unlessNull(disk.interfacePath, interfacePath),
    instanceId: instanceId(disk.instanceId),
    name: name(disk.name),
    vendor: unlessNull(disk.vendor, name),
    model: unlessNull(disk.model, name),
    firmware: unlessNull(disk.firmware, name),
    serial: unlessNull(disk.serial, serial),
    rawSerial: unlessNull(disk.rawSerial, serial),
    ...pick(disk, 'bus', 'size', 'logicalSectorSize', 'physicalSectorSize', 'hasMedia', 'hasRemovableMedia'),
    ...pick(disk, 'isRemovable', 'isReadOnly', 'isOffline', 'isHidden', 'isSsd'),
    ...pick(disk, 'isSystem', 'systemRoles', 'systemReason'),
    usb: unlessNull(disk.usb, (usb) => ({
      ...pick(usb, 'vendorId', 'productId'),
      serial: unlessNull(usb.serial, serial),
      port: unlessNull(usb.port, location),
      ...pick(usb, 'isUas', 'speed'),
    })),
    san: unlessNull(disk.san, (san) => ({ isMultipath: san.isMultipath, wwn: unlessNull(san.wwn, hexId) })),
    virtual: unlessNull(disk.virtual, ({ kind, file }) => ({ kind, file: unlessNull(file, path) })),
    memberOf: unlessNull(disk.memberOf, (ids) => ids.map(instanceId)),
    location: unlessNull(disk.location, location),
    ...pick(disk, 'canTrim', 'isClustered'),
    wwn: unlessNull(disk.wwn, hexId),
    health: unlessNull(disk.health, (health) => ({
      ...pick(health, 'status', 'reasons', 'temperature', 'percentUsed', 'powerOnHours', 'powerCycles', 'spare'),
      ...pick(health, 'unsafeShutdowns', 'mediaErrors', 'bytesRead', 'bytesWritten'),
      ...pick(health, 'reallocatedSectors', 'pendingSectors', 'uncorrectableErrors'),
    })),
    partitionStyle: disk.partitionStyle,
    tableId: unlessNull(disk.tableId, guid),
    partitions: disk.partitions.map((partition) => redactPartition(partition, standIns)),
    volumes: disk.volumes.map((volume) => redactVolume(volume, standIns)),
    unallocated: disk.unallocated.map((range): ByteRange => pick(range, 'offset', 'size')),
    problems: disk.problems.map(redactProblem),
  };
}

function redactPartition(partition: Partition, standIns: StandIns): Partition {
  return {
    ...pick(partition, 'number', 'offset', 'size', 'type', 'kind', 'typeName'),
    guid: unlessNull(partition.guid, standIns.guid),
    name: unlessNull(partition.name, standIns.partitionName),
    ...pick(partition, 'isActive', 'isHidden', 'attributes'),
    volumes: partition.volumes.map((volume) => redactVolume(volume, standIns)),
  };
}

function redactVolume(volume: Volume, { hexId, label, name, path }: StandIns): Volume {
  return {
    path: path(volume.path),
    device: unlessNull(volume.device, path),
    kind: volume.kind,
    mountPoints: volume.mountPoints.map(path),
    target: unlessNull(volume.target, path),
    state: volume.state,
    label: unlessNull(volume.label, label),
    fileSystem: unlessNull(volume.fileSystem, name),
    serial: unlessNull(volume.serial, hexId),
    ...pick(volume, 'size', 'free', 'clusterSize', 'isReadOnly', 'isOffline'),
    features: unlessNull(volume.features, (features) => ({
      ...pick(features, 'acls', 'hardLinks', 'sparseFiles', 'reparsePoints', 'namedStreams'),
      ...pick(features, 'compression', 'encryption', 'blockCloning', 'changeJournal'),
    })),
    ...pick(volume, 'bitLocker', 'isDevDrive', 'isClusterShared'),
    extents: volume.extents.map((extent) => pick(extent, 'disk', 'offset', 'size')),
    problems: volume.problems.map(redactProblem),
  };
}

/** A message is free text that may quote a path or a host. The other fields say the same. */
function redactProblem({ code, call, win32 }: Problem): Problem {
  return { code, call, win32, message: `${call}: ${code}${win32 === null ? '' : ` (Windows error ${win32})`}` };
}
