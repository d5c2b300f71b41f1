import type { VerifyOptions } from '../../types/actions';
import type { Disk } from '../../types/storage';
import { checkDiskArgument } from '../arguments';
import { loadBinding } from '../native/load';
import { runRequest } from '../native/request';
import { actionDeadline, confirmDisk } from './confirm';
import { unanswered } from './guards';
import { checkVerifyOptions } from './options';
import { seenOfDisk, unconfirmed } from './seen';

/**
 * Checks that a disk from an earlier scan is still the same one with the same contents, that the system does not use
 * it, and that it holds none of the paths in `protect`. Resolves to the disk as it is now, and changes nothing. `disk`
 * may have been through JSON, or come from another process.
 *
 * @example
 * const target = await verifyDisk(chosen, { protect: [imageFile] });
 * @throws {DiskError} `ERR_STALE`, `ERR_SYSTEM_DISK`, `ERR_PROTECTED`, `ERR_TIMEOUT`, or `ERR_BUSY` while it is locked.
 */
export async function verifyDisk(disk: Disk, options?: VerifyOptions): Promise<Disk> {
  checkDiskArgument('disk', disk);
  const { protect, ...limits } = checkVerifyOptions(options);
  const deadline = actionDeadline(limits);
  const [current, storage] = await confirmDisk(disk, deadline, { protect });
  const request = { kind: 'confirm', target: current.instanceId, seen: seenOfDisk(current, storage) } as const;
  const [record] = await runRequest(loadBinding().act, request, deadline);
  const error = record && unconfirmed(current.name, record);
  if (error || record?.state !== 'done') throw error ?? unanswered(current.name);
  return current;
}
