// A check looks for the changes that Windows does not announce. It makes a few calls that wake no disk, and compares
// their answers with the latest scan. It only says that something differs: the next scan finds out what.
import type { DiskFacts, Probed } from '../../types/facts';
import type { Disk } from '../../types/storage';
import type { CheckRecord, CheckRequest, DeviceAnswer } from '../../types/watch-binding';
import type { VolumeEntry } from '../model/mount-points';
import { isPartitionDevice } from '../model/names';
import { failedWith, failureOf } from '../model/problems';
import { contradicts } from '../model/same-disk';
import type { Storage } from '../model/storage';
import { NO_MEDIA, WIN32 } from '../model/win32-errors';
import { loadBinding } from '../native/load';
import { type Deadline, runRequest } from '../native/request';
import { same } from './changes';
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

/** The latest scan, with its devices by their `path` facts. */
interface Scanned {
  storage: Storage;
  disks: Map<string, [Disk, DiskFacts]>;
  entries: Map<string, VolumeEntry>;
}

function indexed(storage: Storage): Scanned {
  const disks = new Map([...storage.diskFacts].map((pair) => [pair[1].path, pair]));
  return { storage, disks, entries: new Map(storage.entries.map((entry) => [entry.facts.path, entry])) };
}

const maySpin = (disk: Disk): boolean => disk.kind === 'optical' || !(disk.isSsd ?? disk.hasRemovableMedia);
const fileSystemOrError = (record: Probed & { fileSystem?: unknown }): unknown =>
  record.fileSystem ?? failureOf(record, 'fileSystem')?.win32;

/** A mounted file system should answer from memory. In case it does not, nothing that spins is asked. */
function isSafeToAsk({ volume, disks }: VolumeEntry): boolean {
  const isLocal =
    volume.kind !== 'subst' && volume.kind !== 'network' && !/^\\Device\\Floppy/i.test(volume.device ?? '');
  const isWindowsOwn = ({ partitions }: Disk): boolean =>
    partitions.some(({ kind, volumes }) => (kind === 'efi' || kind === 'recovery') && volumes.includes(volume));
  const isInUse = volume.mountPoints.length > 0 || !disks.some(isWindowsOwn);
  return isLocal && isInUse && volume.state === 'ready' && !disks.some(maySpin);
}

function mayGoOffline({ volume: { isOffline, device, mountPoints } }: VolumeEntry): boolean {
  return isOffline !== null && isPartitionDevice(device) && (isOffline || mountPoints.length > 0);
}

/** Those of these disks, by their `path` facts, that Windows has spun down. */
export async function asleepAmong(paths: string[], deadline: Deadline): Promise<Set<string>> {
  const records = await runRequest(loadBinding().check, { isAsleep: paths }, deadline);
  return new Set(records.flatMap((record) => (record.type === 'isAsleep' && record.isAsleep ? record.path : [])));
}

export class Checker {
  /** Each drive's count of swapped media, as of its previous answer. */
  readonly #mediaChanges = new Map<string, number | null>();
  /** The records that differed when last asked, by type and path, and how many scans each has called for. */
  readonly #differences = new Map<string, { record: CheckRecord; scans: number }>();
  #checks = 0;

  constructor(
    private readonly notifications: Notifications,
    private readonly alarm: LowSpaceAlarm,
    private readonly hiddenDisks = false,
  ) {}

