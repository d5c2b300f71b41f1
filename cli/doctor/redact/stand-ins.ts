import type { TracedScan } from '../../../lib/scan';
import { Aliases } from '../../redact/aliases';
import { Serials } from './serials';

const GUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;
/** The driver's part of an NT name, or the root of another path. Conclusions rest on it. */
const PATH_ROOT =
  /^(?:\\[\\?][?.]\\GLOBALROOT)?\\Device\\(?:Harddisk\d+\\)?[^\\]*|^(?:\\[\\?][?.]\\)?[a-z]:|^\\[\\?][?.]\\(?:UNC(?=\\)|Volume\{[\da-f-]{36}\})/i;
const WINDOWS_NAME = /^(?:Windows|pagefile\.sys|swapfile\.sys|;\w+Redirector|[a-z]:)$/i;
/** How a redirector names a connection: its letter, then the logon's number. */
const CONNECTION = /^;[a-z]:[\da-f]*$/i;
const IMAGE_EXTENSION = /\.(?:a?vhdx?|iso)$/i;
/** A host or user called so is not named by the devices that are. */
const DEVICE_WORD = /^(?:root|usb|pci|scsi|disk|drive|device|volume|storage|generic|virtual|microsoft|server)$/i;
/** Anything shorter turns up inside other words by chance. */
const TELLING_LENGTH = 6;

const isZero = (text: string): boolean => /^[0{}-]*$/.test(text);

/** Matches any of the texts, however an id respells their spaces. */
function anyOf(texts: string[]): RegExp {
  const patterns = texts
    .toSorted((a, b) => b.length - a.length)
    .map((text) => {
      const pattern = text.replace(/[^\p{L}\d]/gu, '[^\\p{L}\\d]');
      return text.length < TELLING_LENGTH ? `(?<![a-z\\d])${pattern}(?![a-z\\d])` : pattern;
    });
  return new RegExp(patterns.join('|') || '(?!)', 'giu');
}

/** Every serial and WWN that a device gave, also those of which the scan made nothing. */
function tellingIdsIn({ snapshot, facts }: TracedScan): string[] {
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

/** Gives each private value of one machine a stand-in of its own kind: the same one wherever the value recurs. */
export class StandIns {
  readonly #aliases = new Aliases();
  readonly #serials: Serials;
  readonly #serialsInText: RegExp;
  readonly #ownersInText: RegExp;

  /** `owners`: the names of the host and of its user. */
  constructor(scan: TracedScan, owners: string[]) {
    const { disks, volumes } = scan.snapshot;
    this.#serials = new Serials(disks.flatMap(({ serial, usb }) => [serial ?? '', usb?.serial ?? '']));
    this.#serialsInText = anyOf(tellingIdsIn(scan));
    const makers = disks.map(({ vendor, model, name }) => (vendor ?? model ?? name).split(/\W/)[0]?.toLowerCase());
    this.#ownersInText = anyOf(
      owners.filter((name) => name.length > 2 && !DEVICE_WORD.test(name) && !makers.includes(name.toLowerCase())),
    );

    // Stand-ins are counted as they are first asked for, and a scan sorts by these.
    const folders = volumes.flatMap(({ mountPoints }) => mountPoints.flatMap((path) => path.split('\\').slice(1)));
    const rank = (folder: string): string => `${folder.toUpperCase()}\\`;
    for (const folder of folders.sort((a, b) => (rank(a) < rank(b) ? -1 : 1))) this.#fileName(folder);
    for (const path of volumes.map((volume) => volume.path).sort()) this.path(path);
    for (const { instanceId } of disks) this.instanceId(instanceId);
  }

  readonly label = (text: string): string => text && this.#aliases.named('label', text);

  readonly serial = (text: string): string => this.#serials.redact(text);

  /** A WWN, an MBR signature or a volume's serial number. Zero means none, and stays. */
  readonly hexId = (text: string): string => (isZero(text) ? text : this.#serials.standIn(text));

  /** Each GUID in the text. */
  readonly guids = (text: string): string =>
    text.replace(GUID, (guid) => (isZero(guid) ? guid : this.#aliases.guid(guid)));

  /** A maker's or a driver's text, which is kept, less whatever private it repeats. */
  readonly text = (text: string): string =>
    this.guids(text)
      .replace(this.#serialsInText, (serial) => this.serial(serial))
      .replace(this.#ownersInText, (name) => this.#aliases.named('owner', name.toLowerCase()));

  /** An id is enumerator\model\instance, and the instance is often a serial number. */
  readonly instanceId = (id: string): string => {
    const [, kind = '', instance = id] = /^([^\\]+\\[^\\]+\\)(.*)$/s.exec(id) ?? [];
    return this.text(kind) + this.serial(instance);
  };

  /** Replaces each name on its own, so that what lay inside a folder still does. */
  readonly path = (path: string): string => {
    const root = PATH_ROOT.exec(path)?.[0] ?? '';
    return this.text(root) + path.slice(root.length).replace(/[^\\]+/g, (name) => this.#fileName(name));
  };

  #fileName(name: string): string {
    if (name === '' || WINDOWS_NAME.test(name)) return name;
    if (CONNECTION.test(name)) return `${name.slice(0, 3)}0`;
    const mark = name.startsWith(';') ? ';' : '';
    return `${mark}name-${this.#aliases.hex('name', name, 4)}${IMAGE_EXTENSION.exec(name)?.[0] ?? ''}`;
  }
}
