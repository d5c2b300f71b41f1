// Which changes of a mount point are allowed. Nothing here asks Windows.
import type { Volume } from '../../types/storage';
import { wrongValue } from '../arguments';
import { DiskError } from '../errors';
import { checkPath, parsePath } from '../locate/parse';
import type { VolumeEntry } from '../model/mount-points';
import { foldPath, isDriveRoot, isGuidPath, withBackslash } from '../model/names';
import { stale } from '../verify/guards';

const NO_GUID = 'subst, network and other drives without a volume GUID have no mount points to change';

/** As `mountPoints` has it. A relative path is refused: `X` could be a letter or a folder. */
export function mountPointFrom(path: string | URL): string {
  const text = checkPath('path', path);
  const { root, parts } = parsePath(text);
  if (root?.kind !== 'letter' || !/^(\\\\\?\\)?[a-z]:([\\/]|$)/i.test(text)) {
    throw wrongValue('path', 'a drive letter such as "X:" or the full path of a folder', text);
  }
  return root.name + parts.map((part) => `${part}\\`).join('');
}

export function isMountedAt({ mountPoints }: Volume, mountPoint: string): boolean {
  return mountPoints.some((path) => foldPath(path) === foldPath(mountPoint));
}

export function checkCanMount(current: Volume, mountPoint: string, all: Volume[]): void {
  const refusal = (reason: string): DiskError =>
    new DiskError('ERR_MOUNT_POINT', `Could not mount the volume at ${mountPoint}: ${reason}`);
  if (!isGuidPath(current.path)) throw refusal(NO_GUID);
  if (all.some((other) => isMountedAt(other, mountPoint))) throw refusal('another volume is there');
  const letter = isDriveRoot(mountPoint) && current.mountPoints.find(isDriveRoot);
  if (letter) throw refusal(`it has the letter ${letter} already. Remove that first`);
}

const cannotUnmount = (mountPoint: string, reason: string): DiskError =>
  new DiskError('ERR_MOUNT_POINT', `Could not remove the mount point ${mountPoint}: ${reason}`);

/** The mount point as the mount manager spells it. A letter that only this logon has may hide another volume's. */
export function listedAs({ mounts }: VolumeEntry, mountPoint: string): string {
  const found = mounts?.mountPoints?.find((path) => foldPath(withBackslash(path)) === foldPath(mountPoint));
  if (!found) throw cannotUnmount(mountPoint, 'the mount manager does not list it for the volume');
  return found;
}

export function checkCanUnmount(listed: Volume, current: Volume, mountPoint: string): void {
  if (!isGuidPath(current.path)) throw cannotUnmount(mountPoint, NO_GUID);
  // Windows is told the path alone, and would unmount whichever volume has it.
  if (isMountedAt(current, mountPoint)) return;
  if (isMountedAt(listed, mountPoint)) throw stale('The volume', `it is no longer at ${mountPoint}`);
  throw cannotUnmount(mountPoint, 'the volume is not mounted there');
}
