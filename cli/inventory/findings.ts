import type { Disk, Problem, Volume } from '../../lib';
import { diskTitle, healthSummary, problemCause, problemWords, shortDiskName, volumeTitle } from './describe';
import type { Host } from './host';
import { formatPercent, formatSize, joinParts } from './wording';
import { sharedVolumeKey, usageOf } from './totals';

export interface LowSpaceLimit {
  bytes?: number;
  percent?: number;
}

export const DEFAULT_LOW_SPACE: LowSpaceLimit = { percent: 10 };
/** Windows' own letterless partitions are nearly full by design, and all smaller than this. */
const SERVICE_VOLUME_BYTES = 2 * 2 ** 30;

/** Something that needs attention. */
export interface Finding {
  /** Several for a volume on a shared LUN. */
  hosts: Host[];
  severity: 'critical' | 'warning';
  title: 'Unreachable' | 'Disk failing' | 'Health warning' | 'Low space' | 'Not fully read';
  /** The disk or volume, if it is about one. */
  subject: string | null;
  detail: string;
}

const URGENCY: Finding['title'][] = ['Disk failing', 'Unreachable', 'Low space', 'Health warning', 'Not fully read'];

/** `critical` below half the limit. Only space that somebody can run out of is judged. */
export function spaceSeverity(volume: Volume, limit: LowSpaceLimit): Finding['severity'] | null {
  const usage = usageOf(volume);
  const isLocal = volume.kind === 'fixed' || volume.extents.length > 0;
  if (!usage || !isLocal || volume.isReadOnly) return null;
  if (volume.mountPoints.length === 0 && usage.size < SERVICE_VOLUME_BYTES) return null;
  const least = Math.max(limit.bytes ?? 0, (usage.size * (limit.percent ?? 0)) / 100);
  if (usage.free >= least) return null;
  return usage.free < least / 2 ? 'critical' : 'warning';
}

/** The most urgent first. */
export function findingsOf(hosts: Host[], limit: LowSpaceLimit): Finding[] {
  const reportedLunVolumes = new Map<string, Finding>();
  const findings = hosts.flatMap((host): Finding[] => [
    ...host.snapshot.disks.flatMap((disk) => healthFinding(host, disk) ?? []),
    ...host.snapshot.volumes.flatMap((volume) => spaceFinding(host, volume, limit, reportedLunVolumes) ?? []),
    ...problemFindings(host),
  ]);
  const rank = ({ severity, title }: Finding): number =>
    URGENCY.indexOf(title) + (severity === 'critical' ? 0 : URGENCY.length);
  return findings.sort((a, b) => rank(a) - rank(b));
}

function diskSubject(disk: Disk): string {
  return `${diskTitle(disk)} (${shortDiskName(disk)})`;
}

function healthFinding(host: Host, disk: Disk): Finding | null {
  if (!disk.health || disk.health.status === 'ok') return null;
  const isFailing = disk.health.status === 'failing';
  const advice = isFailing ? 'Back it up and replace it' : 'The disk reports a warning';
  return {
    hosts: [host],
    severity: isFailing ? 'critical' : 'warning',
    title: isFailing ? 'Disk failing' : 'Health warning',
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
  const detail = `${formatPercent(usage.fraction)} full: ${formatSize(usage.free)} free of ${formatSize(usage.size)}`;
  const finding: Finding = { hosts: [host], severity, title: 'Low space', subject: volumeTitle(volume), detail };
  if (key) reported.set(key, finding);
  return finding;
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

function problemFindings(host: Host): Finding[] {
  if (host.failure) {
    return [{ hosts: [host], severity: 'critical', title: 'Unreachable', subject: null, detail: host.failure.message }];
  }
  return problemsOf(host).map(({ subject, problem }) => {
    const detail = subject ? `It ${problemWords(problem)} (${problemCause(problem)})` : problem.message;
    return { hosts: [host], severity: 'warning', title: 'Not fully read', subject, detail };
  });
}
