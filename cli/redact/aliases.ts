const GUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;
/** Parts of a path that Windows names, and that say what a bug report needs to say. */
const WINDOWS_SEGMENT =
  /^(?:|\?{1,2}|\.|[a-z]:|UNC|GLOBALROOT|Device|Mup|LanmanRedirector|WebDavRedirector|RdpDr|HarddiskDmVolumes|(?:HarddiskVolume|Harddisk|Partition|PhysicalDrive|Volume|CdRom|Floppy|ImDisk|Ramdisk)\d+)$/i;

/**
 * Gives each private value a stand-in: the same one wherever the value recurs. Stand-ins are counted and not hashed,
 * since a hash of a short name can be guessed back.
 */
export class Aliases {
  private readonly seen = new Map<string, Map<string, number>>();

  /** `host-1`, `label-2`. */
  named(kind: string, value: string): string {
    return `${kind}-${this.numberOf(kind, value)}`;
  }

  hex(kind: string, value: string, digits: number): string {
    return this.numberOf(kind, value.toLowerCase()).toString(16).padStart(digits, '0');
  }

  guid(value: string): string {
    return `00000000-0000-4000-8000-${this.hex('guid', value, 12)}`;
  }

  /** Replaces each name on its own, so that what lay inside a folder still does. */
  path(value: string): string {
    return value
      .split('\\')
      .map((segment) => this.segment(segment))
      .join('\\');
  }

  private segment(segment: string): string {
    if (WINDOWS_SEGMENT.test(segment)) return segment;
    if (/^(?:Volume)?\{\}$/.test(segment.replace(GUID, ''))) return segment.replace(GUID, (guid) => this.guid(guid));
    const imageExtension = /\.(?:a?vhdx?|iso)$/i.exec(segment)?.[0] ?? '';
    return this.named('name', segment.toLowerCase()) + imageExtension;
  }

  private numberOf(kind: string, value: string): number {
    const numbers = this.seen.get(kind) ?? new Map<string, number>();
    this.seen.set(kind, numbers);
    const number = numbers.get(value) ?? numbers.size + 1;
    numbers.set(value, number);
    return number;
  }
}
