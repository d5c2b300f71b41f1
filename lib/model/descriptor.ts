import type { Descriptor } from '../../types/facts';
import type { Bus } from '../../types/storage';
import { trimmed } from './names';

/** Indexed by STORAGE_BUS_TYPE. */
// prettier-ignore
const BUSES: readonly Bus[] = [
  'unknown', 'scsi', 'atapi', 'ata', '1394', 'ssa', 'fibre-channel', 'usb', 'raid', 'iscsi', 'sas', 'sata', 'sd', 'mmc',
  'virtual', 'file-backed', 'storage-spaces', 'nvme', 'scm', 'ufs', 'nvme-of',
];

export function busOf(busType: number | undefined): Bus {
  return BUSES[busType ?? 0] ?? 'unknown';
}

/** Vendor and product as one name, without the `ATA` or `NVMe` that a driver puts where a disk names no vendor. */
export function modelOf({ vendor, product }: Descriptor): string {
  const maker = trimmed(vendor)?.replace(/^(ata|nvme)$/i, '');
  return [maker, trimmed(product)].join(' ').trim();
}
