// Finds the private values that a text which is otherwise kept, such as a model, may repeat.
import type { Bus, Disk } from '../../../lib';
import type { TracedScan } from '../../../lib/scan';

const DEVICE_WORDS =
  /^(?:(?:root|usb|pci|scsi|hard|disk|drive|device|volume|storage|space|generic|virtual|microsoft|windows)[ _]?)+$/i;
/** Nobody but its maker names a disk on these. */
const NAMED_BY_MAKER: Bus[] = ['usb', 'ata', 'atapi', 'sata', 'nvme', 'sd', 'mmc', 'ufs'];
/** Anything shorter turns up inside other words by chance. */
export const TELLING_LENGTH = 6;

export const isZero = (text: string): boolean => /^[0{}-]*$/.test(text);

/** Matches any of the texts, however an id respells their spaces. */
export function anyOf(texts: string[]): RegExp {
  const patterns = texts
    .toSorted((a, b) => b.length - a.length)
    .map((text) => {
      const pattern = text.replace(/[^\p{L}\d]/gu, '[^\\p{L}\\d]');
      return text.length < TELLING_LENGTH ? `(?<![a-z\\d])${pattern}(?![a-z\\d])` : pattern;
    });
  return new RegExp(patterns.join('|') || '(?!)', 'giu');
}

/** Every serial and WWN that a device gave, also those of which the scan made nothing. */
export function tellingIdsIn({ snapshot, facts }: TracedScan): string[] {
  const given = facts.disks.flatMap(({ descriptor, adapterSerial, nodes = [] }) => [
    ...[descriptor?.serial, adapterSerial].flatMap((serial) => serial?.split(/[^!-~]/)),
    ...nodes.map(({ instanceId }) => /^USB(?:STOR)?\\.*\\(?:MSFT[23]0)?([^&]*)/i.exec(instanceId)?.[1]),
  ]);
  const concluded = snapshot.disks.flatMap(({ serial, wwn }) => [serial, wwn]);
  // Without a digit it may be a word of the model, which some devices give for a serial.
  return [...given.filter((id) => /[1-9]/.test(id ?? '')), ...concluded].filter(
    (id): id is string => typeof id === 'string' && id.length >= TELLING_LENGTH && !isZero(id),
  );
}

/** Whether it is a maker's name or a kind of device. Devices then have it by right, and give nobody away by it. */
export function isDeviceWord(word: string, disks: Disk[]): boolean {
  const makers = disks.map(({ vendor, model, name }) => (vendor ?? model ?? name).split(/\W/)[0]?.toLowerCase());
  return DEVICE_WORDS.test(word) || makers.includes(word.toLowerCase());
}

/** A disk often comes with its model for a label. */
export function isFactoryLabel(label: string, disks: Disk[]): boolean {
  const pattern = anyOf([label]);
  const isItsModel = ({ bus, model }: Disk): boolean =>
    NAMED_BY_MAKER.includes(bus) && (model ?? '').search(pattern) >= 0;
  return isDeviceWord(label, disks) || disks.some(isItsModel);
}
