import type { Disk, Partition, Snapshot, Volume } from '../../../lib';
import { type Expected, type ExpectedDisk, type ExpectedPartition, type ExpectedVolume, volumeKey } from './expected';

/** A disk, a partition on it, or a volume. */
export type Subject = { disk: Pick<Disk, 'kind' | 'number'>; partitionAt?: number } | { volume: string };

/** Each side's value of one field, as `{ size: 1 }`. A side that does not list the subject at all has `null`. */
export interface Difference {
  subject: Subject;
  ours: Record<string, unknown> | null;
  windows: Record<string, unknown> | null;
}

function compareFields(subject: Subject, ours: object, windows: object): Difference[] {
  const values = ours as Record<string, unknown>;
  return Object.entries(windows)
    .filter(([field, value]) => JSON.stringify(values[field]) !== JSON.stringify(value))
    .map(([field, value]) => ({ subject, ours: { [field]: values[field] }, windows: { [field]: value } }));
}

/** Pairs the items of two lists by their subjects, and compares each pair. */
function compareLists<Ours, Windows>(
  ours: [Subject, Ours][],
  windows: [Subject, Windows][],
  compare: (subject: Subject, ours: Ours, windows: Windows) => Difference[],
): Difference[] {
  const unpaired = [...ours];
  const differences = windows.flatMap(([subject, expected]) => {
    const at = unpaired.findIndex(([other]) => JSON.stringify(other) === JSON.stringify(subject));
    const [pair] = at < 0 ? [] : unpaired.splice(at, 1);
    return pair ? compare(subject, pair[1], expected) : [{ subject, ours: null, windows: {} }];
  });
  return [...differences, ...unpaired.map(([subject]) => ({ subject, ours: {}, windows: null }))];
}

function comparePartition(subject: Subject, ours: Partition, { volumes, ...fields }: ExpectedPartition): Difference[] {
  const mountPointsOf = (list: ExpectedVolume[]): object => ({
    mountPoints: list.flatMap((volume) => volume.mountPoints ?? []),
  });
  const compared = ours.volumes.filter((_, at) => volumes?.[at]?.mountPoints || at >= (volumes?.length ?? 0));
  return [
    ...compareFields(subject, ours, fields),
    ...(volumes ? compareFields(subject, mountPointsOf(compared), mountPointsOf(volumes)) : []),
  ];
}

function compareDisk(subject: Subject, ours: Disk, { partitions, health, ...fields }: ExpectedDisk): Difference[] {
  const named = <Item extends { offset: number }>(list: Item[]): [Subject, Item][] =>
    list.map((partition) => [{ ...subject, partitionAt: partition.offset }, partition]);
  return [
    ...compareFields(subject, ours, fields),
    ...(health ? compareFields(subject, { health: ours.health?.status }, { health: health.status }) : []),
    ...(partitions ? compareLists(named(ours.partitions), named(partitions), comparePartition) : []),
  ];
}

export const diskSubject = ({ kind, number }: Pick<Disk, 'kind' | 'number'>): Subject => ({ disk: { kind, number } });

export const volumeSubject = (volume: Volume): Subject => ({ volume: volume.mountPoints[0] ?? volumeKey(volume) });

/** Each thing in which a snapshot falls short of what Windows expects. */
export function differencesOf({ disks, volumes }: Snapshot, expected: Expected): Difference[] {
  const subjects = new Map(volumes.map((volume) => [volumeKey(volume), volumeSubject(volume)]));
  return [
    ...compareLists(
      disks.map((disk) => [diskSubject(disk), disk]),
      expected.disks.map((disk) => [diskSubject(disk), disk]),
      compareDisk,
    ),
    ...compareLists(
      volumes.map((volume) => [volumeSubject(volume), volume]),
      Object.entries(expected.volumes).map(([key, volume]) => [subjects.get(key) ?? { volume: key }, volume]),
      compareFields,
    ),
  ];
}
