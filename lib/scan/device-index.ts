import type { DiskFacts, VolumeFacts } from '../../types/facts';
import type { Disk } from '../../types/storage';
import { claimedExtents, isTrusted } from '../model/extents';
import { type DriveKey, driveKeyOf, drivesOf } from '../model/link';
import type { VolumeEntry } from '../model/mount-points';
import { isPending, isUnanswered } from '../model/problems';
import type { Storage } from '../model/storage';

type DeviceFacts = DiskFacts | VolumeFacts;

/** The volume has not said where it lies. */
export function isUnplaced({ facts, volume }: VolumeEntry): boolean {
  const hasAnswered = facts.extents ?? facts.failures.find(({ fact }) => fact === 'open' || fact === 'extents');
  const hasNoExtents = volume.kind === 'network' || volume.kind === 'subst' || volume.kind === 'optical';
  return isUnanswered(facts) && !hasAnswered && !hasNoExtents;
}

/** An unfinished scan: which devices belong together, and what is still unknown. A disk's key is its `instanceId`, and a
 * volume's its `path`. */
export class DeviceIndex {
  /** Whether `isSystem` may still turn false for some disk, once a slow volume has said where it lies. */
  readonly awaitsSystem: boolean;
  readonly #entries: Map<string, VolumeEntry>;
  readonly #disks = new Map<string, [Disk, DiskFacts]>();
  readonly #onDrive = new Map<DriveKey, DeviceFacts[]>();
  /** The SAN disks, and whether each has a system role. */
  readonly #luns = new Map<DeviceFacts, boolean>();
  /** The system's volumes whose extents count only once the disks that they name bear them out. */
  readonly #doubtedSystem: VolumeEntry[];
  readonly #unnumbered: DiskFacts[];

  constructor(readonly storage: Storage) {
    const { facts, entries, diskFacts, systemVolumes } = storage;
    const put = (key: DriveKey, record: DeviceFacts): unknown =>
      this.#onDrive.get(key)?.push(record) ?? this.#onDrive.set(key, [record]);
    for (const [disk, record] of diskFacts) {
      this.#disks.set(disk.instanceId, [disk, record]);
      if (disk.san) this.#luns.set(record, disk.systemRoles.length > 0);
      if (disk.number !== null) put(driveKeyOf(disk), record);
    }
    for (const entry of entries) for (const key of drivesOf(entry)) put(key, entry.facts);
    this.#entries = new Map(entries.map((entry) => [entry.volume.path, entry]));
    this.#unnumbered = facts.disks.filter((record) => isUnanswered(record) && record.number === undefined);
    this.#doubtedSystem = entries.filter((entry) => systemVolumes.known.has(entry.volume) && !isTrusted(entry.facts));
    this.awaitsSystem =
      [facts.system, facts.loaderVolume].some((record) => record && isPending(record)) ||
      entries.some((entry) => systemVolumes.known.has(entry.volume) && isUnplaced(entry) && isPending(entry.facts));
  }

  entryAt(path: string): VolumeEntry | undefined {
    return this.#entries.get(path);
  }

  /** A disk or volume, the disks under it, and every volume on those. */
  around(key: string): DeviceFacts[] {
    const entry = this.#entries.get(key);
    const [disk, record = entry?.facts] = this.#disks.get(key) ?? [];
    const drives = entry ? drivesOf(entry) : disk ? [driveKeyOf(disk)] : [];
    const claimedDisks = [entry ?? [], this.#doubtedSystem]
      .flat()
      .flatMap(({ facts }) => claimedExtents(facts))
      .map((extent) => this.#diskAt(`disk:${extent.disk}`) ?? []);
    const records = [record ?? [], ...drives.map((drive) => this.#onDrive.get(drive) ?? []), ...claimedDisks].flat();
    // Only its WWN tells whether a disk is another path to the LUN that the system runs from.
    if (!records.some((other) => this.#luns.has(other))) return records;
    return [...records, ...[...this.#luns].flatMap(([lun, isSystem]) => (isSystem ? lun : []))];
  }

  /** The devices without whose answers the disks under a volume are not known. */
  hidingDisksOf(path: string): DeviceFacts[] {
    const entry = this.#entries.get(path);
    if (!entry || isUnplaced(entry)) return entry ? [entry.facts] : [];
    return drivesOf(entry).every((key) => this.#diskAt(key)) ? [] : this.#unnumbered;
  }

  #diskAt(key: DriveKey): DeviceFacts | undefined {
    const [first] = this.#onDrive.get(key) ?? [];
    return first?.type === 'disk' ? first : undefined;
  }
}