  async needsScan(storage: Storage, deadline: Deadline): Promise<boolean> {
    const held = loadBinding().heldDisks();
    const notHeld = storage.entries.filter(({ facts }) => !facts.extents?.some(({ disk }) => held.includes(disk)));
    // `lockDisk` has let go of a disk whose file systems the scan had to leave alone.
    if (notHeld.some(({ facts }) => facts.isHeld && facts.state === 'done')) return true;
    const records = await runRequest(loadBinding().check, this.#requestFor(storage, notHeld), deadline);
    this.#checks++;
    const scanned = indexed(storage);
    let needsScan = false;
    for (const record of records.filter(({ state }) => state === 'done')) {
      const key = `${record.type} ${'path' in record ? record.path : ''}`;
      const earlier = this.#differences.get(key);
      this.#differences.delete(key);
      if (this.#differs(record, scanned)) {
        const scans = earlier && same(earlier.record, record) ? earlier.scans + 1 : 1;
        this.#differences.set(key, { record, scans });
        needsScan ||= scans <= MAX_SCANS_FOR_ONE_DIFFERENCE;
      }
      if (record.type === 'mediaChanges' && record.mediaChanges !== undefined)
        this.#mediaChanges.set(record.path, record.mediaChanges);
    }
    return needsScan;
  }

  /** A difference that a scan has confirmed was no quirk, and counts afresh if it comes again. */
  forgetConfirmed(storage: Storage): void {
    const scanned = indexed(storage);
    for (const [key, { record }] of this.#differences)
      if (!this.#differs(record, scanned)) this.#differences.delete(key);
    for (const path of this.#mediaChanges.keys()) if (!scanned.disks.has(path)) this.#mediaChanges.delete(path);
  }

  #requestFor({ diskFacts, facts }: Storage, entries: VolumeEntry[]): CheckRequest {
    const { notifications, alarm, hiddenDisks } = this;
    const isThorough = this.#checks % THOROUGH_EVERY === 0;
    const isUnheard = ({ path }: { path: string }): boolean => notifications.isUnheard(path);
    const isPolled = (entry: VolumeEntry): boolean => isUnheard(entry.facts) && isSafeToAsk(entry);
    const disks = (isWanted: (facts: DiskFacts, disk: Disk) => unknown): string[] =>
      [...diskFacts].filter(([disk, facts]) => isWanted(facts, disk)).map(([, { path }]) => path);
    const volumes = (isWanted: (entry: VolumeEntry) => unknown): string[] =>
      entries.filter(isWanted).map(({ facts }) => facts.path);
    return {
      letters: true,
      lists: isThorough || facts.volumes.some(isUnheard),
      hiddenDisks,
      mediaChanges: disks((facts) => facts.descriptor?.removableMedia && (isThorough || isUnheard(facts))),
      // BitLocker refuses for a locked volume, so asking one reaches no disk.
      fileSystem: volumes((entry) => isPolled(entry) || (entry.volume.state === 'locked' && !entry.volume.target)),
      space: volumes((entry) => alarm.watches(entry.volume) || (isPolled(entry) && entry.disks.length > 0)),
      ...(isThorough && {
        attributes: disks((facts) => facts.attributes),
        isAsleep: disks((facts) => facts.isAsleep),
        isOffline: volumes(mayGoOffline),
        number: disks((facts) => isUnheard(facts) && !facts.isOptical && facts.number !== undefined),
        layout: disks((facts, disk) => isUnheard(facts) && facts.layout && !maySpin(disk)),
        extents: volumes(({ facts }) => isUnheard(facts) && facts.extents && isPartitionDevice(facts.target)),
      }),
    };
  }

  #differs(record: CheckRecord, scanned: Scanned): boolean {
    const { letters, disks, volumes, mounts, system } = scanned.storage.facts;
    if (record.type === 'letters') return !!record.letters && !same(record.letters, letters);
    if (record.type === 'mounts')
      return !!record.mountPoints && !same(record.mountPoints, scanned.entries.get(record.path)?.mounts?.mountPoints);
    if (record.type !== 'lists') return !failureOf(record, 'open') && this.#deviceDiffers(record, scanned);
    if (!record.disks || !record.volumes) return false;
    const targets = new Map(volumes.map(({ path, target }) => [path, target]));
    return (
      !same(record.disks.toSorted(), disks.map(({ path }) => path).sort()) ||
      record.volumes.length !== mounts.length ||
      record.volumes.some(({ path, target }) => target !== targets.get(path)) ||
      (!!record.pageFiles && !same(record.pageFiles, system?.pageFiles))
    );
  }

  #deviceDiffers(answer: DeviceAnswer, { disks, entries }: Scanned): boolean {
    const { type, path } = answer;
    const [disk, diskFacts] = disks.get(path) ?? [];
    const entry = entries.get(path);
    const facts: Omit<DeviceAnswer, 'type'> | undefined = diskFacts ?? entry?.facts;
    if (!facts) return false;
    switch (type) {
      case 'isOffline':
        return answer.isOffline !== facts.isOffline;
      case 'fileSystem':
        return !same(fileSystemOrError(answer), fileSystemOrError(facts));
      case 'space': {
        if (!entry || !answer.space) return false;
        // The size of a cloud drive or a share can move with its free space.
        const isResized = entry.disks.length > 0 && answer.space.size !== facts.space?.size;
        return (
          isResized || (this.alarm.watches(entry.volume) && this.alarm.hasCrossed(entry.volume.path, answer.space))
        );
      }
      case 'mediaChanges':
        if (failedWith(answer, type, NO_MEDIA)) return disk?.hasMedia === true;
        if (answer.mediaChanges === undefined) return failedWith(answer, type, MEDIUM_SWAPPED);
        return disk?.hasMedia === false || contradicts(answer.mediaChanges, this.#mediaChanges.get(path));
      default:
        return answer[type] !== undefined && !same(answer[type], facts[type]);
    }
  }
}
