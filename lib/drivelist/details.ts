import type { Drive } from '../../types/drivelist';
import type { DiskFacts } from '../../types/facts';
import type { Disk } from '../../types/storage';
import { failureOf } from '../model/problems';
import { compareMountPoints } from '../model/mount-points';
import { WIN32 } from '../model/win32-errors';

/** Indexed by STORAGE_BUS_TYPE. drivelist's own names end at 15. */
// prettier-ignore
const BUS_NAMES = [
  'UNKNOWN', 'SCSI', 'ATAPI', 'ATA', '1394', 'SSA', 'FIBRE', 'USB', 'RAID', 'iSCSI', 'SAS', 'SATA', 'SD', 'MMC', 'VIRTUAL',
  'FILEBACKEDVIRTUAL', 'SPACES', 'NVME', 'SCM', 'UFS', 'NVMEOF',
];

function errorOf(facts: DiskFacts, fact: string, step: string): string {
  const failure = failureOf(facts, fact);
  return `Couldn't ${step}: Error ${failure ? (failure.win32 ?? WIN32.INVALID_DATA) : WIN32.TIMEOUT}`;
}

function mountpointsOf({ volumes }: Disk): Drive['mountpoints'] {
  return volumes
    .flatMap(({ mountPoints, label }) => mountPoints.map((path) => ({ path, label })))
    .sort((a, b) => compareMountPoints(a.path, b.path));
}

/** Fills `drive` step by step as drivelist does, and returns the error at which drivelist would stop. */
export function fillDetails(drive: Drive, facts: DiskFacts, disk: Disk | undefined): string | null {
  const { geometry, layout, adapter, alignment } = facts;
  if (failureOf(facts, 'open') || facts.pending?.fact === 'open')
    return errorOf(facts, 'open', 'open handle to device');
  if (!disk?.path) return "Couldn't get device number";
  drive.device = drive.raw = disk.path;
  drive.mountpoints = mountpointsOf(disk);

  if (!geometry) return errorOf(facts, 'geometry', 'get disk geometry');
  drive.size = geometry.size;
  drive.blockSize = geometry.sectorSize;

  if (!layout) return errorOf(facts, 'layout', 'get disk partition table type');
  if (layout.style === 'gpt' || (layout.style === 'mbr' && layout.slotCount % 4 === 0))
    drive.partitionTableType = layout.style;

  if (!adapter) return errorOf(facts, 'adapter', 'get device adapter descriptor');
  drive.busType = BUS_NAMES[adapter.busType] ?? 'INVALID';
  drive.busVersion = `${adapter.major}.${adapter.minor}`;

  drive.blockSize = alignment?.physical || drive.blockSize;
  drive.logicalBlockSize = alignment?.logical || drive.logicalBlockSize;
  drive.isReadOnly = !(facts.writable || facts.isAsleep) || disk.isReadOnly === true;
  return null;
}
