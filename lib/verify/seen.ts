// A scan's answers grow old while it waits for other devices, so the addon asks the target once more before it acts.
import type { ActionRecord, Seen } from '../../types/actions-binding';
import type { Probed } from '../../types/facts';
import type { Disk } from '../../types/storage';
import { DiskError } from '../errors';
import type { VolumeEntry } from '../model/mount-points';
import { failureOf, isOneOf, problemOf } from '../model/problems';
import type { Storage } from '../model/storage';
import { GONE } from '../model/win32-errors';
import { stale, unanswered } from './guards';

/** The addon's JSON has `\uXXXX` for all but printable ASCII. */
function asAddonWrites(value: unknown): string {
  return JSON.stringify(value).replace(/\\.|[^ -~]/g, (match) => {
    if (/\\["\\u]/.test(match)) return match;
    const unit = JSON.parse(`"${match}"`) as string;
    return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

function textOf<Facts extends Probed>(facts: Facts, fact: keyof Facts & string): string | undefined {
  if (facts[fact] !== undefined) return asAddonWrites(facts[fact]);
  return failureOf(facts, fact) && 'null';
}

export function seenOfVolumes(entries: VolumeEntry[]): Seen {
  const volumes = entries.map(({ facts, volume }) => ({
    path: volume.path,
    // Several come in no stable order.
    extents: facts.extents?.length === 1 ? textOf(facts, 'extents') : undefined,
    serial: volume.state === 'unrecognized' ? '0' : facts.fileSystem?.serial.toString(),
  }));
  return { volumes };
}

export function seenOfDisk(disk: Disk, { diskFacts, entries }: Storage): Seen {
  const seen = seenOfVolumes(entries.filter(({ disks }) => disks.includes(disk)));
  const facts = diskFacts.get(disk);
  // A disk that is too broken to open can still be removed.
  if (!facts || failureOf(facts, 'open')) return seen;
  const [number, descriptor, geometry, layout] = (['number', 'descriptor', 'geometry', 'layout'] as const).map((fact) =>
    textOf(facts, fact),
  );
  return { ...seen, disk: { path: facts.path, isOptical: facts.isOptical, number, descriptor, geometry, layout } };
}

/** Why the addon did not find what was seen, if that is what stopped it. */
export function unconfirmed(subject: string, record: ActionRecord): DiskError | null {
  if (record.changed) return stale(subject, `its ${record.changed} has just changed`);
  const failure = failureOf(record, 'confirm');
  if (!failure) return record.pending?.fact === 'confirm' ? unanswered(subject) : null;
  if (isOneOf(failure, GONE)) return stale(subject, 'it has just gone');
  const { message, call, win32 } = problemOf(failure);
  return new DiskError('ERR_WIN32', `${subject} could not be checked: ${message}`, { call, win32 });
}
