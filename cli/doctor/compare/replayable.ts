import type { Disk, Snapshot } from '../../../lib';
import { type Expected, type ExpectedDisk, volumeKey } from './expected';

const isSameDrive = (a: Pick<Disk, 'kind' | 'number'>, b: Pick<Disk, 'kind' | 'number'>): boolean =>
  a.kind === b.kind && a.number === b.number;

/**
 * What may be expected of a recording. Its faults hide the same facts from every release, so of a device with a
 * problem nothing is expected, except that a system disk is marked.
 */
export function replayable(expected: Expected, snapshot: Snapshot): Expected {
  const troubledDisks = snapshot.disks.filter(({ problems }) => problems.length > 0);
  const troubledVolumes = snapshot.volumes.filter(({ problems }) => problems.length > 0).map(volumeKey);
  const entryOf = ({ kind, number }: Disk): ExpectedDisk =>
    expected.disks.find((entry) => isSameDrive(entry, { kind, number })) ?? { kind, number };
  // A disk that gave no number is any of those that only Windows seems to list.
  const entries = troubledDisks.some(({ number }) => number === null) ? snapshot.disks.map(entryOf) : expected.disks;
  const disks = entries.map((entry) => {
    const { kind, number, isSystem, partitions } = entry;
    if (troubledDisks.some((disk) => isSameDrive(disk, entry))) return { kind, number, isSystem };
    if (troubledVolumes.length === 0) return entry;
    return { ...entry, partitions: partitions?.map((partition) => ({ ...partition, volumes: undefined })) };
  });
  const volumes = { ...expected.volumes, ...Object.fromEntries(troubledVolumes.map((key) => [key, {}])) };
  return { disks, volumes, volumeCount: expected.volumeCount };
}
