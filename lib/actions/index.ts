import type { ActionOptions, EjectOptions } from '../../types/actions';
import type { Disk, Volume } from '../../types/storage';
import { ejectDisk } from './eject';
import { checkDiskArgument, checkInstanceId, checkVolumeArgument, checkWhat } from './guards';
import { checkCanMount, checkCanUnmount, isMountedAt, mountPointFrom } from './mount-points';
import { actionDeadline, confirmDisk, confirmInstanceId, confirmVolume, perform } from './requests';

export { DiskError } from '../errors';
export type * from '../../types/actions';

/** A long folder path gets the prefix that lifts the limit of 260 characters. */
const forWindows = (mountPoint: string): string => (mountPoint.length < 248 ? mountPoint : `\\\\?\\${mountPoint}`);

/**
 * Makes a stick or external disk safe to unplug. For a card or disc it ejects only the medium, and the reader and its
 * other slots stay. No admin rights are needed.
 *
 * @throws {DiskError} `ERR_BUSY` with Windows' `veto`, `ERR_STALE`, `ERR_SYSTEM_DISK`, `ERR_NOT_REMOVABLE`,
 * `ERR_ACCESS_DENIED` or `ERR_TIMEOUT`.
 */
export async function eject(disk: Disk, options?: EjectOptions): Promise<void> {
  checkDiskArgument(disk);
  const wanted = checkWhat(options?.what);
  const deadline = actionDeadline(options);
  const [current, storage] = await confirmDisk(disk, deadline);
  await ejectDisk(current, storage, wanted, deadline);
}

/**
 * Mounts a volume at a free drive letter (`'X:'`) or an empty folder. A volume takes one letter only. Needs elevation.
 *
 * @throws {DiskError} `ERR_ACCESS_DENIED`, `ERR_MOUNT_POINT`, `ERR_STALE`, `ERR_SYSTEM_DISK` or `ERR_TIMEOUT`.
 */
export async function addMountPoint(volume: Volume, path: string | URL, options?: ActionOptions): Promise<void> {
  checkVolumeArgument(volume);
  const mountPoint = mountPointFrom(path);
  const deadline = actionDeadline(options);
  const [current, { volumes }] = await confirmVolume(volume, deadline);
  if (isMountedAt(current, mountPoint)) return;
  checkCanMount(current, mountPoint, volumes);
  const request = { kind: 'addMountPoint', target: forWindows(mountPoint), volume: current.path } as const;
  await perform(`mount the volume at ${mountPoint}`, request, deadline);
}

/**
 * Takes a drive letter or folder mount from a volume, for good: no replug or reboot gives it back. The volume and its
 * data stay. Needs elevation.
 *
 * @throws {DiskError} `ERR_ACCESS_DENIED`, `ERR_MOUNT_POINT`, `ERR_STALE`, `ERR_SYSTEM_DISK` or `ERR_TIMEOUT`.
 */
export async function removeMountPoint(volume: Volume, path: string | URL, options?: ActionOptions): Promise<void> {
  checkVolumeArgument(volume);
  const mountPoint = mountPointFrom(path);
  const deadline = actionDeadline(options);
  const [current] = await confirmVolume(volume, deadline);
  checkCanUnmount(volume, current, mountPoint);
  const request = { kind: 'removeMountPoint', target: forWindows(mountPoint) } as const;
  await perform(`remove the mount point ${mountPoint}`, request, deadline);
}

/**
 * Turns a disk off, as Device Manager does, until {@link enable} or the next boot. It then leaves every list, so keep
 * its `instanceId`. Needs elevation.
 *
 * @throws {DiskError} `ERR_ACCESS_DENIED`, `ERR_BUSY`, `ERR_STALE`, `ERR_SYSTEM_DISK` or `ERR_TIMEOUT`.
 */
export async function disable(disk: Disk, options?: ActionOptions): Promise<void> {
  checkDiskArgument(disk);
  const deadline = actionDeadline(options);
  const [current] = await confirmDisk(disk, deadline);
  await perform(`disable ${current.name}`, { kind: 'disableDevice', target: current.instanceId }, deadline);
}

/**
 * Turns a disabled disk or optical drive on again. Its volumes follow a moment later. Needs elevation.
 *
 * @throws {DiskError} `ERR_ACCESS_DENIED`, `ERR_NOT_FOUND` (also for any other kind of device), `ERR_SYSTEM_DISK` for
 * a pool member, `ERR_TIMEOUT`, or `ERR_WIN32` if it stays off.
 */
export async function enable(instanceId: string, options?: ActionOptions): Promise<void> {
  checkInstanceId(instanceId);
  const deadline = actionDeadline(options);
  await confirmInstanceId(instanceId, deadline);
  await perform(`enable ${instanceId}`, { kind: 'enableDevice', target: instanceId }, deadline);
}
