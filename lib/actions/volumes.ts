// Ejecting and writing both ignore open files, so no volume on the medium may be left unlocked.
import type { Seen } from '../../types/actions-binding';
import type { Disk } from '../../types/storage';
import { DiskError } from '../errors';
import type { Storage } from '../model/storage';
import { awaitedOn, mayBeOn } from '../scan/device-index';
import { seenOfDisk } from '../verify/seen';

/** The keys of the volumes that may yet say that they lie on the disk. */
export function awaitedVolumes(disk: Disk, storage: Storage): string[] {
  return awaitedOn(disk, storage).map(({ volume }) => volume.path);
}

/** The disk with the volumes to lock. Throws if it may have others. `what` completes "Could not …". */
export function seenToLock(what: string, disk: Disk, storage: Storage): Seen {
  if (disk.number === null) {
    const { message = 'it gave no number', call, win32 } = disk.problems[0] ?? {};
    throw new DiskError('ERR_WIN32', `Could not ${what}: its volumes are unknown, as ${message}`, { call, win32 });
  }
  const closed = mayBeOn(disk, storage).find(({ volume }) => volume.problems.length > 0)?.volume;
  if (closed) {
    const message = `Could not ${what}: ${closed.path} may be on it, and would not say`;
    throw new DiskError('ERR_BUSY', message, { veto: { kind: 'unknown', name: closed.path } });
  }
  // An empty drive's volume and an offline one cannot be mounted, nor locked.
  const lockable = disk.hasMedia === false ? [] : disk.volumes.filter(({ isOffline }) => !isOffline);
  const seen = seenOfDisk(disk, storage);
  return { ...seen, volumes: seen.volumes.filter(({ path }) => lockable.some((volume) => volume.path === path)) };
}
