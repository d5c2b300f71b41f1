import type { DiskFacts, MountsFacts, ScanRecord, VolumeFacts } from '../../types/facts';
import type { Disk } from '../../types/storage';
import { claimedExtents } from '../model/extents';
import { type DriveKey, driveKeyOf, drivesOf, isAccountedFor } from '../model/link';
import type { VolumeEntry } from '../model/mount-points';
import { isPartitionDevice } from '../model/names';
import { isPending, isUnanswered } from '../model/problems';
import { type DiskWithFacts, mayBeOneChip, mayBeOneLun } from '../model/shared-medium';
import type { Storage } from '../model/storage';

type DeviceFacts = DiskFacts | VolumeFacts | MountsFacts;

const recordsOf = ({ facts, mounts }: VolumeEntry): DeviceFacts[] => (mounts ? [facts, mounts] : [facts]);
const claimedDrives = ({ facts }: VolumeEntry): DriveKey[] =>
  claimedExtents(facts).map(({ disk }): DriveKey => `disk:${disk}`);

/** The volume has not said where it lies. */
function isUnplaced({ facts, volume }: VolumeEntry): boolean {
  const hasAnswered = facts.extents ?? facts.failures.find(({ fact }) => fact === 'open' || fact === 'extents');
  const hasNoExtents = volume.kind === 'network' || volume.kind === 'subst' || volume.kind === 'optical';
  return isUnanswered(facts) && !hasAnswered && !hasNoExtents;
}

/** The volumes of unknown place that, by their name and drive type, may be in a partition that has no known one. */
export function mayBeOn(disk: Disk, { entries }: Storage): VolumeEntry[] {
  if (isAccountedFor(disk) || disk.hasMedia === false || disk.kind === 'optical') return [];
  const kinds = { fixed: disk.hasRemovableMedia !== true, removable: disk.hasRemovableMedia !== false, unknown: true };
  return entries.filter(
    ({ facts, volume: { device, kind } }) =>
      !facts.extents && kinds[kind as keyof typeof kinds] && (device === null || isPartitionDevice(device)),
  );
}

/** Those of them that may yet say where they lie. */
export const awaitedOn = (disk: Disk, storage: Storage): VolumeEntry[] => mayBeOn(disk, storage).filter(isUnplaced);

/**
 * An unfinished scan: which devices belong together, and what is still unknown. A disk's key is its `instanceId`, and a
 * volume's its `path`.
 */
export class DeviceIndex {
  readonly #entries: Map<string, VolumeEntry>;
  readonly #disks = new Map<string, [Disk, DiskFacts]>();
  readonly #byRecord = new Map<DeviceFacts, Disk>();
  readonly #onDrive = new Map<DriveKey, DeviceFacts[]>();
  readonly #unnumbered: DiskFacts[];

  constructor(readonly storage: Storage) {
    const { facts, entries, diskFacts } = storage;
    const put = (key: DriveKey, record: DeviceFacts): unknown =>
      this.#onDrive.get(key)?.push(record) ?? this.#onDrive.set(key, [record]);
    for (const [disk, record] of diskFacts) {
      this.#disks.set(disk.instanceId, [disk, record]);
      this.#byRecord.set(record, disk);
      if (disk.number !== null) put(driveKeyOf(disk), record);
    }
    for (const entry of entries) {
      for (const key of drivesOf(entry)) for (const record of recordsOf(entry)) put(key, record);
    }
    this.#entries = new Map(entries.map((entry) => [entry.volume.path, entry]));
    this.#unnumbered = facts.disks.filter((record) => isUnanswered(record) && record.number === undefined);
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
    const drives = entry ? drivesOf(entry) : disk ? [driveKeyOf(disk)] : [];
    return [
      ...own.filter((record) => record !== undefined),
      ...drives.flatMap((drive) => this.#onDrive.get(drive) ?? []),
    ];
  }

  /**
   * What is still to be heard before `isSystem` of the disks among `records` is final. A missing fact only ever adds
   * suspects, so a disk that is free needs nothing more.
   */
  evidenceOn(records: DeviceFacts[]): ScanRecord[] {
    const marked = records.flatMap((record) => this.#byRecord.get(record) ?? []).filter((disk) => disk.isSystem);
    if (marked.length === 0) return [];
    const { facts, diskFacts, systemVolumes } = this.storage;
    const allMarked = [...diskFacts].filter(([disk]) => disk.isSystem);
    const suspects = allMarked.filter(([disk]) => marked.includes(disk) && disk.systemRoles.length === 0);
    // Suspicion spreads from a virtual disk to what may lie under it, and from any disk to those that look like it.
    const spreadsDoubt = (other: DiskWithFacts): boolean =>
      other[0].virtual !== null ||
      !other[1].nodes ||
      suspects.some((suspect) => mayBeOneLun(other, suspect) || mayBeOneChip(other, suspect));
    const sources = allMarked.filter(spreadsDoubt).map(([, record]) => record);
    const pending = [
      ...[facts.system, facts.loaderVolume].filter((record) => record !== null),
      ...[...systemVolumes.known].flatMap(({ path }) => this.hidingDisksOf(path)),
      ...(systemVolumes.mayBeOthers ? facts.mounts : []),
      ...suspects.flatMap(([disk]) => awaitedOn(disk, this.storage).map((entry) => entry.facts)),
      ...sources,
    ].filter(isPending);
    return [...pending, ...sources.filter(({ state }) => state === 'paused' && suspects.length > 0)];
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
