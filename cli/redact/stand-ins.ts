// The one set of rules of what is private, for `--redact` and for doctor: a rule for each kind of text.
import type { Snapshot } from '../../lib';
import { Aliases, GUID } from './aliases';
import { redactPath } from './paths';
import { PublicWords, WORD } from './public-words';
import { Serials } from './serials';

const GUID_OR_WORD = new RegExp(`(${GUID.source})|${WORD.source}`, 'gi');
const WINDOWS_PARTITION_NAME =
  /^(?:Basic data|EFI system|Microsoft (?:reserved|recovery)|LDM (?:meta)?data) partition$/i;
/** Below these, an id has a bus's numbers or a driver's own name, and no model. */
const DRIVERS_ENUMERATOR = /^(?:PCI|ACPI\w*|USB|VMBUS|XEN\w*|ROOT|SWD|HTREE)\\$/i;
/** A step of a location path, with a firmware's name or a bus's numbers: `ACPI(PCI0)`, `SAS(P00T01L00)`. */
const HOP = /^[A-Z]+\((?:\w{0,4}|(?:[A-Z][\dA-F]{2}){1,4})\)$/;
const INTERFACE_PATH = /^(\\\\\?\\)([^#]+)#([^#]+)#(.*)(#\{[\da-f-]{36}\})$/is;

/** Gives each private value a stand-in of its own kind: the same one wherever the value recurs. */
export class StandIns {
  readonly #aliases = new Aliases();
  readonly #words = new PublicWords();
  readonly #serials: Serials;

  /** `owners`: further names of the hosts and of their users. */
  constructor(snapshots: Snapshot[], owners: string[] = []) {
    for (const { disks, host } of snapshots) for (const disk of disks) this.#words.learnFrom(disk, [host, ...owners]);
    const serials = snapshots.flatMap(({ disks }) => disks.flatMap(({ serial, usb }) => [serial, usb?.serial]));
    this.#serials = new Serials(
      serials.flatMap((serial) => serial ?? []),
      this.#aliases,
    );
  }

  readonly host = (name: string): string => this.#aliases.named('host', name.toLowerCase());

  readonly label = (text: string): string => text && this.#aliases.named('label', text);

  readonly partitionName = (name: string): string => (WINDOWS_PARTITION_NAME.test(name) ? name : this.label(name));

  readonly serial = (text: string): string => this.#serials.redact(text);

  /** A WWN, an MBR signature or a volume's serial number. */
  readonly hexId = (text: string): string => this.#serials.standIn(text);

  /** A disk's or a partition's id: a GUID, in braces or not, or else a signature. */
  readonly guid = (id: string): string =>
    /^(?:\{\})?$/.test(id.replace(GUID, '')) ? this.#aliases.guids(id) : this.hexId(id);

  readonly path = (path: string): string => redactPath(path, this.#aliases);

  /** The name of a device, its maker, its firmware or a file system, with only its public words. */
  readonly name = (text: string): string =>
    text.replace(GUID_OR_WORD, (word, guid?: string) => {
      if (guid) return this.#aliases.guids(guid);
      return this.#words.has(word) ? word : `NAME${this.#aliases.numberOf('word', word.toLowerCase())}`;
    });

  readonly location = (path: string): string => path.replace(/[^#]+/g, (hop) => (HOP.test(hop) ? hop : this.name(hop)));

  /** An id is enumerator\device\instance. The device is often made from a model, and the instance from a serial. */
  readonly instanceId = (id: string): string => {
    if (INTERFACE_PATH.test(id)) return this.interfacePath(id);
    const [, enumerator = '', device = '', instance = id] = /^([^\\]+\\)([^\\]+\\)(.*)$/s.exec(id) ?? [];
    const kept = this.#aliases.guids(enumerator);
    return (
      kept +
      (DRIVERS_ENUMERATOR.test(enumerator) ? this.#aliases.guids(device) : this.name(device)) +
      this.serial(instance)
    );
  };

  /** An instance id in lower case with `#` for each backslash, and then the interface's class. */
  readonly interfacePath = (path: string): string => {
    const [, prefix, enumerator, device, instance, kind] = INTERFACE_PATH.exec(path) ?? [];
    if (!prefix) return this.path(path);
    return prefix + this.instanceId(`${enumerator}\\${device}\\${instance}`).replaceAll('\\', '#').toLowerCase() + kind;
  };
}
