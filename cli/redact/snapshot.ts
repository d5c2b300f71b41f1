import type { ByteRange, Disk, Partition, Problem, Snapshot, Volume } from '../../lib';
import { hostName } from '../inventory/host';
import { Aliases } from './aliases';

const STANDARD_PARTITION_NAME =
  /^(?:Basic data|EFI system|Microsoft (?:reserved|recovery)|LDM (?:meta)?data) partition$/i;

/**
 * Copies snapshots without what identifies a machine or its owner. Every field is named here and none is spread:
 * a field that this version does not know could hold anything, so it is left out.
 */
export function redact(snapshots: Snapshot[]): Snapshot[] {
  const aliases = new Aliases();
  return snapshots.map((snapshot) => ({
    formatVersion: snapshot.formatVersion,
    host: aliases.named('host', hostName(snapshot).toLowerCase()),
    takenAt: snapshot.takenAt,
    disks: snapshot.disks.map((disk) => redactDisk(disk, aliases)),
    volumes: snapshot.volumes.map((volume) => redactVolume(volume, aliases)),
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

function redactDisk(disk: Disk, aliases: Aliases): Disk {
  const serial = (value: string): string => aliases.named('serial', value.trim());
  const path = (value: string): string => aliases.path(value);
  // Some devices repeat the serial number in their name, and the owner names a Storage Space.
  const serials = [disk.serial, disk.usb?.serial].filter((value): value is string => (value?.length ?? 0) >= 6);
  const withoutSerials = (text: string): string =>
    serials.reduce((result, value) => result.replaceAll(value, serial(value)), text);
  const name = (text: string): string =>
    disk.bus === 'storage-spaces' ? aliases.named('label', text) : withoutSerials(text);
  // An instance id is enumerator\model\instance, and the instance is often the serial number.
  const instanceId = (id: string): string =>
    withoutSerials(/^[^\\]*\\[^\\{]*\\/.exec(id)?.[0] ?? '') + aliases.named('instance', id);
  const wwn = (value: string): string => aliases.hex('wwn', value, 32);
  return {
    ...pick(disk, 'kind', 'number'),
    path: unlessNull(disk.path, path),
    instanceId: instanceId(disk.instanceId),
    name: name(disk.name),
    vendor: disk.vendor,
    model: unlessNull(disk.model, name),
    firmware: disk.firmware,
    serial: unlessNull(disk.serial, serial),
    rawSerial: unlessNull(disk.rawSerial, serial),
    ...pick(disk, 'bus', 'size', 'logicalSectorSize', 'physicalSectorSize', 'hasMedia', 'hasRemovableMedia'),
    ...pick(disk, 'isRemovable', 'isReadOnly', 'isOffline', 'isHidden', 'isSsd'),
    ...pick(disk, 'isSystem', 'systemRoles', 'systemReason'),
    usb: unlessNull(disk.usb, (usb) => ({
      ...pick(usb, 'vendorId', 'productId', 'port', 'isUas', 'speed'),
      serial: unlessNull(usb.serial, serial),
    })),
    san: unlessNull(disk.san, (san) => ({ isMultipath: san.isMultipath, wwn: unlessNull(san.wwn, wwn) })),
    virtual: unlessNull(disk.virtual, ({ kind, file }) => ({ kind, file: unlessNull(file, path) })),
    memberOf: unlessNull(disk.memberOf, (ids) => ids.map(instanceId)),
    ...pick(disk, 'location', 'canTrim', 'isClustered'),
    wwn: unlessNull(disk.wwn, wwn),
    health: unlessNull(disk.health, (health) => ({
      ...pick(health, 'status', 'reasons', 'temperature', 'percentUsed', 'powerOnHours', 'powerCycles', 'spare'),
      ...pick(health, 'unsafeShutdowns', 'mediaErrors', 'bytesRead', 'bytesWritten'),
      ...pick(health, 'reallocatedSectors', 'pendingSectors', 'uncorrectableErrors'),
    })),
    partitionStyle: disk.partitionStyle,
    tableId: unlessNull(disk.tableId, (id) => (id.length > 8 ? aliases.guid(id) : aliases.hex('signature', id, 8))),
    partitions: disk.partitions.map((partition) => redactPartition(partition, aliases)),
    volumes: disk.volumes.map((volume) => redactVolume(volume, aliases)),
    unallocated: disk.unallocated.map((range): ByteRange => pick(range, 'offset', 'size')),
    problems: disk.problems.map(redactProblem),
  };
}

function redactPartition(partition: Partition, aliases: Aliases): Partition {
  return {
    ...pick(partition, 'number', 'offset', 'size', 'type', 'kind', 'typeName'),
    guid: unlessNull(partition.guid, (guid) => aliases.guid(guid)),
    name: unlessNull(partition.name, (name) =>
      STANDARD_PARTITION_NAME.test(name) ? name : aliases.named('label', name),
    ),
    ...pick(partition, 'isActive', 'isHidden', 'attributes'),
    volumes: partition.volumes.map((volume) => redactVolume(volume, aliases)),
  };
}

function redactVolume(volume: Volume, aliases: Aliases): Volume {
  const path = (value: string): string => aliases.path(value);
  const serial = (value: string): string => aliases.hex('volume', value, 8).toUpperCase().replace(/^.{4}/, '$&-');
  return {
    path: path(volume.path),
    device: unlessNull(volume.device, path),
    kind: volume.kind,
    mountPoints: volume.mountPoints.map(path),
    target: unlessNull(volume.target, path),
    state: volume.state,
    label: unlessNull(volume.label, (label) => aliases.named('label', label)),
    fileSystem: volume.fileSystem,
    serial: unlessNull(volume.serial, serial),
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
