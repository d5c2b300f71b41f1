// A device that hangs or sleeps keeps what it last said, so that silence is no change. One that hung is asked again.
import type { DiskFacts, Facts, Probed, VolumeFacts } from '../../types/facts';
import { isPathTarget } from '../model/names';
import { failedWith, failureOf, isOneOf } from '../model/problems';
import { GONE, WIN32 } from '../model/win32-errors';

const MAX_CHECKS_BETWEEN_RETRIES = 256;

/** The device is being unplugged, and its removal is still to be announced. */
function isLeaving({ failures }: Probed): boolean {
  return failures.some((failure) => isOneOf(failure, GONE));
}

function fillIn<Record extends Probed>(next: Record, previous: Record | null | undefined): Record {
  if (!previous || (next.state === 'done' && !isLeaving(next))) return next;
  const unrepeated = previous.failures.filter(({ fact }) => !(fact in next) && !failureOf(next, fact));
  return { ...previous, ...next, pending: next.pending, failures: [...next.failures, ...unrepeated] };
}

function fillInDisk(latest: DiskFacts, previous: DiskFacts): DiskFacts {
  if (latest.descriptor && JSON.stringify(latest.descriptor) !== JSON.stringify(previous.descriptor)) return latest;
  // A hub has nothing to say of a port that has just been emptied.
  const next = { ...latest, usbLink: latest.usbLink ?? previous.usbLink };
  // Plug and Play says less of a disk that is leaving, but does not always fail.
  const { instanceId, properties, nodes } = previous;
  if (isLeaving(next)) return fillIn({ ...next, instanceId, properties, nodes }, previous);
  if (!next.isAsleep) return fillIn(next, previous);
  // A disk that is asleep is not asked these. Its refusal to write may have been the attribute's, which is asked.
  const { seekPenalty, alignment, writable, attributes } = previous;
  const hasLockSwitchOn = !attributes?.isReadOnly && failedWith(previous, 'writable', [WIN32.WRITE_PROTECT]);
  const kept = previous.failures.filter(({ fact }) => hasLockSwitchOn && fact === 'writable');
  return fillIn({ ...next, seekPenalty, alignment, writable, failures: [...next.failures, ...kept] }, previous);
}

function fillInVolume(next: VolumeFacts, previous: VolumeFacts): VolumeFacts {
  const target = next.target ?? previous.target;
  // A subst drive that is "gone" will not be announced as removed: its folder has been deleted.
  if (target !== previous.target || (next.state === 'done' && isPathTarget(target))) return next;
  return fillIn(isLeaving(next) ? { ...next, target, driveType: previous.driveType } : next, previous);
}

function fillInAll<Record extends { path: string }>(
  next: Record[],
  previous: Record[],
  fill: (next: Record, previous: Record) => Record,
): Record[] {
  const byPath = new Map(previous.map((record) => [record.path, record]));
  return next.map((record) => {
    const old = byPath.get(record.path);
    return old ? fill(record, old) : record;
  });
}

export function withLastKnown(next: Facts, previous: Facts | undefined): Facts {
  if (!previous) return next;
  return {
    disks: fillInAll(next.disks, previous.disks, fillInDisk),
    volumes: fillInAll(next.volumes, previous.volumes, fillInVolume),
    mounts: fillInAll(next.mounts, previous.mounts, fillIn),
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
