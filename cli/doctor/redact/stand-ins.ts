import type { TracedScan } from '../../../lib/scan';
import { Aliases } from '../../redact/aliases';
import { anyOf, isDeviceWord, isFactoryLabel, isZero, TELLING_LENGTH, tellingIdsIn } from './repeated';
import { Serials } from './serials';

const GUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;
/** The driver's part of an NT name, or the root of another path. Conclusions rest on it. */
const PATH_ROOT =
  /^(?:\\[\\?][?.]\\GLOBALROOT)?\\Device\\(?:Harddisk\d+\\)?[^\\]*|^(?:\\[\\?][?.]\\)?[a-z]:|^\\[\\?][?.]\\(?:UNC(?=\\)|Volume\{[\da-f-]{36}\})/i;
const WINDOWS_NAME = /^(?:Windows|pagefile\.sys|swapfile\.sys|;\w+Redirector|[a-z]:)$/i;
/** How a redirector names a connection: its letter, then the logon's number. */
const CONNECTION = /^;[a-z]:[\da-f]*$/i;
const IMAGE_EXTENSION = /\.(?:a?vhdx?|iso)$/i;

/** Gives each private value of one machine a stand-in of its own kind: the same one wherever the value recurs. */
export class StandIns {
  readonly #aliases = new Aliases();
  readonly #serials: Serials;
  readonly #serialsInText: RegExp;
  readonly #ownersInText: RegExp;
  readonly #labelsInText: RegExp;

  /** `owners`: the names of the host and of its user. */
  constructor(scan: TracedScan, owners: string[]) {
    const { disks, volumes } = scan.snapshot;
    this.#serials = new Serials(disks.flatMap(({ serial, usb }) => [serial ?? '', usb?.serial ?? '']));
    this.#serialsInText = anyOf(tellingIdsIn(scan));
    this.#ownersInText = anyOf(owners.filter((name) => name.length > 2 && !isDeviceWord(name, disks)));
    const labels = volumes.map(({ label }) => label ?? '');
    this.#labelsInText = anyOf(labels.filter((name) => name.length >= TELLING_LENGTH && !isFactoryLabel(name, disks)));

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

  /** A LUN's or a virtual disk's model may be a name that its owner also gave to a volume. */
  readonly model = (text: string): string => this.text(text.replace(this.#labelsInText, (name) => this.label(name)));

  /** An id is enumerator\model\instance, and the instance is often a serial number. */
  readonly instanceId = (id: string): string => {
    const [, kind = '', instance = id] = /^([^\\]+\\[^\\]+\\)(.*)$/s.exec(id) ?? [];
    return this.model(kind) + this.serial(instance);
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
