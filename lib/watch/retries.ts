// Nothing announces that a fault has passed, so whatever failed is asked again: soon at first, and then ever more rarely.
import type { DiskFacts, VolumeFacts } from '../../types/facts';
import type { Disk } from '../../types/storage';
import { byDriveKey, drivesOf, slotsOf } from '../model/link';
import { isOneOf } from '../model/problems';
import type { Storage } from '../model/storage';
import { LOCKED, UNRECOGNIZED, WIN32 } from '../model/win32-errors';

/** A fault that is this old is a lasting one, and the wait between its retries grows no further. */
const LASTING_MS = 60_000;
/** Asking a hard disk every minute would keep it from ever falling asleep. */
const LONGEST_WAIT_FOR_HARD_DISK = 3_600_000;
/** Failures that tell of a state. */
const STATES = [...UNRECOGNIZED, ...LOCKED, WIN32.WRITE_PROTECT];

/** Each wait is as long as the fault has lasted, so the waits double. */
export class Retries {
  #faults = new Map<string, { since: number; dueAt: number; longestWait: number }>();

  constructor(private readonly firstWait: number) {}

  get dueAt(): number {
    return [...this.#faults.values()].reduce((earliest, { dueAt }) => Math.min(earliest, dueAt), Infinity);
  }

  /** Names all that is at fault now. */
  update(paths: string[], isOnHardDisk: (path: string) => boolean = () => false): void {
    const fresh = { since: performance.now(), dueAt: performance.now() + this.firstWait };
    const entries = paths.map((path) => {
      const longestWait = isOnHardDisk(path) ? LONGEST_WAIT_FOR_HARD_DISK : LASTING_MS;
      return [path, { ...(this.#faults.get(path) ?? fresh), longestWait }] as const;
    });
    this.#faults = new Map(entries);
  }

  /** What is to be asked now. Its next wait begins. */
  takeDue(): string[] {
    const time = performance.now();
    const due = [...this.#faults].filter(([, { dueAt }]) => dueAt <= time);
    for (const [, fault] of due) fault.dueAt = time + Math.min(time - fault.since, fault.longestWait);
    return due.map(([path]) => path);
  }

  isRecent(path: string): boolean {
    return performance.now() - (this.#faults.get(path)?.since ?? -Infinity) < LASTING_MS;
  }
}

/** Finds the devices whose answers a passing fault may have spoilt. */
export class FaultFinder {
  /** For each device, the facts that it has given since it came. */
  #given = new Map<string, Set<string>>();

  /** Their `path` facts. */
  devicesIn(storage: Storage): string[] {
    const { facts, diskFacts, entries, problems } = storage;
    const given = new Map<string, Set<string>>();
    for (const record of [...facts.disks, ...facts.volumes]) {
      const answered = Object.entries(record).flatMap(([fact, value]) => (value === undefined ? [] : fact));
      given.set(record.path, new Set([...(this.#given.get(record.path) ?? []), ...answered]));
    }
    this.#given = given;
    // Some failures are no problem, as many devices never give the fact. This one did.
    const hasStoppedSaying = ({ path, failures }: DiskFacts | VolumeFacts): boolean =>
      failures.some((failure) => !isOneOf(failure, STATES) && given.get(path)?.has(failure.fact));

    const suspects = new Set<Disk>();
    const paths: string[] = [];
    const disksByKey = byDriveKey(storage.disks);
    for (const entry of entries) {
      const { kind, state, extents, isOffline, problems } = entry.volume;
      // A drive and its volume disagree if "not ready" was a fault, or a card came or went in the middle of the scan.
      const looksFull = state === 'ready' || extents.length > 0;
      const looksEmpty = state === 'no-media' || slotsOf(entry).length > 0;
      const drives = drivesOf(entry).flatMap((key) => disksByKey.get(key) ?? []);
      const atOdds = drives.filter(({ hasMedia }) => (hasMedia ? looksEmpty : hasMedia === false && looksFull));
      for (const drive of atOdds) suspects.add(drive);
      const isAtRest = isOffline || (state === 'no-media' && ['removable', 'optical', 'subst'].includes(kind));
      if (problems.length > 0 || atOdds.length > 0 || (!isAtRest && hasStoppedSaying(entry.facts)))
        paths.push(entry.facts.path);
    }
    for (const [disk, record] of diskFacts) {
      // No check asks a fixed disk whether it has become ready.
      if (disk.hasMedia === false && !disk.hasRemovableMedia) suspects.add(disk);
      const isAtRest = disk.isOffline || disk.hasMedia === false;
      if (disk.problems.length > 0 || suspects.has(disk) || (!isAtRest && hasStoppedSaying(record)))
        paths.push(record.path);
    }
    // Every scan asks where the system lies, whichever devices it is limited to.
    if (problems.length > 0) paths.push(`\\\\?\\GLOBALROOT${facts.system?.loaderDevice}`);
    return paths;
  }
}
