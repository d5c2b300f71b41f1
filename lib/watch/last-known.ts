// A device that is silent or asleep keeps what it last said, so that silence is no change. It keeps nothing if that
// could by now be said of another device.
import type { DiskFacts, Facts, Failure, MountsFacts, Probed, VolumeFacts } from '../../types/facts';
import type { Disk } from '../../types/storage';
import { type DriveKey, driveKeyOf } from '../model/link';
import type { VolumeEntry } from '../model/mount-points';
import { isPathTarget, sameName } from '../model/names';
import { isOneOf, isUnanswered, problemsOf } from '../model/problems';
import { contradicts, isSameDisk } from '../model/same-disk';
import type { Storage } from '../model/storage';
import { GONE, WIN32 } from '../model/win32-errors';
import { isSilent } from './changes';

const byPath = <Record extends { path: string }>(records: Record[]): Map<string, Record> =>
  new Map(records.map((record) => [record.path, record]));
const isLeaving = ({ problems }: Pick<Disk, 'problems'>): boolean => problems.some(({ code }) => code === 'gone');

function fillIn<Record extends Probed>(next: Record, previous: Record): Record {
  // A failure can be an answer too. That the device is gone is none.
  const answers = ({ failures }: Probed): Failure[] => failures.filter((failure) => !isOneOf(failure, GONE));
  const isRepeated = ({ fact }: Failure): boolean => fact in next || answers(next).some((it) => it.fact === fact);
  const kept = answers(previous).filter((failure) => !isRepeated(failure));
  return { ...previous, ...next, pending: next.pending, failures: [...kept, ...next.failures] };
}

function fillInDisk(disk: Disk, next: DiskFacts, previous: DiskFacts): DiskFacts {
  if (isSilent(disk)) {
    // Plug and Play and the hub say less of a disk that is leaving, but do not always fail.
    const { instanceId, properties, nodes, usbLink } = previous;
    return fillIn(isLeaving(disk) ? { ...next, instanceId, properties, nodes, usbLink } : next, previous);
  }
  if (!next.isAsleep) return next;
  // Of the queries that were left out only one failure is a fact: the lock switch, unless it was the attribute.
  const failures = previous.failures.filter(
    (failure) => !previous.attributes?.isReadOnly && isOneOf(failure, [WIN32.WRITE_PROTECT]),
  );
  const failed = Object.fromEntries(next.failures.map(({ fact }) => [fact, undefined]));
  return fillIn({ ...failed, ...next }, { ...previous, failures });
}

function fillInVolume({ volume, facts: next }: VolumeEntry, previous: VolumeFacts, all: VolumeFacts[]): VolumeFacts {
  // A subst drive that is "gone" will not be announced as removed: its folder has been deleted.
  if (!isUnanswered(next) && (!isLeaving(volume) || isPathTarget(next.target))) return next;
  const isNameTaken = next.target === null && all.some(({ target }) => sameName(target, previous.target));
  if (isNameTaken || contradicts(next.target, previous.target)) return next;
  if (contradicts(next.fileSystem?.serial, previous.fileSystem?.serial)) return next;
  const { target, driveType } = previous;
  const isOffline = next.fileSystem ? undefined : previous.isOffline;
  return fillIn({ ...next, target, driveType }, { ...previous, isOffline });
}

function fillInMounts(next: MountsFacts, previous: MountsFacts, all: MountsFacts[]): MountsFacts {
  const isTaken = (path: string): boolean =>
    all.some(({ mountPoints }) => mountPoints?.some((it) => sameName(it, path)));
  return fillIn(next, { ...previous, mountPoints: previous.mountPoints?.filter((path) => !isTaken(path)) });
}

/** Which disks of the previous scan are still the same disks, with the same numbers. */
class Continuity {
  readonly #before: Map<DriveKey, string>;
  readonly #now: Map<DriveKey, string>;
  readonly #moved = new Set<string>();

  constructor(next: Storage, previous: Storage, departures: ReadonlySet<string> | null) {
    const numbered = ({ diskFacts }: Storage): Map<DriveKey, string> =>
      new Map([...diskFacts].flatMap(([disk, { path }]) => (disk.number === null ? [] : [[driveKeyOf(disk), path]])));
    [this.#before, this.#now] = [numbered(previous), numbered(next)];
    // Where unplugging is not announced, two disks that give no number may have swapped.
    const maySwap = !departures && next.disks.filter(({ number }) => number === null).length > 1;
    const earlier = new Map([...previous.diskFacts].map(([disk, { path }]) => [path, disk]));
    for (const [disk, { path }] of next.diskFacts) {
      const was = earlier.get(path);
      if (!was) continue;
      const hasLostNumber =
        disk.number === null ? maySwap || this.#now.has(driveKeyOf(was)) : contradicts(was.number, disk.number);
      if (hasLostNumber || departures?.has(path.toUpperCase()) || isSameDisk(was, disk) === false)
        this.#moved.add(path);
    }
  }

  hasStayed({ path }: DiskFacts): boolean {
    return !this.#moved.has(path);
  }

  /** Whether the disk numbers in these extents name no other disks now. */
  holdsFor({ extents = [] }: Pick<VolumeFacts, 'extents'>): boolean {
    return extents.every(({ disk }) => {
      const [before, now] = [this.#before.get(`disk:${disk}`), this.#now.get(`disk:${disk}`)];
      return !(before && this.#moved.has(before)) && (!now || now === before);
    });
  }
}

/** The facts of `next`, filled in. They are the very same object if no device is silent or asleep. */
export function withLastKnown(next: Storage, previous: Storage, departures: ReadonlySet<string> | null): Facts {
  const { facts } = next;
  if (![next, ...next.disks, ...next.volumes].some(isSilent) && !facts.disks.some(({ isAsleep }) => isAsleep))
    return facts;
  const continuity = new Continuity(next, previous, departures);
  const filled = new Map<Probed, Probed>();
  const isMute = (record: Probed): boolean => isSilent({ problems: problemsOf(record) });

  const disks = byPath(previous.facts.disks);
  for (const [disk, record] of next.diskFacts) {
    const known = disks.get(record.path);
    if (known && continuity.hasStayed(known)) filled.set(record, fillInDisk(disk, record, known));
  }
  const [volumes, mounts] = [byPath(previous.facts.volumes), byPath(previous.facts.mounts)];
  for (const entry of next.entries) {
    const [known, knownMounts] = [volumes.get(entry.facts.path), mounts.get(entry.facts.path)];
    if (known && continuity.holdsFor(known)) filled.set(entry.facts, fillInVolume(entry, known, facts.volumes));
    if (knownMounts && entry.mounts && isMute(entry.mounts))
      filled.set(entry.mounts, fillInMounts(entry.mounts, knownMounts, facts.mounts));
  }
  const { system, loaderVolume } = previous.facts;
  if (system && facts.system && isUnanswered(facts.system)) filled.set(facts.system, fillIn(facts.system, system));
  if (loaderVolume && facts.loaderVolume && isUnanswered(facts.loaderVolume) && continuity.holdsFor(loaderVolume))
    filled.set(facts.loaderVolume, fillIn(facts.loaderVolume, loaderVolume));

  const pick = <Record extends Probed | null>(record: Record): Record =>
    record && ((filled.get(record) ?? record) as Record);
  return {
    ...facts,
    disks: facts.disks.map(pick),
    volumes: facts.volumes.map(pick),
    mounts: facts.mounts.map(pick),
    system: pick(facts.system),
    loaderVolume: pick(facts.loaderVolume),
  };
}
