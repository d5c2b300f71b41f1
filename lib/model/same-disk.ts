// The one home of "is this the same disk?". Each comparison gives true, false, or null where it cannot tell.
import type { Bus, Disk } from '../../types/storage';
import { checkDiskArgument, wrongType } from '../arguments';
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

const hasDriveSerial = (disk: Disk): boolean => DRIVE_BUSES.includes(disk.bus) || isSdCard(disk);

/** A signature of 0 is none. */
export const realTableIdOf = ({ tableId }: Disk): string | null => (/[1-9a-f]/.test(tableId ?? '') ? tableId : null);

/** A USB bridge's is made up. */
const worldWideNameOf = ({ usb, wwn, san }: Disk): string | null => (usb ? null : (wwn ?? san?.wwn ?? null));

function compareSerials(a: Disk, b: Disk): boolean | null {
  if (!a.serial || !b.serial) return null;
  // Which of its serials a disk goes by depends on the calls that answered.
  const hasSerialOf = (disk: Disk, { serial }: Disk): boolean =>
    sameName(disk.serial, serial) || sameName(trimmed(disk.rawSerial), serial);
  if (hasSerialOf(a, b) || hasSerialOf(b, a)) return true;
  return !(a.rawSerial && b.rawSerial) && sameName(a.usb?.serial, b.usb?.serial) ? null : false;
}

/** By the ids that partitioning and formatting write. A copy has them too, and a disk loses them when it is wiped. */
function compareContents(a: Disk, b: Disk): boolean | null {
  const serialsOf = ({ volumes }: Disk): string[] => volumes.flatMap(({ serial }) => serial ?? []);
  const [ours, theirs] = [serialsOf(a), serialsOf(b)];
  if (contradicts(a.partitionStyle, b.partitionStyle) || contradicts(a.tableId, b.tableId)) return false;
  if (ours.length === 0 || theirs.length === 0) return realTableIdOf(a) && b.tableId ? true : null;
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

/** Some docks give their own serial for each bay. The bays' ids differ in the last part alone, which is the LUN. */
function areTwoBays(a: Disk, b: Disk): boolean {
  const dockOf = ({ instanceId }: Disk): string => instanceId.replace(/&\w+$/, '');
  return sameName(a.usb?.port, b.usb?.port) && sameName(dockOf(a), dockOf(b)) && !sameName(a.instanceId, b.instanceId);
}

/** By what the hardware says of itself. `true` is no proof where devices share their names. */
function compareHardware(a: Disk, b: Disk): boolean | null {
  const both = (test: (disk: Disk) => unknown): boolean => [a, b].every(test);
  const canGrow = ({ san, virtual, bus }: Disk): unknown => san ?? virtual ?? ['raid', 'sas', 'scsi'].includes(bus);
  if (contradicts(a.size, b.size) && !both(canGrow)) return false;
  if (isInReader(a) || isInReader(b)) return both((disk) => disk.hasRemovableMedia !== false) ? null : false;

  const serials = compareSerials(a, b);
  // Before the world-wide names, which cheap drives share.
  if (serials === false && both(hasDriveSerial)) return false;
  if (both(worldWideNameOf)) return worldWideNameOf(a) === worldWideNameOf(b);
  if (!a.usb !== !b.usb) {
    // An enclosure or a reader has a name of its own, and can hide the serial of what was put in it.
    const mayBeMoved = !contradicts(a.hasRemovableMedia, b.hasRemovableMedia) && compareContents(a, b);
    if (serials === false) return mayBeMoved ? null : false;
  } else if (serials === false || contradicts(a.model, b.model)) return false;
  if (both((disk) => disk.usb && disk.hasRemovableMedia) && a.usb?.serial !== b.usb?.serial) {
    // Of two sticks with one USB serial, Windows lets only the first keep it.
    return both((disk) => disk.usb?.serial) ? false : null;
  }
  return serials && !PLACEHOLDER.test(a.serial ?? '') && !areTwoBays(a, b) ? true : null;
}

/** Whether equal hardware is proof enough. Cheap sticks share a serial, as do a chip's LUNs and copies of a guest. */
function isOneOfAKind(a: Disk, b: Disk): boolean {
  if (a.usb || b.usb || a.virtual || b.virtual) return false;
  // The namespaces of an NVMe drive differ in their raw serials alone.
  const isOneDrive = hasDriveSerial(a) && a.rawSerial === b.rawSerial;
  return isOneDrive || [a, b].every(worldWideNameOf) || sameName(a.instanceId, b.instanceId);
}

/** Whether Windows took one for the other. Two disks that are plugged in together never share these names. */
function isInSamePlace(a: Disk, b: Disk): boolean {
  const sharesVolume = a.volumes.some(({ path }) => b.volumes.some((other) => sameName(path, other.path)));
  return sharesVolume || (sameName(a.instanceId, b.instanceId) && !contradicts(a.virtual?.file, b.virtual?.file));
}

function checkDisk(name: string, disk: Disk): void {
  checkDiskArgument(name, disk);
  for (const key of ['serial', 'rawSerial'] as const) {
    const value: unknown = disk[key];
    if (value != null && typeof value !== 'string') throw wrongType(`${name}.${key}`, 'a string or null', value);
  }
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
  if (!hardware) return (contents && a.size !== null && a.size === b.size && isInSamePlace(a, b)) || null;
  const areBlank = [a, b].every((disk) => disk.partitionStyle && disk.volumes.every(({ serial }) => !serial));
  return (contents ?? (areBlank && (!!a.usb || !!b.usb || isInSamePlace(a, b)))) || null;
}
