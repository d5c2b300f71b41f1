import type { Disk, Partition, Problem, Snapshot, Volume } from '../../lib';

/** The `call` of the one problem in a snapshot that stands for a host that could not be asked, or for a bad file. */
const FAILED_CALLS = ['ssh', 'file'] as const;

/** A snapshot with what every view needs to look up in it. */
export interface Host {
  /** What to call the machine. */
  name: string;
  snapshot: Snapshot;
  /** Why there is nothing to show, if so. */
  failure: Problem | null;
  disksOf(volume: Volume): Disk[];
  /** The first partition that holds the volume. */
  partitionOf(volume: Volume): Partition | undefined;
  /** The listed Storage Spaces that lie on a member of a pool. */
  spacesOn(disk: Disk): Disk[];
}

/** A failed host is a valid Snapshot, so that it is still failed after being saved and read back. */
export function failedSnapshot(
  host: string,
  call: (typeof FAILED_CALLS)[number],
  code: Problem['code'],
  message: string,
): Snapshot {
  const problems = [{ code, call, win32: null, message }];
  return { formatVersion: 1, host, takenAt: new Date().toISOString(), disks: [], volumes: [], problems };
}

export function failureOf(snapshot: Snapshot): Problem | null {
  return snapshot.problems.find((problem) => FAILED_CALLS.some((call) => call === problem.call)) ?? null;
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
    spacesOn: ({ memberOf }) => (memberOf ? snapshot.disks.filter((space) => memberOf.includes(space.instanceId)) : []),
  };
}

/** The name that the host was asked by. */
export function addressOf(snapshot: Snapshot): string {
  return 'sshHost' in snapshot && typeof snapshot.sshHost === 'string' ? snapshot.sshHost : snapshot.host;
}

/** The computer's name, with the name that it was reached by where that is another. */
export function hostName(snapshot: Snapshot): string {
  const address = addressOf(snapshot);
  const firstLabel = address.slice(address.lastIndexOf('@') + 1).split('.')[0];
  const isSame = [address, firstLabel].some((name) => name?.toLowerCase() === snapshot.host.toLowerCase());
  return isSame ? snapshot.host : `${snapshot.host} (${address})`;
}

export function volumesWithoutDisk(host: Host): Volume[] {
  return host.snapshot.volumes.filter((volume) => host.disksOf(volume).length === 0);
}

/** Each failed call of a host, with the disk or volume that it belongs to. */
export function problemsOf({ snapshot, failure }: Host): { problem: Problem; disk?: Disk; volume?: Volume }[] {
  return [
    ...snapshot.disks.flatMap((disk) => disk.problems.map((problem) => ({ problem, disk }))),
    ...snapshot.volumes.flatMap((volume) => volume.problems.map((problem) => ({ problem, volume }))),
    ...snapshot.problems.filter((problem) => problem !== failure).map((problem) => ({ problem })),
  ];
}
