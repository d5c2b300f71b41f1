// A device that does not answer keeps what it last said, so that silence is not a change, and is asked again later.
import type { DiskFacts, Facts, Probed, VolumeFacts } from '../../types/facts';
import { isPathTarget } from '../model/names';
import { failureOf, isOneOf } from '../model/problems';
import { GONE } from '../model/win32-errors';

const MAX_CHECKS_BETWEEN_RETRIES = 256;

/** The device hung, or is being unplugged and its removal is still to be announced. */
function wasCutShort({ state, failures }: Probed): boolean {
  return state !== 'done' || failures.some((failure) => isOneOf(failure, GONE));
}

function fillIn<Record extends Probed>(next: Record, previous: Record | null | undefined): Record {
  if (!previous || !wasCutShort(next)) return next;
  const unrepeated = previous.failures.filter(({ fact }) => !(fact in next) && !failureOf(next, fact));
  return { ...previous, ...next, pending: next.pending, failures: [...next.failures, ...unrepeated] };
}

function fillInAll<Record extends Probed & { path: string }>(
  next: Record[],
  previous: Record[],
  isSame: (next: Record, previous: Record) => boolean = () => true,
): Record[] {
  const byPath = new Map(previous.map((record) => [record.path, record]));
  return next.map((record) => {
    const old = byPath.get(record.path);
    return old && isSame(record, old) ? fillIn(record, old) : record;
  });
}

function isSameDisk(next: DiskFacts, previous: DiskFacts): boolean {
  return !next.descriptor || JSON.stringify(next.descriptor) === JSON.stringify(previous.descriptor);
}

// A subst drive that is "gone" will not be announced as removed: its folder has been deleted.
function isSameVolume(next: VolumeFacts, previous: VolumeFacts): boolean {
  return next.target === previous.target && (next.state !== 'done' || !isPathTarget(next.target));
}

export function withLastKnown(next: Facts, previous: Facts | undefined): Facts {
  if (!previous) return next;
  return {
    disks: fillInAll(next.disks, previous.disks, isSameDisk),
    volumes: fillInAll(next.volumes, previous.volumes, isSameVolume),
    mounts: fillInAll(next.mounts, previous.mounts),
    letters: next.letters,
    system: next.system && fillIn(next.system, previous.system),
    loaderVolume: next.loaderVolume && fillIn(next.loaderVolume, previous.loaderVolume),
  };
}

/** When to scan again for a device that timed out: once in any case, then only after a stuck call has returned. */
export class TimeoutRetry {
  #lateAnswers = 0;
  #mayAnswer = true;
  /** In checks. It doubles, so a device that stays slow is scanned ever more rarely. */
  #gap = 1;
  #waited = 0;

  /** Call it once a check. `lateAnswers` counts the stuck calls of this process that have returned. */
  isDue({ disks, volumes, mounts, system, loaderVolume }: Facts, lateAnswers = this.#lateAnswers): boolean {
    this.#mayAnswer ||= lateAnswers !== this.#lateAnswers;
    this.#lateAnswers = lateAnswers;
    const hasTimedOut = [disks, volumes, mounts, system, loaderVolume]
      .flat()
      .some((one) => one && one.state !== 'done');
    if (hasTimedOut && (++this.#waited < this.#gap || !this.#mayAnswer)) return false;
    this.#mayAnswer = !hasTimedOut;
    this.#gap = hasTimedOut ? Math.min(this.#gap * 2, MAX_CHECKS_BETWEEN_RETRIES) : 1;
    this.#waited = 0;
    return hasTimedOut;
  }
}
