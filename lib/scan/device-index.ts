import type { DiskFacts, MountsFacts, VolumeFacts } from '../../types/facts';
import type { Disk } from '../../types/storage';
import { claimedExtents, isTrusted } from '../model/extents';
import { type DriveKey, driveKeyOf, drivesOf, isAccountedFor } from '../model/link';
import type { VolumeEntry } from '../model/mount-points';
import { isPartitionDevice } from '../model/names';
import { isPending, isUnanswered } from '../model/problems';
import type { Storage } from '../model/storage';

type DeviceFacts = DiskFacts | VolumeFacts | MountsFacts;

const recordsOf = ({ facts, mounts }: VolumeEntry): DeviceFacts[] => (mounts ? [facts, mounts] : [facts]);
const claimedDrives = ({ facts }: VolumeEntry): DriveKey[] =>
  claimedExtents(facts).map(({ disk }): DriveKey => `disk:${disk}`);

/** The volume has not said where it lies. */
export function isUnplaced({ facts, volume }: VolumeEntry): boolean {
  const hasAnswered = facts.extents ?? facts.failures.find(({ fact }) => fact === 'open' || fact === 'extents');
  const hasNoExtents = volume.kind === 'network' || volume.kind === 'subst' || volume.kind === 'optical';
  return isUnanswered(facts) && !hasAnswered && !hasNoExtents;
}

/** Whether the volume could be that of a partition on the disk, for all that its name and drive type tell. */
export function mayLieOn({ volume: { device, kind } }: VolumeEntry, { hasRemovableMedia }: Disk): boolean {
  const otherKind = hasRemovableMedia ? 'fixed' : 'removable';
  return (device === null || isPartitionDevice(device)) && (hasRemovableMedia === null || kind !== otherKind);
}

/** The volumes that have not said where they lie, and may be in a partition of the disk that has no known one. */
export function unplacedOn(disk: Disk, { entries }: Storage): VolumeEntry[] {
  return isAccountedFor(disk) ? [] : entries.filter((entry) => isUnplaced(entry) && mayLieOn(entry, disk));
}

/** Whether `isSystem` may still turn false for some disk, once a slow device has answered. */
function awaitsSystem({ facts, entries, diskFacts, systemVolumes }: Storage): boolean {
  // A system disk may yet tell that it is no VHD, or where its file lies.
  const mayLeadOn = ([disk, record]: [Disk, DiskFacts]): boolean =>
    disk.isSystem && isPending(record) && (disk.systemRoles.length > 0 || disk.virtual !== null || !record.nodes);
  return (
    [facts.system, facts.loaderVolume].some((record) => record && isPending(record)) ||
    entries.some((entry) => systemVolumes.known.has(entry.volume) && isUnplaced(entry) && isPending(entry.facts)) ||
    [...diskFacts].some(mayLeadOn) ||
    (systemVolumes.mayBeOthers && facts.mounts.some(isPending))
  );
}

/**
 * An unfinished scan: which devices belong together, and what is still unknown. A disk's key is its `instanceId`, and a
 * volume's its `path`.
 */
export class DeviceIndex {
  readonly #awaitsSystem: boolean;
  readonly #entries: Map<string, VolumeEntry>;
  readonly #disks = new Map<string, [Disk, DiskFacts]>();
  readonly #byRecord = new Map<DeviceFacts, Disk>();
  readonly #onDrive = new Map<DriveKey, DeviceFacts[]>();
  /** The SAN disks, and whether each has a system role. */
  readonly #luns = new Map<DeviceFacts, boolean>();
  /** Those that another driver's system volume names. They must bear it out, or any disk may be the system's. */
  readonly #doubtedDrives: DriveKey[];
  readonly #unnumbered: DiskFacts[];

  constructor(readonly storage: Storage) {
    const { facts, entries, diskFacts, systemVolumes } = storage;
    const put = (key: DriveKey, record: DeviceFacts): unknown =>
      this.#onDrive.get(key)?.push(record) ?? this.#onDrive.set(key, [record]);
    for (const [disk, record] of diskFacts) {
      this.#disks.set(disk.instanceId, [disk, record]);
      this.#byRecord.set(record, disk);
      if (disk.san) this.#luns.set(record, disk.systemRoles.length > 0);
      if (disk.number !== null) put(driveKeyOf(disk), record);
    }
    for (const entry of entries) {
      for (const key of drivesOf(entry)) for (const record of recordsOf(entry)) put(key, record);
    }
    this.#entries = new Map(entries.map((entry) => [entry.volume.path, entry]));
    this.#unnumbered = facts.disks.filter((record) => isUnanswered(record) && record.number === undefined);
    this.#doubtedDrives = entries
      .filter((entry) => systemVolumes.known.has(entry.volume) && !isTrusted(entry.facts))
      .flatMap(claimedDrives);
    this.#awaitsSystem = awaitsSystem(storage);
  }

  entryAt(path: string): VolumeEntry | undefined {
    return this.#entries.get(path);
  }

  /** A disk or volume, the disks under it, and every volume on those. */
  around(key: string): DeviceFacts[] {
    const entry = this.#entries.get(key);
    const [disk, diskFacts] = this.#disks.get(key) ?? [];
    const own = entry
      ? [...recordsOf(entry), ...claimedDrives(entry).map((drive) => this.#diskAt(drive))]
      : [diskFacts];
    const drives = [...(entry ? drivesOf(entry) : disk ? [driveKeyOf(disk)] : []), ...this.#doubtedDrives];
    const records = [
      ...own.filter((record) => record !== undefined),
      ...drives.flatMap((drive) => this.#onDrive.get(drive) ?? []),
    ];
    // Only its WWN tells whether a disk is another path to the LUN that the system runs from.
    if (!records.some((other) => this.#luns.has(other))) return records;
    return [...records, ...[...this.#luns].flatMap(([lun, isSystem]) => (isSystem ? lun : []))];
  }

  /** Whether a device that is merely slow could be why a disk among these is a suspect. */
  mayLiftSuspicion(records: DeviceFacts[]): boolean {
    return records.some((record) => {
      const disk = this.#byRecord.get(record);
      if (!disk) return false;
      const isSuspect = disk.isSystem && disk.systemRoles.length === 0;
      return this.#awaitsSystem || (isSuspect && unplacedOn(disk, this.storage).some(({ facts }) => isPending(facts)));
    });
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
