// What doctor found, and its words for it.
import type { Snapshot } from '../../lib';
import type { TracedScan } from '../../lib/scan';
import type { Probed } from '../../types/facts';
import { type Difference, diskSubject, type Subject, volumeSubject } from './compare/differences';

const SLOWEST_CALLS = 5;

/** Without a subject, a finding is about the whole machine. */
export interface ProblemFinding {
  subject?: Subject;
  message: string;
}

export interface TimedCall {
  subject?: Subject;
  call: string;
  ms: number;
}

export function problemsOf({ disks, volumes, problems }: Snapshot): ProblemFinding[] {
  return [
    ...disks.flatMap((disk) => disk.problems.map(({ message }) => ({ subject: diskSubject(disk), message }))),
    ...volumes.flatMap((volume) => volume.problems.map(({ message }) => ({ subject: volumeSubject(volume), message }))),
    ...problems.map(({ message }) => ({ message })),
  ];
}

export function slowestCallsOf({ snapshot, facts, lists }: TracedScan): TimedCall[] {
  const callsOf = (record: Probed | null, subject?: Subject): TimedCall[] =>
    (record?.trace ?? []).map(({ call, microseconds }) => ({ subject, call, ms: microseconds / 1000 }));
  const subjects = new Map(snapshot.volumes.map((volume) => [volume.path.toLowerCase(), volumeSubject(volume)]));
  const calls = [
    ...facts.disks.flatMap((disk) =>
      callsOf(disk, diskSubject({ kind: disk.isOptical ? 'optical' : 'disk', number: disk.number ?? null })),
    ),
    ...[...facts.volumes, ...facts.mounts].flatMap((volume) =>
      callsOf(volume, subjects.get(volume.path.toLowerCase())),
    ),
    ...[...lists, facts.system, facts.loaderVolume].flatMap((record) => callsOf(record)),
  ];
  return calls.sort((a, b) => b.ms - a.ms).slice(0, SLOWEST_CALLS);
}

function describeSubject(subject: Subject | undefined): string {
  if (!subject) return 'the machine';
  if ('volume' in subject) return `volume ${subject.volume}`;
  const { disk, partitionAt } = subject;
  const drive = `${disk.kind === 'optical' ? 'optical drive' : 'disk'} ${disk.number ?? 'without a number'}`;
  return partitionAt === undefined ? drive : `${drive}, partition at ${partitionAt}`;
}

function describeValue(value: unknown): string {
  if (Array.isArray(value)) return value.map(describeValue).join(' and ') || 'none';
  return typeof value === 'string' ? `"${value}"` : String(value);
}

export function describeDifference({ subject, ours, windows }: Difference): string {
  const name = describeSubject(subject);
  if (!ours || !windows) return `${name}: only ${ours ? 'win-disks' : 'Windows'} lists it`;
  const [field = ''] = Object.keys(windows);
  return `${name}: ${field} is ${describeValue(ours[field])}, but Windows says ${describeValue(windows[field])}`;
}

export function describeProblem({ subject, message }: ProblemFinding): string {
  return `${describeSubject(subject)}: ${message}`;
}

export function describeCall({ subject, call, ms }: TimedCall): string {
  return `${ms.toFixed(1).padStart(7)} ms  ${describeSubject(subject)}: ${call}`;
}
