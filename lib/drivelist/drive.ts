import type { Drive } from '../../types/drivelist';
import type { DiskFacts } from '../../types/facts';
import type { Disk } from '../../types/storage';
import { isHotPlug } from '../model/disk';
import { failureOf } from '../model/problems';
import { compareMountPoints } from '../model/mount-points';
import { WIN32 } from '../model/win32-errors';

// prettier-ignore
const SCSI_ENUMERATORS = [
  'SCSI', 'SD', 'PCISTOR', 'RTSOR', 'JMCR', 'JMCF', 'RIMMPTSK', 'RIMSPTSK', 'RIXDPTSK', 'TI21SONY', 'ESD7SK', 'ESM7SK',
  'O2MD', 'O2SD', 'VIACR',
];
const USB_ENUMERATORS = ['USBSTOR', 'UASPSTOR', 'VUSBSTOR', 'RTUSER', 'CMIUCR', 'EUCR', 'ETRONSTOR', 'ASUSSTPT'];
const VIRTUAL_HARDWARE_ID = /Arsenal_{9}Virtual_|KernSafeVirtual_{9}|Msft_{4}Virtual_Disk_{4}|VMware__VMware_Virtual_S/;
const VIRTUAL_BUS_TYPES = [14, 15, 16];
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
function fillDetails(drive: Drive, facts: DiskFacts, disk: Disk | undefined): string | null {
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
  drive.logicalBlockSize = alignment?.logical || (facts.isAsleep ? geometry.sectorSize : drive.logicalBlockSize);
  drive.isReadOnly = !(facts.writable || facts.isAsleep) || disk.isReadOnly === true;
  return null;
}

/** `disk` is absent for one path to a multipath LUN, which drivelist lists with an error. */
export function driveOf(facts: DiskFacts, disk: Disk | undefined, holdsSystemFolder: boolean): Drive {
  const { properties, adapter, descriptor } = facts;
  const enumerator = properties?.enumerator || facts.instanceId.replace(/\\.*/, '');
  const isRemovable = isHotPlug(facts) ?? false;
  const isSCSI = SCSI_ENUMERATORS.includes(enumerator);
  const hasVirtualId = VIRTUAL_HARDWARE_ID.test(properties?.hardwareIds?.[0] ?? '');
  const drive: Drive = {
    enumerator,
    busType: '',
    busVersion: '',
    device: '',
    devicePath: null,
    raw: '',
    description: properties?.friendlyName ?? '',
    partitionTableType: null,
    error: null,
    size: 0,
    blockSize: 512,
    logicalBlockSize: 512,
    mountpoints: [],
    isReadOnly: false,
    isSystem: (!isRemovable && ['SCSI', 'IDE'].includes(enumerator)) || holdsSystemFolder || disk?.isSystem === true,
    isVirtual:
      hasVirtualId || [adapter, descriptor].some((reply) => reply && VIRTUAL_BUS_TYPES.includes(reply.busType)),
    isRemovable,
    isCard: enumerator === 'SD',
    isSCSI,
    isUSB: USB_ENUMERATORS.includes(enumerator) || disk?.usb?.isUas === true,
    isUAS: isSCSI && isRemovable && !hasVirtualId && enumerator !== 'SD',
  };
  drive.error = fillDetails(drive, facts, disk);
  if (drive.error === null) {
    drive.isCard = ['SD', 'MMC'].includes(drive.busType);
    drive.isUAS = enumerator === 'SCSI' && drive.busType === 'USB';
    drive.isUSB ||= drive.isUAS;
  }
  return drive;
}
