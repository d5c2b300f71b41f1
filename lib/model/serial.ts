import type { DiskFacts } from '../../types/facts';
import type { UsbInfo } from '../../types/storage';
import { sameName } from './names';

const PRINTABLE = /^[\x20-\x7e]*$/;

/** Some ATA drivers give the 20 bytes of IDENTIFY as hex, still in the order of its 16-bit words. */
function decodeAtaHex(serial: string): string {
  if (!/^[0-9a-f]{40}$/i.test(serial)) return serial;
  const text = Buffer.from(serial, 'hex').swap16().toString('latin1');
  return PRINTABLE.test(text) ? text.trim() : serial;
}

/**
 * An NVMe serial is padded to 20 bytes, and Windows may add the controller's number (`_0001`) or the namespace's
 * (`_00000001.`). The short one counts only after the padding: a serial may itself end so.
 */
const NVME_SUFFIX = /(?:(?<=^.{20}|\s)(?:_[0-9a-f]{4,8})+\.?|_[0-9a-f]{8}\.) *$/i;

function withoutNvmeSuffix(serial: string): string {
  const end = serial.search(NVME_SUFFIX);
  return end < 0 ? serial : serial.slice(0, end).replace(/[\s_]+$/, '');
}

/** Stray bytes come from uninitialised memory, so the printable ones beside them are no serial either. */
function cleaned(serial: string | null | undefined): string {
  const text = withoutNvmeSuffix(serial ?? '');
  return PRINTABLE.test(text) ? text.trim() : '';
}

/** One character alone is a stray byte that happens to be printable. */
const usable = (serial: string): string | null => (serial.length > 1 ? serial : null);

export function descriptorSerialOf({ descriptor }: Pick<DiskFacts, 'descriptor'>): string | null {
  return usable(decodeAtaHex(cleaned(descriptor?.serial)));
}

export function adapterSerialOf({ adapterSerial }: Pick<DiskFacts, 'adapterSerial'>): string | null {
  return usable(cleaned(adapterSerial));
}

export function serialOf(facts: Pick<DiskFacts, 'adapterSerial' | 'descriptor'>, usb: UsbInfo | null): string | null {
  const [stored, ofUsb] = [descriptorSerialOf(facts), usable(cleaned(usb?.serial))];
  // Some bridges give the storage serial backwards.
  const isBackwards = sameName(ofUsb, stored && [...stored].reverse().join(''));
  return adapterSerialOf(facts) ?? (isBackwards ? ofUsb : (stored ?? ofUsb));
}
