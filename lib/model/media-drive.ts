import type { Disk } from '../../types/storage';
import { sameName } from './names';

const READER_NAME =
  /card|reader|\bslot|compact ?flash|memory ?stick|storage ?device|massstorageclass|\bcrw\b|(\b|micro|mini)(sd(hc|xc)?|mmc|cf|xd|tf)\b/i;

/**
 * Whether a drive's medium comes and goes while the drive stays. Sticks claim removable media too, so a USB reader is
 * told by being empty, by having several slots, or by its name.
 */
export function isMediaDrive(disk: Disk, all: Disk[]): boolean {
  if (disk.kind === 'optical') return true;
  if (!disk.hasRemovableMedia) return false;
  if (disk.bus !== 'usb' || disk.hasMedia === false || READER_NAME.test(`${disk.vendor} ${disk.model}`)) return true;
  const isOtherSlot = (other: Disk): boolean =>
    other !== disk &&
    other.kind === 'disk' &&
    other.hasRemovableMedia === true &&
    sameName(other.usb?.port, disk.usb?.port);
  return all.some(isOtherSlot);
}
