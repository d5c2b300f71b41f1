import type { CheckRequest } from '../../types/binding';
import type { CheckRecord, Probed } from '../../types/facts';
import type { Disk } from '../../types/storage';
import type { Storage } from '../model/storage';
import { failedWith, failureOf } from '../model/problems';
import { NO_MEDIA, WIN32 } from '../model/win32-errors';
import type { VolumeEntry } from '../model/mount-points';
import { type Deadline, runRequest } from '../native/request';
import { loadBinding } from '../native/load';
import { hasTimedOut } from './last-known';
import type { LowSpaceAlarm } from './low-space';
import type { Notifications } from './notifications';
import { ScanIndex } from './scan-index';

/** How CHECK_VERIFY2 tells of a swapped medium that nothing has mounted. */
const MEDIUM_SWAPPED = [WIN32.IO_DEVICE];
/** A driver can accept a registration and then announce nothing, so one check in this many looks at all media and mounts. */
const THOROUGH_EVERY = 20;
const MAX_CHECKS_BETWEEN_RETRIES = 256;
/** A difference that outlives this many scans is a quirk of the driver, and scanning for ever would not end it. */
const MAX_SCANS_FOR_ONE_DIFFERENCE = 3;

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** A mounted file system should answer from memory. In case it does not, nothing that spins is asked. */
function labelsSafeToAsk({ disks, entries }: Storage): VolumeEntry[] {
  const maySpin = (disk: Disk): boolean => disk.kind === 'optical' || !(disk.isSsd ?? disk.hasRemovableMedia);
  const spinning = new Set(disks.filter(maySpin).flatMap((disk) => disk.volumes));
  return entries.filter(({ volume }) => {
    const { state, kind, device, mountPoints } = volume;
    const isLocal = kind !== 'subst' && kind !== 'network' && !/^\\Device\\Floppy/i.test(device ?? '');
    return isLocal && mountPoints.length > 0 && (state === 'ready' || state === 'locked') && !spinning.has(volume);
  });
}

function labelAnswer(record: Probed & { fileSystem?: unknown }): unknown {
  return record.fileSystem ?? failureOf(record, 'fileSystem')?.win32;
}

/** Looks for what Windows does not announce, with calls that wake no disk, and says when a scan is worth it. */
export class CheapCheck {
  #mediaChanges = new Map<string, number | null | undefined>();
  #index: ScanIndex | undefined;
  #checks = 0;
  #lastDifference = '';
  #scansForDifference = 0;
  #lateAnswers = 0;
  #retry = { isDue: true, after: 1, waited: 0 };

  constructor(
    private readonly notifications: Notifications,
    private readonly alarm: LowSpaceAlarm,
  ) {}

  async findsChange(storage: Storage, deadline: Deadline): Promise<boolean> {
    const isThorough = this.#checks % THOROUGH_EVERY === 0 || !this.notifications.hearsArrivals;
    const records = await runRequest(loadBinding().check, this.#requestFor(storage, isThorough), deadline);
    this.#checks++;
    const index = this.#index?.storage === storage ? this.#index : (this.#index = new ScanIndex(storage));
    const differing = records.filter((record) => record.state === 'done' && this.#differs(record, index));
    if (isThorough) this.#mediaChanges.clear();
    for (const record of records)
      if (record.type === 'medium') this.#mediaChanges.set(record.path, record.mediaChanges);
    const isRetryDue = this.#isRetryDue(records, storage);
    return ((isThorough || differing.length > 0) && this.#isNewDifference(differing)) || isRetryDue;
  }

  #requestFor(storage: Storage, isThorough: boolean): CheckRequest {
    const { facts, entries } = storage;
    const isUnheard = ({ path }: { path: string }): boolean => this.notifications.isUnheard(path);
    const pathOf = ({ path }: { path: string }): string => path;
    return {
      lists: isThorough || facts.volumes.some(isUnheard),
      media: facts.disks
        .filter((disk) => disk.descriptor?.removableMedia && (isThorough || isUnheard(disk)))
        .map(pathOf),
      labels: labelsSafeToAsk(storage)
        .map((entry) => entry.facts)
        .filter(isUnheard)
        .map(pathOf),
      space: entries.filter(({ volume }) => this.alarm.watches(volume)).map((entry) => entry.facts.path),
    };
  }

  #differs(record: CheckRecord, index: ScanIndex): boolean {
    const { facts } = index.storage;
    switch (record.type) {
      case 'letters':
        return record.letters !== undefined && !same(record.letters, facts.letters);
      case 'lists': {
        const known = [...facts.disks, ...facts.mounts].map(({ path }) => path);
        return record.devices !== undefined && !same(record.devices.toSorted(), known.sort());
      }
      case 'mounts':
        return (
          record.mountPoints !== undefined && !same(record.mountPoints, index.entryAt(record.path)?.mounts?.mountPoints)
        );
      case 'label':
        return !same(labelAnswer(record), labelAnswer(index.entryAt(record.path)?.facts ?? record));
      case 'space':
        return (
          record.space !== undefined &&
          this.alarm.hasCrossed(index.entryAt(record.path)?.volume.path ?? '', record.space)
        );
      case 'medium': {
        if (failedWith(record, 'mediaChanges', NO_MEDIA)) return index.contradicts(record.path, false);
        if (record.mediaChanges === undefined) return failedWith(record, 'mediaChanges', MEDIUM_SWAPPED);
        const counted = this.#mediaChanges.get(record.path) ?? record.mediaChanges;
        return index.contradicts(record.path, true) || record.mediaChanges !== counted;
      }
    }
  }

  #isNewDifference(differing: CheckRecord[]): boolean {
    const difference = JSON.stringify(differing);
    this.#scansForDifference = difference === this.#lastDifference ? this.#scansForDifference + 1 : 1;
    this.#lastDifference = difference;
    return differing.length > 0 && this.#scansForDifference <= MAX_SCANS_FOR_ONE_DIFFERENCE;
  }

  /** After a timeout, once and then whenever a stuck call has returned; ever more rarely for a device that stays slow. */
  #isRetryDue(records: CheckRecord[], { facts }: Storage): boolean {
    const lateAnswers = records.find((record) => record.type === 'letters')?.lateAnswers ?? this.#lateAnswers;
    const retry = this.#retry;
    retry.isDue ||= lateAnswers !== this.#lateAnswers;
    this.#lateAnswers = lateAnswers;
    if (!hasTimedOut(facts)) {
      this.#retry = { isDue: true, after: 1, waited: 0 };
      return false;
    }
    if (++retry.waited < retry.after || !retry.isDue) return false;
    this.#retry = { isDue: false, after: Math.min(retry.after * 2, MAX_CHECKS_BETWEEN_RETRIES), waited: 0 };
    return true;
  }
}
