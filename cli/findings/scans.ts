// What is wrong with a scan, and not with the storage that it shows.
import type { Problem, Volume } from '../../lib';
import { problemCause, problemWords } from '../inventory/describe';
import { timeOf, type Machine } from '../inventory/history';
import { problemsOf, type Host } from '../inventory/host';
import { formatAge, formatTime } from '../inventory/wording';
import type { Finding, Limits } from './finding';

/** In a folder of scans, this is all that a dead host leaves. `newest` is the time of the fleet's latest scan. */
export function ageFinding(host: Host, newest: number, { now, maxAge, staleAfter }: Limits): Finding | null {
  const time = timeOf(host.snapshot);
  const isOld = now - time > maxAge;
  if (host.failure || !(isOld || newest - time > staleAfter)) return null;
  const age = isOld ? `${formatAge(now - time)} old` : `${formatAge(newest - time)} older than the newest`;
  const detail = `${age}: taken ${formatTime(host.snapshot.takenAt)}`;
  return { hosts: [host], severity: 'warning', kind: 'Old snapshot', badness: now - time, detail };
}

export function clockFinding(host: Machine, now: number): Finding | null {
  if (!host.ahead || host.failure) return null;
  const lead = timeOf(host.ahead) - now;
  const detail = `A snapshot is dated ${formatTime(host.ahead.takenAt)}, ${formatAge(lead)} in the future`;
  return { hosts: [host], severity: 'warning', kind: 'Clock ahead', badness: lead, detail };
}

export function failureKind({ call }: Problem): Finding['kind'] {
  return call === 'file' ? 'Bad file' : 'Unreachable';
}

/**
 * A standard user can be kept out of the EFI and recovery volumes, even from asking where they lie. Each such partition
 * has a volume, so as many closed ones without a letter are accounted for.
 */
function closedServiceVolumes({ snapshot, partitionOf }: Host): Volume[] {
  const service = snapshot.disks
    .flatMap((disk) => (disk.isOffline ? [] : disk.partitions))
    .filter(({ kind }) => kind === 'efi' || kind === 'recovery');
  const closed = snapshot.volumes.filter(
    ({ mountPoints, problems }) =>
      mountPoints.length === 0 && problems.length > 0 && problems.every(({ code }) => code === 'access-denied'),
  );
  const unplaced = closed.filter(({ extents }) => extents.length === 0);
  const vacant = service.filter(({ volumes }) => volumes.length === 0);
  const placed = closed.filter((volume) => service.some((partition) => partition === partitionOf(volume)));
  return unplaced.length <= vacant.length ? [...placed, ...unplaced] : placed;
}

export function problemFindings(host: Host): Finding[] {
  const { failure } = host;
  if (failure) return [{ hosts: [host], severity: 'critical', kind: failureKind(failure), detail: failure.message }];
  const excused = closedServiceVolumes(host);
  const problems = problemsOf(host).filter(({ volume }) => !volume || !excused.includes(volume));
  return problems.map(({ problem, ...about }) => {
    const detail =
      about.disk || about.volume ? `It ${problemWords(problem)} (${problemCause(problem)})` : problem.message;
    // A device that hangs may be dying; one that refuses is only closed.
    const badness = problem.code === 'timeout' ? 1 : problem.code === 'access-denied' ? -1 : 0;
    return { hosts: [host], severity: 'unknown', kind: 'Not fully read', badness, ...about, detail };
  });
}
