// The one home of "is this the same disk?". Each comparison gives true, false, or null where it cannot tell.
import type { Bus, Disk } from '../../types/storage';
import { checkObject, wrongValue } from '../arguments';
import { isMediaDrive } from './media-drive';
import { sameName, trimmed } from './names';

/** The buses on which a serial is one drive's. Elsewhere it can be a bridge's, a controller's or an array's. */
export const DRIVE_BUSES: readonly Bus[] = ['ata', 'sata', 'nvme'];

/** What makers leave in place of a serial: zeroes and a last digit, one character repeated, or counting. */
const PLACEHOLDER = /^[0_. ]*.?\.?$|^(.)\1+$|^0?12345678/;

/** Whether both are known, and differ. */
export function contradicts<Value>(a: Value | null | undefined, b: Value | null | undefined): boolean {
  return a != null && b != null && a !== b;
}

/** A card in an SD host controller's slot is a device of its own, with its own name and serial. */
export function isSdCard({ instanceId }: { instanceId: string }): boolean {
  return /^SD\\/i.test(instanceId);
}

/** Which of its serials a disk goes by depends on the calls that answered, so any of them counts. */
function compareSerials(a: Disk, b: Disk): boolean | null {
  if (!a.serial || !b.serial) return null;
  const hasSerialOf = (disk: Disk, { serial }: Disk): boolean =>
    [disk.serial, trimmed(disk.rawSerial), disk.usb?.serial].some((own) => sameName(own, serial));
  // Two disks in one enclosure share its USB serial.
  if (a.usb && b.usb && a.rawSerial && b.rawSerial) return a.rawSerial === b.rawSerial || a.serial === b.serial;
  return hasSerialOf(a, b) || hasSerialOf(b, a);
}

/** By the ids that partitioning and formatting write. A copy has them too, and a disk loses them when it is wiped. */
function compareContents(a: Disk, b: Disk): boolean | null {
  const serialsOf = ({ volumes }: Disk): string[] => volumes.flatMap(({ serial }) => serial ?? []);
  const [ours, theirs] = [serialsOf(a), serialsOf(b)];
  if (contradicts(a.partitionStyle, b.partitionStyle) || contradicts(a.tableId, b.tableId)) return false;
  if (ours.length === 0 || theirs.length === 0) return /[1-9a-f]/.test(a.tableId ?? '') && b.tableId ? true : null;
  // A volume that is locked or silent gives no serial.
  return ours.every((serial) => theirs.includes(serial)) || theirs.every((serial) => ours.includes(serial));
}

/**
 * Whether another device has taken the place of one with the same `instanceId`, as sticks with no USB serial do. A reader
 * with another card is the same device. `all` are the disks beside `next`.
 */
export function isAnotherDevice(previous: Disk, next: Disk, all: Disk[]): boolean {
  const isStick = next.usb !== null && next.hasRemovableMedia === true && !isMediaDrive(next, all);
  return (
    compareSerials(previous, next) === false ||
    contradicts(previous.model, next.model) ||
    (isStick && contradicts(previous.size, next.size))
  );
}

/** Whether the name and serial are those of a drive, and not of the medium in it. Only a reader has a second LUN. */
function isInReader(disk: Disk): boolean {
  const isLaterSlot = disk.hasRemovableMedia === true && /^USBSTOR\\.*&[1-9]$/i.test(disk.instanceId);
  return !isSdCard(disk) && (isLaterSlot || isMediaDrive(disk, []));
}

/** By what the hardware says of itself. `true` means that nothing but a shared serial could be mistaken for it. */
function compareHardware(a: Disk, b: Disk): boolean | null {
  const canGrow = ({ san, virtual, bus }: Disk): boolean => !!san || !!virtual || bus === 'raid' || bus === 'sas';
  if (contradicts(a.size, b.size) && !(canGrow(a) && canGrow(b))) return false;
  if (isInReader(a) || isInReader(b)) {
    return [a, b].some((disk) => disk.hasRemovableMedia === false) ? false : null;
  }
  const serials = compareSerials(a, b);
  // An enclosure can hide the name and serial of the disk that was put in it.
  if (!a.usb !== !b.usb && !serials && !a.hasRemovableMedia && !b.hasRemovableMedia && compareContents(a, b))
    return null;
  if (serials === false || (!a.usb === !b.usb && contradicts(a.model, b.model))) return false;
  if (contradicts(a.usb?.vendorId, b.usb?.vendorId) && !serials) return false;
  const [aName, bName] = [a, b].map((disk) => (disk.usb ? null : (disk.wwn ?? disk.san?.wwn)));
  if (aName && bName) return aName === bName;
  return serials && !PLACEHOLDER.test(a.serial ?? '') ? true : null;
}

/** Whether equal hardware is proof enough. Cheap sticks share a serial, as do a chip's LUNs and copies of a guest. */
function isOneOfAKind(a: Disk, b: Disk): boolean {
  if (a.usb || b.usb || a.virtual || b.virtual) return false;
  const hasWwn = (disk: Disk): boolean => !!(disk.wwn ?? disk.san?.wwn);
  const isDrive = (DRIVE_BUSES.includes(a.bus) || isSdCard(a)) && a.rawSerial === b.rawSerial;
  return isDrive || (hasWwn(a) && hasWwn(b)) || sameName(a.instanceId, b.instanceId);
}

/** Whether Windows took one for the other. Two disks that are plugged in together never share these names. */
function isInSamePlace(a: Disk, b: Disk): boolean {
  const sharesVolume = a.volumes.some(({ path }) => b.volumes.some((other) => sameName(path, other.path)));
  return sharesVolume || (sameName(a.instanceId, b.instanceId) && !contradicts(a.virtual?.file, b.virtual?.file));
}

function checkDisk(name: string, disk: Disk): void {
  checkObject(name, disk);
  const isText = (value: unknown): boolean => value == null || typeof value === 'string';
  const isDisk =
    typeof disk.instanceId === 'string' &&
    [disk.serial, disk.rawSerial, disk.usb?.serial].every(isText) &&
    Array.isArray(disk.volumes) &&
    disk.volumes.every((volume) => typeof volume?.path === 'string');
  if (!isDisk) throw wrongValue(name, 'a Disk from a scan', disk);
}

/**
 * Whether two Disks are the same stick, card or disk, whatever their number, letter and port. It is `null` where the
 * facts cannot tell, as for a stick with the right serial and other contents. It asks Windows nothing, and works on any
 * system and on Disks that have been through JSON.
 *
 * @example
 * const again = (await listDisks()).find((disk) => isSameDisk(disk, stick));
 */
export function isSameDisk(a: Disk, b: Disk): boolean | null {
  checkDisk('a', a);
  checkDisk('b', b);
  if (a.kind !== b.kind || contradicts(a.hasMedia, b.hasMedia)) return false;
  if (a.hasMedia === false && b.hasMedia === false) {
    return isAnotherDevice(a, b, []) ? false : sameName(a.instanceId, b.instanceId) || null;
  }
  const hardware = compareHardware(a, b);
  if (hardware === false) return false;
  if (hardware && isOneOfAKind(a, b)) return true;
  const contents = compareContents(a, b);
  const isBlank = ({ partitionStyle, volumes }: Disk): boolean =>
    partitionStyle !== null && volumes.every(({ serial }) => !serial);
  if (hardware) return (contents ?? (isBlank(a) && isBlank(b))) || null;
  return (contents && a.size !== null && a.size === b.size && isInSamePlace(a, b)) || null;
}
