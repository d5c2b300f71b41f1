// What several snapshots of one machine say together.
import { isSameDisk, type Disk, type Snapshot } from '../../lib';
import { toHost, volumeKey, type Host } from './host';
import { isFixed } from './totals';

/** Kerberos allows as much, so the clocks of a domain are closer. */
const CLOCK_TOLERANCE = 5 * 60_000;

export interface GoneDisk {
  disk: Disk;
  lastSeen: string;
  /** A fixed disk that came when this one went. */
  successor: Disk | null;
}

/** A host as it was last seen. */
export interface Machine extends Host {
  /** The fixed disks that the snapshot before had. */
  gone: GoneDisk[];
  /** The last snapshot that is dated in the future. It is `snapshot` only if there is no other. */
  ahead: Snapshot | null;
}

export type Filter = (snapshot: Snapshot) => Snapshot;

export function timeOf(snapshot: Snapshot): number {
  return Date.parse(snapshot.takenAt);
}

export function isAhead(snapshot: Snapshot, now: number): boolean {
  return timeOf(snapshot) > now + CLOCK_TOLERANCE;
}

/** The filter comes last, so that a disk which it drops today is not taken for gone. */
export function toMachine(history: Snapshot[], now: number, filter: Filter): Machine {
  const oldestFirst = history.toSorted((a, b) => timeOf(a) - timeOf(b));
  const believable = oldestFirst.filter((snapshot) => !isAhead(snapshot, now));
  const future = oldestFirst.slice(believable.length);
  const used = believable.length > 0 ? believable : future;
  const latest = latestOf(used);
  const before = used.findLast((older) => timeOf(older) < timeOf(latest) && showsAllOf(latest, older));
  const passes = ({ disk }: GoneDisk): boolean => filter({ ...latest, disks: [disk] }).disks.length > 0;
  const snapshot = filter(latest);
  return {
    ...toHost(snapshot),
    gone: before ? goneSince(before, latest).filter(passes) : [],
    ahead: used === future ? snapshot : future.length > 0 ? filter(latestOf(future)) : null,
  };
}

/** The newest snapshot. If that is filtered, older ones supply what it left out. */
function latestOf(oldestFirst: Snapshot[]): Snapshot {
  const current = oldestFirst.filter(
    (older, index) => oldestFirst.findLastIndex((newer) => showsAllOf(newer, older)) === index,
  );
  return current.reduceRight(completed);
}

/** Whether `newer` was looking at everything that `older` was. */
function showsAllOf(newer: Snapshot, older: Snapshot): boolean {
  return (newer.filter ?? []).every((option) => older.filter?.includes(option));
}

type Match = (a: Disk, b: Disk) => boolean | null;

/** Where the facts cannot tell, the port does. Two paths to one LUN each keep to their own. */
const SURE_MATCHES: Match[] = [
  (a, b) => a.instanceId === b.instanceId && isSameDisk(a, b),
  isSameDisk,
  (a, b) => a.instanceId === b.instanceId && isSameDisk(a, b) === null,
];

/** Two guests' disks often differ in nothing but their table ids, which for one disk would only mean a fresh start. */
export function mayBeSame(a: Disk, b: Disk): boolean {
  return isSameDisk(a, b) ?? (a.tableId === null || b.tableId === null || a.tableId === b.tableId);
}

/** Gives each of `ours` one of `theirs` to itself, by the first test that finds one. */
function pairUp(ours: Disk[], theirs: Disk[], matches: Match[]): Map<Disk, Disk> {
  const pairs = new Map<Disk, Disk>();
  const free = new Set(theirs);
  for (const match of matches) {
    for (const disk of ours.filter((each) => !pairs.has(each))) {
      const other = [...free].find((each) => match(disk, each));
      if (other && free.delete(other)) pairs.set(disk, other);
    }
  }
  return pairs;
}

function goneSince(before: Snapshot, latest: Snapshot): GoneDisk[] {
  const mayHaveMoved: Match = (a, b) => isFixed(a) && isFixed(b) && mayBeSame(a, b);
  const pairs = pairUp(before.disks, latest.disks, [...SURE_MATCHES, mayHaveMoved]);
  const known = new Set(pairs.values());
  // A VHD is mounted and unmounted at will, and only --pooled lists a pool's members.
  const staysIn = (other: Snapshot, disk: Disk): boolean =>
    isFixed(disk) && disk.virtual?.kind !== 'file' && (!disk.memberOf || other.disks.some((each) => each.memberOf));
  const newcomers = before.filter ? [] : latest.disks.filter((disk) => !known.has(disk) && staysIn(before, disk));
  const hasAnotherPath = (disk: Disk): boolean => latest.disks.some((other) => isSameDisk(disk, other));
  return before.disks
    .filter((disk) => !pairs.has(disk) && staysIn(latest, disk) && !hasAnotherPath(disk))
    .map((disk, index) => ({ disk, lastSeen: before.takenAt, successor: newcomers[index] ?? null }));
}

/** It counts as the older of the two, in age and in filter. */
function completed(newer: Snapshot, older: Snapshot): Snapshot {
  const earlier = pairUp(newer.disks, older.disks, SURE_MATCHES);
  const isReplaced = (disk: Disk): boolean => newer.disks.some(({ instanceId }) => instanceId === disk.instanceId);
  const seenAgain = [...earlier.values(), ...older.disks.filter(isReplaced)];
  const superseded = new Set([...newer.volumes, ...seenAgain.flatMap((disk) => disk.volumes)].map(volumeKey));
  const disks = [
    ...newer.disks.map((disk) => ({ ...disk, health: disk.health ?? earlier.get(disk)?.health ?? null })),
    ...older.disks.filter((disk) => !seenAgain.includes(disk)),
  ];
  const order = ({ kind, number }: Disk): number => (kind === 'disk' ? 0 : 2 ** 33) + (number ?? 2 ** 32);
  return {
    ...newer,
    takenAt: older.takenAt,
    filter: older.filter,
    disks: disks.sort((a, b) => order(a) - order(b)),
    volumes: [...newer.volumes, ...older.volumes.filter((volume) => !superseded.has(volumeKey(volume)))],
  };
}
