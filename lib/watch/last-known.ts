import type { DiskFacts, Facts, Probed, VolumeFacts } from '../../types/facts';
import { isPathTarget } from '../model/names';
import { failureOf, isOneOf } from '../model/problems';
import { GONE } from '../model/win32-errors';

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

// "Gone" is no passing state for a subst drive: its folder has been deleted.
function isSameVolume(next: VolumeFacts, previous: VolumeFacts): boolean {
  return next.target === previous.target && (next.state !== 'done' || !isPathTarget(next.target));
}

/** Lets a device that did not answer keep what it last said, beside its problem, so that silence is not a change. */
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

export function hasTimedOut({ disks, volumes, mounts, system, loaderVolume }: Facts): boolean {
  return [...disks, ...volumes, ...mounts, system, loaderVolume].some((record) => record && record.state !== 'done');
}
