// What is wrong with a scan, and not with the storage that it shows.
import type { Problem } from '../../lib';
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

export function problemFindings(host: Host): Finding[] {
  const { failure } = host;
  if (failure) return [{ hosts: [host], severity: 'critical', kind: failureKind(failure), detail: failure.message }];
  return problemsOf(host).map(({ problem, ...about }) => {
    const detail =
      about.disk || about.volume ? `It ${problemWords(problem)} (${problemCause(problem)})` : problem.message;
    // A device that hangs may be dying; one that refuses is only closed.
    const badness = problem.code === 'timeout' ? 1 : problem.code === 'access-denied' ? -1 : 0;
    return { hosts: [host], severity: 'unknown', kind: 'Not fully read', badness, ...about, detail };
  });
}
