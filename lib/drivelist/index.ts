import type { Drive, ListedDrive } from '../../types/drivelist';
import type { DeadlineOptions } from '../../types/options';
import type { Disk } from '../../types/storage';
import { checkOptions } from '../arguments';
import { buildStorage, type Storage } from '../model/storage';
import { isPartitionDevice } from '../model/names';
import { volumeHolding } from '../model/mount-points';
import { Deadline } from '../native/request';
import { readFacts } from '../scan/full-scan';
import { driveOf } from './drive';
import { listByOriginal } from './original';

export type { Drive, ListedDrive, Mountpoint } from '../../types/drivelist';

/** drivelist also counts the disks with the user's profile and the program folders as the system's. */
function knownFolderTest({ facts, entries }: Storage): (disk: Disk) => boolean {
  const folders = facts.system?.knownFolders;
  const isUnplaced = (folder: string): boolean => {
    const holder = volumeHolding(folder, entries);
    return holder?.extents.length === 0 && (holder.problems.length > 0 || isPartitionDevice(holder.device));
  };
  if (!folders || folders.some(isUnplaced)) return () => true;
  const holdsOne = (mountPoint: string): boolean =>
    folders.some((folder) => `${folder}\\`.toUpperCase().startsWith(mountPoint.toUpperCase()));
  return (disk) => disk.volumes.some(({ mountPoints }) => mountPoints.some(holdsOne));
}

/**
 * drivelist's `list()`. On Windows it has the same fields in the same order, but no device can hang it. Elsewhere it
 * calls the app's own drivelist, and rejects with `ERR_UNSUPPORTED_PLATFORM` if there is none.
 *
 * @example
 * import * as drivelist from 'win-disks/drivelist';
 * const drives = await drivelist.list();
 * @throws {DiskError} If the disks cannot be listed at all, where drivelist would give an empty list.
 */
export async function list(options?: DeadlineOptions): Promise<ListedDrive[]> {
  const handedOver = process.platform === 'win32' ? undefined : listByOriginal(checkOptions(options));
  return handedOver ?? listByAddon(options);
}

async function listByAddon(options?: DeadlineOptions): Promise<Drive[]> {
  const deadline = new Deadline(checkOptions(options));
  const facts = await readFacts(
    { disks: true, adapter: true, hardwareIds: true, diskExtents: true, knownFolders: true },
    deadline,
  );
  for (const record of facts.disks) {
    if (record.extents?.length === 1) record.number ??= record.extents[0]?.disk;
  }
  const storage = await buildStorage(facts, deadline.signal);
  const mayHoldKnownFolder = knownFolderTest(storage);
  const disks = new Map([...storage.diskFacts].map(([disk, record]) => [record, disk]));
  return facts.disks.map((record) => {
    const disk = disks.get(record);
    return driveOf(record, disk, disk !== undefined && mayHoldKnownFolder(disk));
  });
}
