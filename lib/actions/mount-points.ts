import type { ActionOptions } from '../../types/actions';
import type { Volume } from '../../types/storage';
import { wrongValue } from '../arguments';
import { DiskError } from '../errors';
import { foldPath, isDriveRoot, isGuidPath } from '../model/names';
import { checkPath, parsePath } from '../locate/parse';
import { checkVolumeArgument, confirmVolume } from './confirm';
import { stale } from './guards';
import { actionDeadline, perform } from './perform';

/** As `mountPoints` has it. A relative path is refused: `X` could be a letter or a folder. */
function mountPointFrom(path: string | URL): string {
  const text = checkPath('path', path);
  const { root, parts } = parsePath(text);
  if (root?.kind !== 'letter' || !/^(\\\\\?\\)?[a-z]:([\\/]|$)/i.test(text)) {
    throw wrongValue('path', 'a drive letter such as "X:" or the full path of a folder', text);
  }
  return root.name + parts.map((part) => `${part}\\`).join('');
}

function isMountedAt({ mountPoints }: Volume, mountPoint: string): boolean {
  return mountPoints.some((path) => foldPath(path) === foldPath(mountPoint));
}

/** Folder paths get the prefix that lifts the limit of 260 characters. */
function forWindows(mountPoint: string): string {
  return mountPoint.length < 248 ? mountPoint : `\\\\?\\${mountPoint}`;
}

function refusal(what: string, reason: string): DiskError {
  return new DiskError('ERR_MOUNT_POINT', `Could not ${what}: ${reason}`);
}

const NOT_MANAGED = 'subst, network and other drives without a volume GUID have no mount points to change';

/**
 * Mounts a volume at a free drive letter (`'X:'`) or an empty folder. A volume takes one letter only. Needs elevation.
 *
 * @throws {DiskError} `ERR_ACCESS_DENIED`, `ERR_MOUNT_POINT`, `ERR_STALE`, `ERR_SYSTEM_DISK` or `ERR_TIMEOUT`.
 */
export async function addMountPoint(volume: Volume, path: string | URL, options?: ActionOptions): Promise<void> {
  checkVolumeArgument(volume);
  const mountPoint = mountPointFrom(path);
  const deadline = actionDeadline(options);
  const { volume: current, storage } = await confirmVolume(volume, deadline);
  if (isMountedAt(current, mountPoint)) return;

  const what = `mount the volume at ${mountPoint}`;
  if (!isGuidPath(current.path)) throw refusal(what, NOT_MANAGED);
  if (storage.volumes.some((other) => isMountedAt(other, mountPoint))) throw refusal(what, 'another volume is there');
  const letter = isDriveRoot(mountPoint) && current.mountPoints.find(isDriveRoot);
  if (letter) throw refusal(what, `it has the letter ${letter} already. Remove that first`);
  await perform(what, { kind: 'addMountPoint', target: forWindows(mountPoint), volume: current.path }, deadline);
}

/**
 * Takes a drive letter or folder mount from a volume. The volume and its data stay. Needs elevation.
 *
 * @throws {DiskError} `ERR_ACCESS_DENIED`, `ERR_MOUNT_POINT`, `ERR_STALE`, `ERR_SYSTEM_DISK` or `ERR_TIMEOUT`.
 */
export async function removeMountPoint(volume: Volume, path: string | URL, options?: ActionOptions): Promise<void> {
  checkVolumeArgument(volume);
  const mountPoint = mountPointFrom(path);
  const deadline = actionDeadline(options);
  const { volume: current } = await confirmVolume(volume, deadline);

  const what = `remove the mount point ${mountPoint}`;
  if (!isGuidPath(current.path)) throw refusal(what, NOT_MANAGED);
  // Windows is told the path alone, and would unmount whichever volume has it.
  if (!isMountedAt(current, mountPoint)) {
    if (isMountedAt(volume, mountPoint)) throw stale('The volume', `it is no longer at ${mountPoint}`);
    throw refusal(what, 'the volume is not mounted there');
  }
  await perform(what, { kind: 'removeMountPoint', target: forWindows(mountPoint) }, deadline);
}
