import type { Disk, Snapshot } from '../../lib';
import { addressOf, failureOf, hostName, toHost, volumeKey, type Host } from './host';

/** One host for each machine, as it was last seen. Different machines of one name are numbered. */
export function distinctHosts(snapshots: Snapshot[]): Host[] {
  const uses = new Map<string, number>();
  return byMachine(withoutMendedFailures(snapshots))
    .map((history) => toHost(latestOf(history)))
    .map((host) => {
      const use = (uses.get(host.name) ?? 0) + 1;
      uses.set(host.name, use);
      return use === 1 ? host : { ...host, name: `${host.name} #${use}` };
    });
}

export function timeOf(snapshot: Snapshot): number {
  return Date.parse(snapshot.takenAt);
}

/** Without the failures of hosts that answered when they were asked again. */
function withoutMendedFailures(snapshots: Snapshot[]): Snapshot[] {
  const lastAnswers = new Map<string, number>();
  const lastAnswerOf = (snapshot: Snapshot): number => lastAnswers.get(addressOf(snapshot).toLowerCase()) ?? -Infinity;
  for (const snapshot of snapshots.filter((each) => !failureOf(each))) {
    lastAnswers.set(addressOf(snapshot).toLowerCase(), Math.max(lastAnswerOf(snapshot), timeOf(snapshot)));
  }
  return snapshots.filter((each) => !failureOf(each) || timeOf(each) > lastAnswerOf(each));
}

/**
 * A name alone does not tell machines apart, so the Windows disk does. A snapshot from which a filter took that disk
 * belongs to the one machine of its name; where there are several or none, its other disks must tell.
 */
function byMachine(snapshots: Snapshot[]): Snapshot[][] {
  const nameOf = (snapshot: Snapshot): string => hostName(snapshot).toLowerCase();
  const windowsDisks = ({ disks }: Snapshot): Disk[] => disks.filter((disk) => disk.systemRoles.includes('windows'));
  const keyOf = (snapshot: Snapshot, disks: Disk[]): string =>
    JSON.stringify([nameOf(snapshot), disks.map((disk) => [disk.tableId, disk.serial])]);

  const keysByName = new Map<string, Set<string>>();
  for (const snapshot of snapshots.filter((each) => windowsDisks(each).length > 0)) {
    const keys = keysByName.get(nameOf(snapshot)) ?? new Set();
    keysByName.set(nameOf(snapshot), keys.add(keyOf(snapshot, windowsDisks(snapshot))));
  }
  const machineOf = (snapshot: Snapshot): string => {
    if (windowsDisks(snapshot).length > 0) return keyOf(snapshot, windowsDisks(snapshot));
    const [only, second] = keysByName.get(nameOf(snapshot)) ?? [];
    return snapshot.filter && only && !second ? only : keyOf(snapshot, snapshot.disks);
  };

  const histories = new Map<string, Snapshot[]>();
  for (const snapshot of snapshots) {
    const key = machineOf(snapshot);
    if (!histories.get(key)?.push(snapshot)) histories.set(key, [snapshot]);
  }
  return [...histories.values()];
}

/** The newest snapshot. If that is filtered, older ones supply what it left out. */
function latestOf(history: Snapshot[]): Snapshot {
  const oldestFirst = history.toSorted((a, b) => timeOf(a) - timeOf(b));
  const current = oldestFirst.filter(
    (older, index) => oldestFirst.findLastIndex((newer) => showsAllOf(newer, older)) === index,
  );
  return current.reduceRight(completed);
}

/** Whether `newer` was looking at everything that `older` was. */
function showsAllOf(newer: Snapshot, older: Snapshot): boolean {
  return (newer.filter ?? []).every((option) => older.filter?.includes(option));
}

/** It counts as the older of the two, in age and in filter. */
function completed(newer: Snapshot, older: Snapshot): Snapshot {
  const isSame = (a: Disk, b: Disk): boolean => a.instanceId === b.instanceId;
  const seenAgain = older.disks.filter((disk) => newer.disks.some((each) => isSame(each, disk)));
  const superseded = new Set([...newer.volumes, ...seenAgain.flatMap((disk) => disk.volumes)].map(volumeKey));
  const disks = [
    ...newer.disks.map((disk) => ({
      ...disk,
      health:
        disk.health ?? seenAgain.find((each) => isSame(each, disk) && each.serial === disk.serial)?.health ?? null,
    })),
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
