// The scan that confirms a target. It finishes only the devices that the answer depends on.
import type { ActionOptions } from '../../types/actions';
import type { Disk, Volume } from '../../types/storage';
import { disksUnderPaths } from '../locate/disks-under';
import type { VolumeEntry } from '../model/mount-points';
import { sameName } from '../model/names';
import type { Storage } from '../model/storage';
import { loadBinding } from '../native/load';
import { Deadline } from '../native/request';
import { requestEverything } from '../scan/full-scan';
import { PartialScan } from '../scan/partial-scan';
import * as guards from './guards';

/** Longer than a scan's: Windows first writes out whatever is still cached for the disk. */
const DEFAULT_TIMEOUT = 30_000;

/** `options` have been checked. */
export function actionDeadline({ timeout = DEFAULT_TIMEOUT, signal }: ActionOptions): Deadline {
  return new Deadline({ timeout, signal });
}

async function withScan<Result>(deadline: Deadline, use: (scan: PartialScan) => Promise<Result>): Promise<Result> {
  const scan = new PartialScan(deadline, { ...requestEverything({ pooled: true }), wholeChains: true });
  try {
    return await use(scan);
  } finally {
    scan.stop();
  }
}

async function finished(scan: PartialScan, subject: string, keysIn: (storage: Storage) => string[]): Promise<Storage> {
  const index = await scan.finishAll(({ storage }) => keysIn(storage), subject);
  if (keysIn(index.storage).some((key) => index.hidingDisksOf(key).length > 0)) throw guards.unanswered(subject);
  return index.storage;
}

/** A scan leaves the volumes of such a disk alone, so nothing would show a swap. */
function checkNotHeld(disks: Disk[], subject: string): void {
  const numbers = loadBinding().heldDisks();
  const held = disks.find(({ kind, number }) => kind === 'disk' && number !== null && numbers.includes(number));
  if (held) throw guards.lockedBy('this program', subject, held.path);
}

export interface Concerns {
  /** Checked paths that the disk must not hold. */
  protect?: string[];
  /** The keys of further devices that the action depends on, given what has answered so far. */
  others?: (disk: Disk, storage: Storage) => string[];
}

export function confirmDisk(listed: Disk, deadline: Deadline, concerns: Concerns): Promise<[current: Disk, Storage]> {
  const { protect = [], others = () => [] } = concerns;
  // A volume that is slow to say where it lies would look as if it had left the disk.
  const keysIn = ({ disks }: Storage): string[] => [
    guards.findDisk(listed, disks).instanceId,
    ...listed.volumes.map(({ path }) => path),
  ];
  const checked = (storage: Storage): Disk => {
    const current = guards.findDisk(listed, storage.disks);
    checkNotHeld([current], current.name);
    guards.checkDisk(listed, current);
    return current;
  };
  return withScan(deadline, async (scan) => {
    // The disk alone comes first, so that a refusal waits for nothing else.
    const disk = checked(await finished(scan, listed.name, keysIn));
    const results = protect.length > 0 ? await disksUnderPaths(protect, scan, deadline) : [];
    for (const [index, result] of results.entries()) {
      if (result.status === 'rejected') throw result.reason;
      guards.checkNotProtected(disk, protect[index] ?? '', result.value);
    }
    const storage = await finished(scan, `A device that belongs with ${disk.name}, or may,`, (latest) => [
      ...keysIn(latest),
      ...others(guards.findDisk(listed, latest.disks), latest),
    ]);
    return [checked(storage), storage];
  });
}

export function confirmVolume(listed: Volume, deadline: Deadline): Promise<[current: VolumeEntry, Storage]> {
  const subject = guards.subjectOf(listed);
  return withScan(deadline, async (scan) => {
    const storage = await finished(scan, subject, ({ volumes }) => [guards.findVolume(listed, volumes).path]);
    const current = guards.findVolume(listed, storage.volumes);
    const entry = storage.entries[storage.volumes.indexOf(current)] as VolumeEntry;
    checkNotHeld(entry.disks, subject);
    guards.checkVolume(listed, current, storage);
    return [entry, storage];
  });
}

/** A disabled disk is in no list, so all that can be ruled out is a pool member that is running. */
export function confirmInstanceId(instanceId: string, deadline: Deadline): Promise<void> {
  return withScan(deadline, async (scan) => {
    const { disks } = (await scan.outline()).storage;
    disks.filter((disk) => sameName(disk.instanceId, instanceId)).forEach(guards.checkNotPoolMember);
  });
}
