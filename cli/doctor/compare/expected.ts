// Windows' answers in win-disks' terms, shaped as a group of a machine file's `expect`: objects match on the keys
// given, and lists in length and order. So what Windows is known to leave out still has an entry, with no facts.
import type { Disk, Partition, Volume } from '../../../lib';

export type ExpectedVolume = Partial<Volume>;

export interface ExpectedPartition extends Partial<Omit<Partition, 'volumes'>> {
  offset: number;
  volumes?: ExpectedVolume[];
}

export interface ExpectedDisk extends Partial<Omit<Disk, 'partitions' | 'health'>> {
  kind: Disk['kind'];
  number: number | null;
  partitions?: ExpectedPartition[];
  health?: Partial<Disk['health']>;
}

export interface Expected {
  disks: ExpectedDisk[];
  /** By `volumeKey`, or by its path if only Windows lists the volume. */
  volumes: Record<string, ExpectedVolume>;
  volumeCount: number;
}

export const volumeKey = (volume: Volume): string => volume.device ?? volume.mountPoints[0] ?? volume.path;

export const samePath = (a: string | null, b: string): boolean => a?.toLowerCase() === b.toLowerCase();

/** Puts the disks in a snapshot's order. */
export function expectedOf(disks: ExpectedDisk[], volumes: [string, ExpectedVolume][]): Expected {
  const rank = ({ number }: ExpectedDisk): number => number ?? Number.MAX_SAFE_INTEGER;
  return {
    disks: disks.toSorted((a, b) => Number(a.kind === 'optical') - Number(b.kind === 'optical') || rank(a) - rank(b)),
    volumes: Object.fromEntries(volumes),
    volumeCount: volumes.length,
  };
}
