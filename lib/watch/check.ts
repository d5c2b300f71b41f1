// A check looks for the changes that Windows does not announce. It makes a few calls that wake no disk, and compares
// their answers with the latest scan. It only says that something differs: the next scan finds out what.
import type { CheckRequest } from '../../types/binding';
import type { CheckRecord, Probed } from '../../types/facts';
import type { Disk } from '../../types/storage';
import { driveKeyOf, drivesOf, slotsOf } from '../model/link';
import type { VolumeEntry } from '../model/mount-points';
import { failedWith, failureOf } from '../model/problems';
import type { Storage } from '../model/storage';
import { NO_MEDIA, WIN32 } from '../model/win32-errors';
import { loadBinding } from '../native/load';
import { type Deadline, runRequest } from '../native/request';
import { TimeoutRetry } from './last-known';
import type { LowSpaceAlarm } from './low-space';
import type { Notifications } from './notifications';

/** A driver can accept a registration and then announce nothing, so one check in this many trusts none. */
const THOROUGH_EVERY = 20;
/** A difference that outlives this many scans is a quirk of the driver, and scanning for ever would not end it. */
const MAX_SCANS_FOR_ONE_DIFFERENCE = 3;
/** How CHECK_VERIFY2 tells of a swapped medium that nothing has mounted. */
const MEDIUM_SWAPPED = [WIN32.IO_DEVICE];

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const pathOf = ({ path }: { path: string }): string => path;
const fileSystemOrError = (record: Probed & { fileSystem?: unknown }): unknown =>
  record.fileSystem ?? failureOf(record, 'fileSystem')?.win32;

/** A mounted file system should answer from memory. In case it does not, nothing that spins is asked. */
function safeToAsk({ disks, entries }: Storage): VolumeEntry[] {
  const maySpin = (disk: Disk): boolean => disk.kind === 'optical' || !(disk.isSsd ?? disk.hasRemovableMedia);
  const spinning = new Set(disks.filter(maySpin).flatMap((disk) => disk.volumes));
  return entries.filter(({ volume }) => {
    const { state, kind, device, mountPoints } = volume;
    const isLocal = kind !== 'subst' && kind !== 'network' && !/^\\Device\\Floppy/i.test(device ?? '');
    return isLocal && mountPoints.length > 0 && (state === 'ready' || state === 'locked') && !spinning.has(volume);
  });
}

/** The drive's volumes count too: a card that came or went in the middle of the scan left it half right. */
function scanDisagrees({ diskFacts, entries }: Storage, drivePath: string, hasMedia: boolean): boolean {
  const [disk] = [...diskFacts].find(([, { path }]) => path === drivePath) ?? [];
  if (!disk) return false;
  const looksFull = ({ volume }: VolumeEntry): boolean => volume.state === 'ready' || volume.extents.length > 0;
  const looksEmpty = (entry: VolumeEntry): boolean => entry.volume.state === 'no-media' || slotsOf(entry).length > 0;
  const onDrive = entries.filter((entry) => drivesOf(entry).includes(driveKeyOf(disk)));
  return disk.hasMedia === !hasMedia || onDrive.some(hasMedia ? looksEmpty : looksFull);
}

export class Checker {
  readonly #retry = new TimeoutRetry();
  /** Each drive's count of swapped media, as of its previous check. */
  readonly #mediaChanges = new Map<string, number | null | undefined>();
  #checks = 0;
  #difference = { text: '', timesSeen: 0 };

  constructor(
    private readonly notifications: Notifications,
    private readonly alarm: LowSpaceAlarm,
  ) {}

  async needsScan(storage: Storage, deadline: Deadline): Promise<boolean> {
    const isThorough = this.#checks % THOROUGH_EVERY === 0 || !this.notifications.hearsArrivals;
    const records = await runRequest(loadBinding().check, this.#requestFor(storage, isThorough), deadline);
    this.#checks++;
    const entries = new Map(storage.entries.map((entry) => [entry.facts.path, entry]));
    const differing = records.filter((record) => record.state === 'done' && this.#differs(record, storage, entries));
    if (isThorough) this.#mediaChanges.clear();
    for (const record of records)
      if (record.type === 'medium') this.#mediaChanges.set(record.path, record.mediaChanges);

    const isRetryDue = this.#retry.isDue(storage.facts, records.find((one) => one.type === 'letters')?.lateAnswers);
    // Only a thorough check can show that a difference has gone.
    if (isThorough || differing.length > 0) this.#remember(JSON.stringify(differing));
    return isRetryDue || (differing.length > 0 && this.#difference.timesSeen <= MAX_SCANS_FOR_ONE_DIFFERENCE);
  }

  #requestFor(storage: Storage, isThorough: boolean): CheckRequest {
    const { facts, entries } = storage;
    const isUnheard = (path: string): boolean => this.notifications.isUnheard(path);
    const drives = facts.disks.filter(({ descriptor }) => descriptor?.removableMedia).map(pathOf);
    return {
      lists: isThorough || facts.volumes.map(pathOf).some(isUnheard),
      media: isThorough ? drives : drives.filter(isUnheard),
      labels: safeToAsk(storage)
        .map((entry) => entry.facts.path)
        .filter(isUnheard),
      space: entries.filter(({ volume }) => this.alarm.watches(volume)).map((entry) => entry.facts.path),
    };
  }

  #differs(record: CheckRecord, storage: Storage, entries: Map<string, VolumeEntry>): boolean {
    const { letters, disks, mounts } = storage.facts;
    const entry = 'path' in record ? entries.get(record.path) : undefined;
    switch (record.type) {
      case 'letters':
        return !!record.letters && !same(record.letters, letters);
      case 'lists':
        return !!record.devices && !same(record.devices.toSorted(), [...disks, ...mounts].map(pathOf).sort());
      case 'mounts':
        return !!record.mountPoints && !same(record.mountPoints, entry?.mounts?.mountPoints);
      case 'label':
        return !!entry && !same(fileSystemOrError(record), fileSystemOrError(entry.facts));
      case 'space':
        return !!entry && !!record.space && this.alarm.hasCrossed(entry.volume.path, record.space);
      case 'medium': {
        if (failedWith(record, 'mediaChanges', NO_MEDIA)) return scanDisagrees(storage, record.path, false);
        if (record.mediaChanges === undefined) return failedWith(record, 'mediaChanges', MEDIUM_SWAPPED);
        const counted = this.#mediaChanges.get(record.path) ?? record.mediaChanges;
        return record.mediaChanges !== counted || scanDisagrees(storage, record.path, true);
      }
    }
  }

  #remember(text: string): void {
    this.#difference = { text, timesSeen: text === this.#difference.text ? this.#difference.timesSeen + 1 : 1 };
  }
}
