import type { ActionOptions } from '../../types/actions';
import type { Disk } from '../../types/storage';
import { wrongType, wrongValue } from '../arguments';
import { checkDiskArgument, confirmDisk } from './confirm';
import { actionDeadline, perform } from './perform';

/**
 * Turns a disk off, as Device Manager does, until {@link enable} or the next boot. It then leaves every list, so keep
 * its `instanceId`. Needs elevation.
 *
 * @throws {DiskError} `ERR_ACCESS_DENIED`, `ERR_BUSY`, `ERR_STALE`, `ERR_SYSTEM_DISK` or `ERR_TIMEOUT`.
 */
export async function disable(disk: Disk, options?: ActionOptions): Promise<void> {
  checkDiskArgument(disk);
  const deadline = actionDeadline(options);
  const { disk: current } = await confirmDisk(disk, deadline);
  await perform(`disable ${current.name}`, { kind: 'disableDevice', target: current.instanceId }, deadline);
}

/**
 * Turns a disabled disk on again. Its volumes follow a moment later. Needs elevation.
 *
 * @throws {DiskError} `ERR_ACCESS_DENIED`, `ERR_NOT_FOUND`, `ERR_TIMEOUT`, or `ERR_WIN32` if it stays off.
 */
export async function enable(instanceId: string, options?: ActionOptions): Promise<void> {
  if (typeof instanceId !== 'string') throw wrongType('instanceId', 'a string', instanceId);
  // To Windows an empty id names the root of all devices.
  if (!/^[^\0\\]+\\[^\0]+$/.test(instanceId)) throw wrongValue('instanceId', "a disk's instanceId", instanceId);
  await perform(`enable ${instanceId}`, { kind: 'enableDevice', target: instanceId }, actionDeadline(options));
}
