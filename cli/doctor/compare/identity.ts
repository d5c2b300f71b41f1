// A disk's bus, name and serial. Where both sides mean the same, the expectation takes win-disks' spelling.
import type { Bus, Disk } from '../../../lib';
import type { Row } from '../cmdlets';

/** By MSFT_Disk's BusType. The library's own table is not used, as it is among the things to check. */
// prettier-ignore
const BUSES: readonly Bus[] = [
  'unknown', 'scsi', 'atapi', 'ata', '1394', 'ssa', 'fibre-channel', 'usb', 'raid', 'iscsi', 'sas', 'sata', 'sd', 'mmc',
  'virtual', 'file-backed', 'storage-spaces', 'nvme', 'scm', 'ufs', 'nvme-of',
];

/** Each of Windows' layers pads and punctuates in its own way. */
const bare = (text: string | null): string => (text ?? '').replace(/[^a-z\d]/gi, '').toUpperCase();

function startsAlike(a: string, b: string): boolean {
  return a !== '' && b !== '' && (a.startsWith(b) || b.startsWith(a));
}

/** Get-Disk joins vendor and model. `name` is Device Manager's, which may add "USB Device" or be another altogether. */
function expectedName({ FriendlyName }: Row<'disks'>, ours: Disk | undefined): Partial<Disk> {
  const told = bare(FriendlyName);
  if (!told) return {};
  if (ours && startsAlike(told, bare(ours.name))) return { name: ours.name };
  const isModel = ours && [bare(ours.model), bare(ours.vendor) + bare(ours.model)].includes(told);
  return isModel ? { model: ours.model } : { name: FriendlyName?.trim() };
}

/** Whether `serial` is what is left of Windows' text without its padding and suffix, or what its hex digits spell. */
function isReadFrom(told: string | null, serial: string): boolean {
  const suffix = /_[\da-f]{4}(?:[\da-f]{4}\.)?\s*$/i;
  const spelt = /^(?:[\da-f]{4})+$/i.test(told ?? '') ? Buffer.from(told ?? '', 'hex').swap16() : null;
  return [told, told?.replace(suffix, ''), spelt?.toString('latin1')].some((text) => bare(text ?? '') === bare(serial));
}

/** Get-Disk gives the device's bytes as they are. `serial` is cleaned, and may come from the adapter or from USB. */
function expectedSerial(row: Row<'disks'>, ours: Disk | undefined): Partial<Disk> {
  const told = [row.AdapterSerialNumber, row.SerialNumber].filter(bare);
  if (told.length === 0) return {};
  const { serial = null, rawSerial = null, usb, bus } = ours ?? {};
  if (serial !== null && told.some((text) => isReadFrom(text, serial))) return { serial };
  // Older Windows does not show the adapter's serial.
  const isFromAdapter = bus === 'nvme' && !bare(row.AdapterSerialNumber);
  const isStray = !/^[ -~]{2,}$/.test(rawSerial?.trim() ?? '');
  const isNotFromBytes = isStray ? serial === null || serial === usb?.serial : isFromAdapter && serial !== null;
  const hasSameBytes = rawSerial !== null && bare(rawSerial) === bare(row.SerialNumber);
  return isNotFromBytes && hasSameBytes ? { rawSerial } : { serial: told[0]?.trim() };
}

export function expectedIdentity(row: Row<'disks'>, ours: Disk | undefined): Partial<Disk> {
  const bus = BUSES[row.BusType ?? 0] ?? 'unknown';
  // To Get-Disk a Storage Space has the name that its owner gave it.
  return { bus, ...(bus !== 'storage-spaces' && expectedName(row, ours)), ...expectedSerial(row, ours) };
}
