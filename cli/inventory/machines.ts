// Which snapshots are of one machine. A name alone does not tell, so the disks do.
import { isSameDisk, type Disk, type Snapshot } from '../../lib';
import { isAhead, mayBeSame, timeOf, toMachine, type Filter, type Machine } from './history';
import { addressOf, failureOf, hostName } from './host';
import { isFixed } from './totals';

/** A name, serial or table id that more machines than this share tells them apart no longer. */
const MOST_LOOK_ALIKES = 16;

/** One host for each machine, as it was last seen. Different machines of one name are numbered. */
export function distinctHosts(snapshots: Snapshot[], now = Date.now(), filter: Filter = (each) => each): Machine[] {
  const uses = new Map<string, number>();
  return byMachine(withoutMendedFailures(snapshots, now))
    .map((history) => toMachine(history, now, filter))
    .map((host) => {
      const use = (uses.get(host.name) ?? 0) + 1;
      uses.set(host.name, use);
      return use === 1 ? host : { ...host, name: `${host.name} #${use}` };
    });
}

/** Without the failures of hosts that answered when they were asked again. */
function withoutMendedFailures(snapshots: Snapshot[], now: number): Snapshot[] {
  const lastAnswers = new Map<string, number>();
  const lastAnswerOf = (snapshot: Snapshot): number => lastAnswers.get(addressOf(snapshot).toLowerCase()) ?? -Infinity;
  for (const snapshot of snapshots.filter((each) => !failureOf(each) && !isAhead(each, now))) {
    lastAnswers.set(addressOf(snapshot).toLowerCase(), Math.max(lastAnswerOf(snapshot), timeOf(snapshot)));
  }
  return snapshots.filter((each) => !failureOf(each) || timeOf(each) > lastAnswerOf(each));
}

interface History {
  snapshots: Snapshot[];
  /** The one that others are compared with: the newest of those that say most. */
  witness: Snapshot;
}

/** The snapshots of each machine, in the order in which the machines were first given. */
function byMachine(snapshots: Snapshot[]): Snapshot[][] {
  const byClue = new Map<string, Set<History>>();
  const historyOf = new Map<Snapshot, Snapshot[]>();
  // Those that say most come first, so that a slow or filtered scan finds its machine there.
  for (const snapshot of snapshots.toSorted((a, b) => clarityOf(b) - clarityOf(a) || timeOf(a) - timeOf(b))) {
    const clues = cluesOf(snapshot);
    const lookAlikes = clues.flatMap((clue) => byClue.get(clue) ?? []).filter(({ size }) => size <= MOST_LOOK_ALIKES);
    const histories = [...new Set(lookAlikes.flatMap((each) => [...each]))];
    const verdicts = histories.map(({ witness }) => isSameMachine(witness, snapshot));
    const possible = histories.filter((_, index) => verdicts[index] === null);
    const known = histories[verdicts.indexOf(true)] ?? (possible.length === 1 ? possible[0] : undefined);
    const history = known ?? { snapshots: [], witness: snapshot };
    for (const clue of clues) byClue.set(clue, (byClue.get(clue) ?? new Set<History>()).add(history));
    if (clarityOf(snapshot) === clarityOf(history.witness)) history.witness = snapshot;
    history.snapshots.push(snapshot);
    historyOf.set(snapshot, history.snapshots);
  }
  return [...new Set(snapshots.map((snapshot) => historyOf.get(snapshot) ?? []))];
}

/** Where to look for a snapshot's machine, so that thousands of one name are not each compared with each. */
function cluesOf(snapshot: Snapshot): string[] {
  const name = JSON.stringify([hostName(snapshot), failureOf(snapshot) !== null]);
  const ids = snapshot.disks.flatMap(({ serial, rawSerial, tableId }) => [serial, rawSerial, tableId]);
  return [...new Set([null, ...ids])].map((id) => `${name}${id ?? ''}`.toLowerCase());
}

function windowsDisks({ disks }: Snapshot): Disk[] {
  return disks.filter((disk) => disk.systemRoles.includes('windows'));
}

function clarityOf(snapshot: Snapshot): number {
  const disks = windowsDisks(snapshot);
  return disks.length === 0 ? 0 : disks.some((disk) => disk.problems.length > 0 || disk.tableId === null) ? 1 : 2;
}

/** For two snapshots of one name; `null` where their disks cannot tell. */
function isSameMachine(a: Snapshot, b: Snapshot): boolean | null {
  const somePair = (ours: Disk[], theirs: Disk[], test: (one: Disk, other: Disk) => boolean | null): boolean =>
    ours.some((one) => theirs.some((other) => test(one, other)));
  // Sticks travel, and several machines see one LUN.
  const ownDisks = ({ disks }: Snapshot): Disk[] =>
    disks.filter((disk) => disk.systemRoles.includes('windows') || (isFixed(disk) && !disk.san && !disk.isClustered));
  if (somePair(ownDisks(a), ownDisks(b), isSameDisk)) return true;

  const [ours, theirs] = [windowsDisks(a), windowsDisks(b)];
  if (ours.length > 0 && theirs.length > 0) return somePair(ours, theirs, mayBeSame) ? null : false;
  if (ours.length + theirs.length > 0 || a.disks.length === 0 || b.disks.length === 0) return null;
  return somePair(a.disks, b.disks, mayBeSame) ? null : false;
}
