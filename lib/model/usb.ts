import type { DeviceNode, UsbLink } from '../../types/facts';
import type { UsbInfo } from '../../types/storage';

const USB_DEVICE = /^USB\\VID_([0-9a-f]{4})&PID_([0-9a-f]{4})([^\\]*)\\(.*)$/i;
const CM_DEVCAP_UNIQUEID = 0x10;
const AT_SUPER_SPEED = 0x1;
const AT_SUPER_SPEED_PLUS = 0x4;
/** Indexed by USB_DEVICE_SPEED. */
const SPEEDS = [1.5, 12, 480, 5000];
/** Windows' own, then VIA's, Etron's and ASUS's. */
const UAS_DRIVER = /uas|^(vusbstor|etronstor|asusstpt)$/i;
/** Windows' bulk-only driver, then the card reader drivers of Realtek, C-Media and ENE. */
const OTHER_DRIVER = /^(usbstor|rtsuer|rtuser|rsusbv?stor|cmiucr|eucr)$/i;

/** A node has an ACPI path too, but only on some machines and ports. */
export function locationOf({ locationPaths }: DeviceNode): string | null {
  return locationPaths?.find((path) => path.includes('USBROOT(')) ?? locationPaths?.[0] ?? null;
}

/** `chain` runs from the disk up to its USB device. */
function usesUas(chain: DeviceNode[]): boolean {
  const hasService = (pattern: RegExp): boolean => chain.some((node) => pattern.test(node.service ?? ''));
  if (hasService(UAS_DRIVER)) return true;
  // Other vendors' UAS drivers go by any name, but like Windows' they put the disk under SCSI.
  return !hasService(OTHER_DRIVER) && /^SCSI\\/i.test(chain[0]?.instanceId ?? '');
}

/** In Mbit/s. */
function speedOf({ speed, flags, plusMegabits }: UsbLink): number | null {
  if (flags & AT_SUPER_SPEED_PLUS) return plusMegabits || 10_000;
  return flags & AT_SUPER_SPEED ? 5000 : (SPEEDS[speed] ?? null);
}

/** The nearest USB device above a disk. One function of a composite device is not the device. */
export function usbDeviceIndex(nodes: DeviceNode[]): number {
  return nodes.findIndex((node) => {
    const match = USB_DEVICE.exec(node.instanceId);
    return match !== null && !/&MI_/i.test(match[3] ?? '');
  });
}

export function usbOf(nodes: DeviceNode[], link?: UsbLink | null): UsbInfo | null {
  const index = usbDeviceIndex(nodes);
  const device = nodes[index];
  if (!device) return null;
  const [, vendorId = '', productId = '', , instance = ''] = USB_DEVICE.exec(device.instanceId) ?? [];
  // Without this capability the id's last part is made up by Windows, from the port.
  const hasSerial = ((device.capabilities ?? 0) & CM_DEVCAP_UNIQUEID) !== 0;
  // An id that comes wholly in lower case has been folded, and the serial must not vary with the API that gave it.
  const serial = /[A-Z]/.test(device.instanceId) ? instance : instance.toUpperCase();
  return {
    vendorId: vendorId.toLowerCase(),
    productId: productId.toLowerCase(),
    serial: (hasSerial && serial.replace(/^MSFT[23]0/i, '')) || null,
    port: locationOf(device),
    isUas: usesUas(nodes.slice(0, index + 1)),
    speed: link ? speedOf(link) : null,
  };
}
