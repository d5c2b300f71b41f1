import type { DeviceNode, DiskFacts, Failure } from '../../types/facts';
import type { Disk } from '../../types/storage';
import { busOf } from '../model/descriptor';
import { WIN32 } from '../model/win32-errors';

const BUS_TYPES = Array.from({ length: 32 }, (_, busType) => busType);
const [NO_REMOVAL, SURPRISE_REMOVAL] = [1, 3];
const NAA_IDENTIFIER = { codeSet: 1, type: 3, association: 0 };

/** The calls at whose failure drivelist stops. */
const FACTS_BY_CALL: Record<string, string> = {
  CreateFileW: 'open',
  IOCTL_DISK_GET_DRIVE_GEOMETRY_EX: 'geometry',
  IOCTL_DISK_GET_DRIVE_LAYOUT_EX: 'layout',
};

function failuresOf({ problems, hasMedia }: Disk): Failure[] {
  if (hasMedia === false) return [{ fact: 'geometry', call: '', win32: WIN32.NOT_READY, badReply: null }];
  return problems.map(({ call, code, win32 }) => ({
    fact: FACTS_BY_CALL[call] ?? '',
    call,
    win32: code === 'timeout' ? WIN32.TIMEOUT : win32,
    badReply: null,
  }));
}

const nodeOf = (instanceId: string): DeviceNode => ({
  instanceId,
  service: null,
  capabilities: null,
  locationPaths: null,
});

/** The facts that most likely led to a disk, as far as drivelist's fields and the rule for stacks read them. */
export function factsOf(disk: Disk): DiskFacts {
  const { instanceId, size, logicalSectorSize, physicalSectorSize, partitionStyle } = disk;
  const busType = BUS_TYPES.find((type) => busOf(type) === disk.bus) ?? 0;
  const wwn = disk.wwn ?? disk.san?.wwn;
  const sectorSize = logicalSectorSize ?? 512;
  const style = partitionStyle === 'gpt' || partitionStyle === 'mbr' ? partitionStyle : 'raw';
  // Windows expects a LUN, a mounted file and a Space to go away, though they are not `isRemovable`.
  const isHotPlug = disk.isRemovable || disk.san || (disk.virtual && disk.virtual.kind !== 'guest');
  return {
    type: 'disk',
    state: 'done',
    path: instanceId,
    instanceId,
    isOptical: false,
    isHiddenInterface: false,
    properties: {
      friendlyName: disk.name,
      description: null,
      enumerator: null,
      hardwareIds: [`${(disk.vendor ?? '').padEnd(8)}${(disk.model ?? '').padEnd(16)}`.replace(/[ ,]/g, '_')],
      removalPolicy: isHotPlug ? SURPRISE_REMOVAL : NO_REMOVAL,
    },
    // A snapshot has no device nodes, so a disk is real unless `virtual` says otherwise.
    nodes: [nodeOf(instanceId), nodeOf(`PCI\\${disk.bus}`)],
    descriptor: {
      busType,
      removableMedia: disk.hasRemovableMedia === true,
      vendor: disk.vendor,
      product: disk.model,
      revision: disk.firmware,
      serial: disk.rawSerial,
    },
    adapter: { busType, major: 2, minor: 0 },
    identifiers: wwn ? [{ ...NAA_IDENTIFIER, hex: wwn }] : [],
    backingFiles: disk.virtual?.file ? [{ level: 1, hostVolume: disk.virtual.file, relativePath: null }] : [],
    geometry: size === null ? undefined : { size, sectorSize },
    layout: partitionStyle === null ? undefined : { style, id: '', usable: null, slotCount: 4, entries: [] },
    alignment: physicalSectorSize === null ? undefined : { logical: sectorSize, physical: physicalSectorSize },
    writable: disk.isReadOnly === false || undefined,
    failures: failuresOf(disk),
  };
}
