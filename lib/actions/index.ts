import type { ActionOptions, DiskLock, EjectOptions, VerifyOptions } from '../../types/actions';
import type { Disk, Volume } from '../../types/storage';
import { checkDiskArgument, checkOptions, checkVolumeArgument } from '../arguments';
import { actionDeadline, confirmDisk, confirmInstanceId, confirmVolume } from '../verify/confirm';
import { subjectOf } from '../verify/guards';
import { checkVerifyOptions } from '../verify/options';
import { seenOfDisk, seenOfVolumes } from '../verify/seen';
import { ejectDisk } from './eject';
import { checkInstanceId, checkWhat } from './guards';
import { takeLock } from './lock';
import { checkCanMount, checkCanUnmount, isMountedAt, listedAs, mountPointFrom } from './mount-points';
import { perform, whileBusy } from './perform';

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
  checkDiskArgument('disk', disk);
  const { what, ...limits } = checkOptions(options, 'what');
  const wanted = checkWhat(what);
  const deadline = actionDeadline(limits);
  await whileBusy(deadline, () => ejectDisk(disk, wanted, deadline));
}

/**
 * Makes the checks of `verifyDisk`, then locks and dismounts every volume on the disk until `release`, so that the app
 * can write to it. It locks all of them or none.
 *
 * @example
 * await using lock = await lockDisk(chosen, { protect: [imageFile] });
 * await writeImage(imageFile, lock.disk.interfacePath);
 * @throws {DiskError} As `verifyDisk`; `ERR_BUSY` if a volume stays in use for 10 s, or `ERR_ACCESS_DENIED`.
 */
export async function lockDisk(disk: Disk, options?: VerifyOptions): Promise<DiskLock> {
  checkDiskArgument('disk', disk);
  const { protect, ...limits } = checkVerifyOptions(options);
  const deadline = actionDeadline(limits);
  return whileBusy(deadline, () => takeLock(disk, protect, deadline));
}

/**
 * Mounts a volume at a free drive letter (`'X:'`) or an empty folder. A volume takes one letter only. Needs elevation.
 *
 * @throws {DiskError} `ERR_ACCESS_DENIED`, `ERR_MOUNT_POINT`, `ERR_STALE`, `ERR_SYSTEM_DISK` or `ERR_TIMEOUT`.
 */
export async function addMountPoint(volume: Volume, path: string | URL, options?: ActionOptions): Promise<void> {
  checkVolumeArgument('volume', volume);
  const mountPoint = mountPointFrom(path);
  const deadline = actionDeadline(checkOptions(options));
  const [entry, { volumes }] = await confirmVolume(volume, deadline);
  if (isMountedAt(entry.volume, mountPoint)) return;
  checkCanMount(entry.volume, mountPoint, volumes);
  const request = { kind: 'addMountPoint', target: forWindows(mountPoint), seen: seenOfVolumes([entry]) } as const;
  await perform(`mount the volume at ${mountPoint}`, subjectOf(volume), request, deadline);
}

/**
 * Takes a drive letter or folder mount from a volume, for good: no replug or reboot gives it back. The volume and its
 * data stay. Needs elevation.
 *
 * @throws {DiskError} `ERR_ACCESS_DENIED`, `ERR_MOUNT_POINT`, `ERR_STALE`, `ERR_SYSTEM_DISK` or `ERR_TIMEOUT`.
 */
export async function removeMountPoint(volume: Volume, path: string | URL, options?: ActionOptions): Promise<void> {
  checkVolumeArgument('volume', volume);
  const mountPoint = mountPointFrom(path);
  const deadline = actionDeadline(checkOptions(options));
  const [entry] = await confirmVolume(volume, deadline);
  checkCanUnmount(volume, entry.volume, mountPoint);
  const [target, seen] = [forWindows(mountPoint), seenOfVolumes([entry])];
  const request = { kind: 'removeMountPoint', target, seen, listedAs: listedAs(entry, mountPoint) } as const;
  await perform(`remove the mount point ${mountPoint}`, subjectOf(volume), request, deadline);
}

/**
 * Turns a disk off, as Device Manager does, until {@link enable} or the next boot. It then leaves every list, so keep
 * its `instanceId`. Needs elevation.
 *
 * @throws {DiskError} `ERR_ACCESS_DENIED`, `ERR_BUSY`, `ERR_STALE`, `ERR_SYSTEM_DISK` or `ERR_TIMEOUT`.
 */
export async function disable(disk: Disk, options?: ActionOptions): Promise<void> {
  checkDiskArgument('disk', disk);
  const deadline = actionDeadline(checkOptions(options));
  const [current, storage] = await confirmDisk(disk, deadline, {});
  const request = { kind: 'disableDevice', target: current.instanceId, seen: seenOfDisk(current, storage) } as const;
  await perform(`disable ${current.name}`, current.name, request, deadline);
}

/**
 * Turns a disabled disk or optical drive on again. Its volumes follow a moment later. Needs elevation.
 *
 * @throws {DiskError} `ERR_ACCESS_DENIED`, `ERR_NOT_FOUND` (also for any other kind of device), `ERR_SYSTEM_DISK` for
 * a pool member, `ERR_TIMEOUT`, or `ERR_WIN32` if it stays off.
 */
export async function enable(instanceId: string, options?: ActionOptions): Promise<void> {
  checkInstanceId(instanceId);
  const deadline = actionDeadline(checkOptions(options));
  await confirmInstanceId(instanceId, deadline);
  await perform(`enable ${instanceId}`, instanceId, { kind: 'enableDevice', target: instanceId }, deadline);
}
