import type { DiskLock } from '../../types/actions';
import type { LockHandle } from '../../types/actions-binding';
import type { Disk } from '../../types/storage';
import { isOneOf } from '../model/problems';
import { GONE, NO_MEDIA, UNSUPPORTED } from '../model/win32-errors';
import { loadBinding } from '../native/load';
import { type Deadline, runRequest } from '../native/request';
import { actionDeadline, confirmDisk } from '../verify/confirm';
import { errorOf } from './errors';
import { perform } from './perform';
import { awaitedVolumes, seenToLock } from './volumes';

/** An app may keep nothing of its lock while it writes. The garbage collector must not end the lock for that. */
const unreleased = new Set<LockHandle>();

/** A disk that is gone or empty has no table to read, and neither has a disc. */
const NO_TABLE = [...GONE, ...NO_MEDIA, ...UNSUPPORTED];

async function release(lock: LockHandle, { name }: Disk): Promise<void> {
  unreleased.delete(lock);
  const [record] = await runRequest(loadBinding().releaseLock, lock, actionDeadline({}));
  if (!record || isOneOf(record.failures[0], NO_TABLE)) return;
  const error = errorOf(`read the partition table of ${name} again`, record, 'lockDisk');
  if (error) throw error;
}

export async function takeLock(listed: Disk, protect: string[], deadline: Deadline): Promise<DiskLock> {
  const [disk, storage] = await confirmDisk(listed, deadline, { protect, others: awaitedVolumes });
  const what = `lock ${disk.name}`;
  const seen = seenToLock(what, disk, storage);
  const lock = loadBinding().newLock();
  try {
    const request = { kind: 'lockDisk', target: disk.instanceId, seen, number: disk.number, lock } as const;
    await perform(what, disk.name, request, deadline);
  } catch (error) {
    // The addon may succeed just as the caller gives up.
    release(lock, disk).catch(() => {});
    throw error;
  }
  unreleased.add(lock);
  let released: Promise<void> | undefined;
  const releaseOnce = (): Promise<void> => (released ??= release(lock, disk));
  return { disk, release: releaseOnce, [Symbol.asyncDispose]: releaseOnce };
}
