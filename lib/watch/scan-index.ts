import type { Disk } from '../../types/storage';
import { type DriveKey, driveKeyOf, drivesOf, slotsOf } from '../model/link';
import type { Storage } from '../model/storage';
import type { VolumeEntry } from '../model/mount-points';

/** What a volume's answers say of its drive: true for a medium, false for none. */
function mediumSigns(entry: VolumeEntry): boolean[] {
  const { state, extents } = entry.volume;
  const signs = [];
  if (state === 'ready' || extents.length > 0) signs.push(true);
  if (state === 'no-media' || slotsOf(entry).length > 0) signs.push(false);
  return signs;
}

/** The latest scan, looked up by the paths that a check's records carry. */
export class ScanIndex {
  readonly #entries: Map<string, VolumeEntry>;
  readonly #disks: Map<string, Disk>;
  readonly #signs = new Map<DriveKey, Set<boolean>>();

  constructor(readonly storage: Storage) {
    this.#entries = new Map(storage.entries.map((entry) => [entry.facts.path, entry]));
    this.#disks = new Map([...storage.diskFacts].map(([disk, { path }]) => [path, disk]));
    for (const entry of storage.entries) {
      for (const key of drivesOf(entry)) {
        this.#signs.set(key, new Set([...(this.#signs.get(key) ?? []), ...mediumSigns(entry)]));
      }
    }
  }

  entryAt(path: string): VolumeEntry | undefined {
    return this.#entries.get(path);
  }

  /** Volumes count too: a card can come or go between their probes and the drive's, which leaves half of it known. */
  contradicts(drivePath: string, hasMedia: boolean): boolean {
    const disk = this.#disks.get(drivePath);
    if (!disk) return false;
    return disk.hasMedia === !hasMedia || this.#signs.get(driveKeyOf(disk))?.has(!hasMedia) === true;
  }
}
