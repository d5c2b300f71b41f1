import type { Descriptor } from '../../types/facts';
import { trimmed } from './names';

/** Vendor and product as one name, without the `ATA` or `NVMe` that a driver puts where a disk names no vendor. */
export function modelOf({ vendor, product }: Descriptor): string {
  const maker = trimmed(vendor)?.replace(/^(ata|nvme)$/i, '');
  return [maker, trimmed(product)].join(' ').trim();
}
