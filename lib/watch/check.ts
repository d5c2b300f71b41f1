// A check looks for the changes that Windows does not announce. It makes a few calls that wake no disk, and compares
// their answers with the latest scan. It only says that something differs: the next scan finds out what.
import type { DiskFacts, Probed } from '../../types/facts';
import type { Disk } from '../../types/storage';
import type { CheckRecord, CheckRequest } from '../../types/watch-binding';
import { driveKeyOf, drivesOf, slotsOf } from '../model/link';
import type { VolumeEntry } from '../model/mount-points';
import { isPartitionDevice } from '../model/names';
import { failedWith, failureOf } from '../model/problems';
import type { Storage } from '../model/storage';
import { NO_MEDIA, WIN32 } from '../model/win32-errors';
import { loadBinding } from '../native/load';
import { type Deadline, runRequest } from '../native/request';
import { TimeoutRetry } from './last-known';
import type { LowSpaceAlarm } from './low-space';
import type { Notifications } from './notifications';

/**
 * One check in this many opens devices, for what has no notification and in case a driver accepts a registration and
 * then announces nothing. The others would cost too much if they did.
 */
const THOROUGH_EVERY = 20;
/** A difference that outlives this many scans is a quirk of the driver, and scanning for ever would not end it. */
const MAX_SCANS_FOR_ONE_DIFFERENCE = 3;
/** How CHECK_VERIFY2 tells of a swapped medium that nothing has mounted. */
const MEDIUM_SWAPPED = [WIN32.IO_DEVICE];

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const pathOf = ({ path }: { path: string }): string => path;
const entriesByPath = ({ entries }: Storage): Map<string, VolumeEntry> =>
  new Map(entries.map((entry) => [entry.facts.path, entry]));
const fileSystemOrError = (record: Probed & { fileSystem?: unknown }): unknown =>
  record.fileSystem ?? failureOf(record, 'fileSystem')?.win32;

/** A mounted file system should answer from memory. In case it does not, nothing that spins is asked. */
function isSafeToAsk({ volume: { state, kind, device, mountPoints }, disks }: VolumeEntry): boolean {
  const maySpin = (disk: Disk): boolean => disk.kind === 'optical' || !(disk.isSsd ?? disk.hasRemovableMedia);
  const isLocal = kind !== 'subst' && kind !== 'network' && !/^\\Device\\Floppy/i.test(device ?? '');
  return isLocal && mountPoints.length > 0 && state === 'ready' && !disks.some(maySpin);
}

function mayGoOffline({ volume: { isOffline, device, mountPoints } }: VolumeEntry): boolean {
  return isOffline !== null && isPartitionDevice(device) && (isOffline || mountPoints.length > 0);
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
  /** The records that differed when last asked, by type and path, and how many scans each has called for. */
  readonly #differences = new Map<string, { record: CheckRecord; scans: number }>();
  #checks = 0;

  constructor(
    private readonly notifications: Notifications,
    private readonly alarm: LowSpaceAlarm,
    private readonly hiddenDisks = false,
  ) {}

  async needsScan(storage: Storage, deadline: Deadline): Promise<boolean> {
    const isThorough = this.#checks % THOROUGH_EVERY === 0;
    const records = await runRequest(loadBinding().check, this.#requestFor(storage, isThorough), deadline);
    this.#checks++;
    const entries = entriesByPath(storage);
    let needsScan = this.#retry.isDue(storage.facts, records.find((one) => one.type === 'letters')?.lateAnswers);
    for (const record of records.filter(({ state }) => state === 'done')) {
      const key = `${record.type} ${'path' in record ? record.path : ''}`;
      const earlier = this.#differences.get(key);
      this.#differences.delete(key);
      if (!this.#differs(record, storage, entries)) continue;
      const scans = earlier && same(earlier.record, record) ? earlier.scans + 1 : 1;
      this.#differences.set(key, { record, scans });
      needsScan ||= scans <= MAX_SCANS_FOR_ONE_DIFFERENCE;
    }
    if (isThorough) this.#mediaChanges.clear();
    for (const record of records)
      if (record.type === 'medium') this.#mediaChanges.set(record.path, record.mediaChanges);
    return needsScan;
  }

  /** A difference that a scan has confirmed was no quirk, and counts afresh if it comes again. */
  forgetConfirmed(storage: Storage): void {
    const entries = entriesByPath(storage);
    for (const [key, { record }] of this.#differences)
      if (!this.#differs(record, storage, entries)) this.#differences.delete(key);
  }

  #requestFor({ facts, entries }: Storage, isThorough: boolean): CheckRequest {
    const { notifications, alarm, hiddenDisks } = this;
    const isUnheard = ({ path }: { path: string }): boolean => notifications.isUnheard(path);
    const isPolled = (entry: VolumeEntry): boolean => isUnheard(entry.facts) && isSafeToAsk(entry);
    const disks = (isWanted: (disk: DiskFacts) => unknown): string[] => facts.disks.filter(isWanted).map(pathOf);
    const volumes = (isWanted: (entry: VolumeEntry) => boolean): string[] =>
      entries.filter(isWanted).map((entry) => entry.facts.path);
    return {
      lists: isThorough || !notifications.hearsArrivals || facts.volumes.some(isUnheard),
      hiddenDisks,
      media: disks((disk) => disk.descriptor?.removableMedia && (isThorough || isUnheard(disk))),
      attributes: disks((disk) => isThorough && disk.attributes),
      offline: volumes((entry) => isThorough && mayGoOffline(entry)),
      // BitLocker refuses for a locked volume, so asking one reaches no disk.
      fileSystems: volumes((entry) => isPolled(entry) || (entry.volume.state === 'locked' && !entry.volume.target)),
      space: volumes((entry) => alarm.watches(entry.volume) || (isPolled(entry) && entry.disks.length > 0)),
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
      case 'attributes':
        return (
          !!record.attributes && !same(record.attributes, disks.find((disk) => disk.path === record.path)?.attributes)
        );
      case 'offline':
        return !failureOf(record, 'open') && record.isOffline !== entry?.facts.isOffline;
      case 'fileSystem':
        return !!entry && !same(fileSystemOrError(record), fileSystemOrError(entry.facts));
      case 'space': {
        if (!entry || !record.space) return false;
        // The size of a cloud drive or a share can move with its free space.
        const isResized = entry.disks.length > 0 && record.space.size !== entry.facts.space?.size;
        return (
          isResized || (this.alarm.watches(entry.volume) && this.alarm.hasCrossed(entry.volume.path, record.space))
        );
      }
      case 'medium': {
        if (failedWith(record, 'mediaChanges', NO_MEDIA)) return scanDisagrees(storage, record.path, false);
        if (record.mediaChanges === undefined) return failedWith(record, 'mediaChanges', MEDIUM_SWAPPED);
        const counted = this.#mediaChanges.get(record.path) ?? record.mediaChanges;
        return record.mediaChanges !== counted || scanDisagrees(storage, record.path, true);
      }
    }
  }
}
