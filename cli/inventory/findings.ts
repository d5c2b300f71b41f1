import type { Disk, Problem, Volume } from '../../lib';
import { diskSubject, healthSummary, problemCause, problemWords, volumeTitle } from './describe';
import type { Host } from './host';
import { timeOf } from './machines';
import { formatAge, formatPercent, formatSize, formatTime, joinParts } from './wording';
import { sharedVolumeKey, usageOf } from './totals';

export interface LowSpaceLimit {
  bytes?: number;
  percent?: number;
}

export const DEFAULT_LOW_SPACE: LowSpaceLimit = { percent: 10 };
/** Windows' own letterless partitions are nearly full by design, and all smaller than this. */
const SERVICE_VOLUME_BYTES = 2 * 2 ** 30;

/** Outlasts a weekend with the machine switched off. */
export const DEFAULT_STALE_AFTER = 3 * 24 * 3600_000;

export interface Limits {
  lowSpace: LowSpaceLimit;
  /** Milliseconds that a snapshot may be older than the newest. */
  staleAfter: number;
}

/** The most urgent first. */
export const FINDING_KINDS = [
  'Disk failing',
  'Unreachable',
  'Bad file',
  'Low space',
  'Health warning',
  'Old snapshot',
  'Not fully read',
] as const;

/** Something that needs attention. */
export interface Finding {
  /** Several for a volume on a shared LUN. */
  hosts: Host[];
  severity: 'critical' | 'warning';
  kind: (typeof FINDING_KINDS)[number];
  /** Orders the findings of one kind: more is worse. */
  badness: number;
  /** The disk or volume, if it is about one. */
  subject: string | null;
  detail: string;
}

/** Free space as a share of the limit. Only space that somebody can run out of is judged. */
function headroomOf(volume: Volume, limit: LowSpaceLimit): number {
  const usage = usageOf(volume);
  const isLocal = volume.kind === 'fixed' || volume.extents.length > 0;
  if (!usage || !isLocal || volume.isReadOnly) return Infinity;
  if (volume.mountPoints.length === 0 && usage.size < SERVICE_VOLUME_BYTES) return Infinity;
  const least = Math.max(limit.bytes ?? 0, (usage.size * (limit.percent ?? 0)) / 100);
  return least > 0 ? usage.free / least : Infinity;
}

/** `critical` below half the limit. */
export function spaceSeverity(volume: Volume, limit: LowSpaceLimit): Finding['severity'] | null {
  const headroom = headroomOf(volume, limit);
  return headroom >= 1 ? null : headroom < 0.5 ? 'critical' : 'warning';
}

/** Critical ones first, then by kind, then the worst first. */
export function findingsOf(hosts: Host[], { lowSpace, staleAfter }: Limits): Finding[] {
  const reportedLunVolumes = new Map<string, Finding>();
  const newest = hosts.reduce((time, host) => (host.failure ? time : Math.max(time, timeOf(host.snapshot))), 0);
  const findings = hosts.flatMap((host): Finding[] => [
    ...host.snapshot.disks.flatMap((disk) => healthFinding(host, disk) ?? []),
    ...host.snapshot.volumes.flatMap((volume) => spaceFinding(host, volume, lowSpace, reportedLunVolumes) ?? []),
    ...ageFindings(host, newest - timeOf(host.snapshot), staleAfter),
    ...problemFindings(host),
  ]);
  const rank = ({ severity, kind }: Finding): number =>
    FINDING_KINDS.indexOf(kind) + (severity === 'critical' ? 0 : FINDING_KINDS.length);
  return findings.sort((a, b) => rank(a) - rank(b) || b.badness - a.badness);
}

function healthFinding(host: Host, disk: Disk): Finding | null {
  if (!disk.health || disk.health.status === 'ok') return null;
  const { status, mediaErrors, pendingSectors, reallocatedSectors, percentUsed } = disk.health;
  const isFailing = status === 'failing';
  const advice = isFailing
    ? 'Back it up and replace it'
    : `The disk reports ${status === 'warning' ? 'a warning' : `"${status}"`}`;
  return {
    hosts: [host],
    severity: isFailing ? 'critical' : 'warning',
    kind: isFailing ? 'Disk failing' : 'Health warning',
    // Any damage outweighs any wear, which stops at 255%.
    badness: (mediaErrors ?? 0) + (pendingSectors ?? 0) + (reallocatedSectors ?? 0) + (percentUsed ?? 0) / 256,
    subject: diskSubject(disk),
    detail: joinParts([advice, healthSummary(disk), disk.serial && `serial ${disk.serial}`], '; '),
  };
}

function spaceFinding(
  host: Host,
  volume: Volume,
  limit: LowSpaceLimit,
  reported: Map<string, Finding>,
): Finding | null {
  const severity = spaceSeverity(volume, limit);
  const usage = usageOf(volume);
  if (!severity || !usage) return null;
  const key = sharedVolumeKey(host, volume);
  const earlier = key ? reported.get(key) : undefined;
  earlier?.hosts.push(host);
  if (earlier) return null;
  const finding: Finding = {
    hosts: [host],
    severity,
    kind: 'Low space',
    badness: -headroomOf(volume, limit),
    subject: volumeTitle(volume),
    detail: `${formatPercent(usage.fraction)} full: ${formatSize(usage.free)} free of ${formatSize(usage.size)}`,
  };
  if (key) reported.set(key, finding);
  return finding;
}

/** In a folder of scans, this is all that a dead host leaves. */
function ageFindings(host: Host, age: number, staleAfter: number): Finding[] {
  if (host.failure || age <= staleAfter) return [];
  const detail = `${formatAge(age)} older than the newest: taken ${formatTime(host.snapshot.takenAt)}`;
  return [{ hosts: [host], severity: 'warning', kind: 'Old snapshot', badness: age, subject: null, detail }];
}

/** Each failed call of a host, with the disk or volume that it belongs to. */
export function problemsOf({ snapshot, failure }: Host): { subject: string | null; problem: Problem }[] {
  const about = (subject: string | null, problems: Problem[]): { subject: string | null; problem: Problem }[] =>
    problems.filter((problem) => problem !== failure).map((problem) => ({ subject, problem }));
  return [
    ...snapshot.disks.flatMap((disk) => about(diskSubject(disk), disk.problems)),
    ...snapshot.volumes.flatMap((volume) => about(volumeTitle(volume), volume.problems)),
    ...about(null, snapshot.problems),
  ];
}

export function failureKind({ call }: Problem): Finding['kind'] {
  return call === 'file' ? 'Bad file' : 'Unreachable';
}

function problemFindings(host: Host): Finding[] {
  const { failure } = host;
  if (failure) {
    const kind = failureKind(failure);
    return [{ hosts: [host], severity: 'critical', kind, badness: 0, subject: null, detail: failure.message }];
  }
  return problemsOf(host).map(({ subject, problem }) => {
    const detail = subject ? `It ${problemWords(problem)} (${problemCause(problem)})` : problem.message;
    // A device that hangs may be dying; one that refuses is only closed.
    const badness = problem.code === 'timeout' ? 1 : problem.code === 'access-denied' ? -1 : 0;
    return { hosts: [host], severity: 'warning', kind: 'Not fully read', badness, subject, detail };
  });
}
