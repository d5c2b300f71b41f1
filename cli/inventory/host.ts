import type { Disk, Partition, Problem, Snapshot, Volume } from '../../lib';

/** The `call` of the one problem in a snapshot that stands for a host that could not be asked. */
const SSH_CALL = 'ssh';

/** A snapshot with what every view needs to look up in it. */
export interface Host {
  /** What to call the machine. */
  name: string;
  snapshot: Snapshot;
  /** Why the host could not be asked, if so. */
  failure: Problem | null;
  disksOf(volume: Volume): Disk[];
  /** The first partition that holds the volume. */
  partitionOf(volume: Volume): Partition | undefined;
}

/** A failed host is a valid Snapshot, so that it is still failed after being saved and read back. */
export function failedSnapshot(host: string, code: Problem['code'], message: string): Snapshot {
  const problems = [{ code, call: SSH_CALL, win32: null, message }];
  return { formatVersion: 1, host, takenAt: new Date().toISOString(), disks: [], volumes: [], problems };
}

export function failureOf(snapshot: Snapshot): Problem | null {
  return snapshot.problems.find((problem) => problem.call === SSH_CALL) ?? null;
}

/** A saved snapshot repeats a volume as separate objects, so identity does not tell that two are the same. */
export function volumeKey(volume: Volume): string {
  return `${volume.path}|${volume.device}`;
}

export function toHost(snapshot: Snapshot): Host {
  const disks = new Map<string, Disk[]>();
  const partitions = new Map<string, Partition>();
  for (const disk of snapshot.disks) {
    for (const key of disk.volumes.map(volumeKey)) {
      if (!disks.get(key)?.push(disk)) disks.set(key, [disk]);
    }
    for (const partition of disk.partitions) {
      for (const key of partition.volumes.map(volumeKey)) if (!partitions.has(key)) partitions.set(key, partition);
    }
  }
  return {
    name: hostName(snapshot),
    snapshot,
    failure: failureOf(snapshot),
    disksOf: (volume) => disks.get(volumeKey(volume)) ?? [],
    partitionOf: (volume) => partitions.get(volumeKey(volume)),
  };
}

function addressOf(snapshot: Snapshot): string {
  return 'sshHost' in snapshot && typeof snapshot.sshHost === 'string' ? snapshot.sshHost : snapshot.host;
}

/** The computer's name, with the name that it was reached by where that is another. */
export function hostName(snapshot: Snapshot): string {
  const address = addressOf(snapshot);
  const firstLabel = address.slice(address.lastIndexOf('@') + 1).split('.')[0];
  const isSame = [address, firstLabel].some((name) => name?.toLowerCase() === snapshot.host.toLowerCase());
  return isSame ? snapshot.host : `${snapshot.host} (${address})`;
}

/** A name alone does not tell machines apart. Where a filter took the Windows disk away, the other disks must. */
function machineKey(snapshot: Snapshot): string {
  const windowsDisks = snapshot.disks.filter((disk) => disk.systemRoles.includes('windows'));
  const disks = (windowsDisks.length > 0 ? windowsDisks : snapshot.disks).map((disk) => [disk.tableId, disk.serial]);
  return JSON.stringify([hostName(snapshot).toLowerCase(), disks]);
}

/** Without the failures of hosts that answered when they were asked again. */
function withoutMendedFailures(snapshots: Snapshot[]): Snapshot[] {
  const lastAnswers = new Map<string, number>();
  const lastAnswerOf = (snapshot: Snapshot): number => lastAnswers.get(addressOf(snapshot).toLowerCase()) ?? -Infinity;
  for (const snapshot of snapshots.filter((each) => !failureOf(each))) {
    lastAnswers.set(addressOf(snapshot).toLowerCase(), Math.max(lastAnswerOf(snapshot), Date.parse(snapshot.takenAt)));
  }
  return snapshots.filter((each) => !failureOf(each) || Date.parse(each.takenAt) > lastAnswerOf(each));
}

/** One host for each machine, from its newest snapshot. Different machines of one name are numbered. */
export function distinctHosts(snapshots: Snapshot[]): Host[] {
  const newest = new Map<string, Snapshot>();
  for (const snapshot of withoutMendedFailures(snapshots)) {
    const key = machineKey(snapshot);
    const other = newest.get(key);
    if (!other || Date.parse(snapshot.takenAt) >= Date.parse(other.takenAt)) newest.set(key, snapshot);
  }
  const uses = new Map<string, number>();
  return [...newest.values()].map(toHost).map((host) => {
    const use = (uses.get(host.name) ?? 0) + 1;
    uses.set(host.name, use);
    return use === 1 ? host : { ...host, name: `${host.name} #${use}` };
  });
}

export function volumesWithoutDisk(host: Host): Volume[] {
  return host.snapshot.volumes.filter((volume) => host.disksOf(volume).length === 0);
}
