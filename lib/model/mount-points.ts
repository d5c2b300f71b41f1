import type { Facts, MountsFacts, VolumeFacts } from '../../types/facts';
import type { Disk, Volume } from '../../types/storage';
import type { Surroundings } from './extents';
import { failedWith } from './problems';
import { forEachInSlices, type Sliced } from './slices';
import { compareText, foldPath, isDriveRoot, isPathTarget, sameName, withBackslash } from './names';
import { buildVolume } from './volume';
import { WIN32 } from './win32-errors';

/** A volume beside the facts behind it. */
export interface VolumeEntry {
  volume: Volume;
  facts: VolumeFacts;
  /** The mount manager's answer, which also has the letters that this logon's own drives hide. */
  mounts: MountsFacts | undefined;
  /** Those that list the volume among their `volumes`. */
  disks: Disk[];
}

export function compareMountPoints(a: string, b: string): number {
  return Number(isDriveRoot(b)) - Number(isDriveRoot(a)) || compareText(a.toUpperCase(), b.toUpperCase());
}

/** Volumes are listed in the order of this text: by first mount point, and those with none last. */
export function sortKeyOf({ mountPoints: [first], path }: Volume): string {
  return first ? `0${first.toUpperCase()}` : `1${path}`;
}

function sortByMountPoint(entries: VolumeEntry[]): VolumeEntry[] {
  return entries
    .map((entry) => ({ entry, key: sortKeyOf(entry.volume) }))
    .sort((a, b) => compareText(a.key, b.key))
    .map(({ entry }) => entry);
}

/** Joins the mount manager's volumes with this logon's drive letters, in the public order. */
export function* buildVolumes({ volumes, mounts, letters }: Facts, surroundings: Surroundings): Sliced<VolumeEntry[]> {
  const mountsByPath = new Map(mounts.map((record) => [record.path, record]));
  const targetByLetter = new Map(letters.map(({ path, target }) => [path, target]));
  const isLogonDrive = (facts: VolumeFacts): boolean => facts.isRemote || isPathTarget(facts.target);
  const logonLetters = new Set(volumes.filter(isLogonDrive).map((facts) => facts.path));
  const lettersByDevice = new Map<string | undefined, string[]>();
  for (const { path, target } of letters) {
    if (target === null || logonLetters.has(path)) continue;
    lettersByDevice.set(target.toUpperCase(), [...(lettersByDevice.get(target.toUpperCase()) ?? []), path]);
  }

  // A subst or network letter hides the global one of its name, and every folder mount below it.
  const isVisible = (mountPoint: string, device: string | null): boolean => {
    const root = mountPoint.slice(0, 3).toUpperCase();
    const target = targetByLetter.get(root);
    return !logonLetters.has(root) && !(isDriveRoot(mountPoint) && target && device && !sameName(target, device));
  };

  const entries: VolumeEntry[] = [];
  // Letters come last, and one is a volume of its own only if no other has it: that shows late when a lookup failed.
  const takenLetters = new Set<string>();
  const isLetterVolume = ({ path }: VolumeFacts): boolean => isDriveRoot(path);
  const lettersLast = [...volumes.filter((facts) => !isLetterVolume(facts)), ...volumes.filter(isLetterVolume)];
  yield* forEachInSlices(lettersLast, (facts) => {
    const isLetter = isLetterVolume(facts);
    if (isLetter && (takenLetters.has(facts.path) || failedWith(facts, 'target', [WIN32.FILE_NOT_FOUND]))) return;
    const record = mountsByPath.get(facts.path);
    const mountPoints = new Set([
      ...(isLetter ? [facts.path] : []),
      ...(lettersByDevice.get(facts.target?.toUpperCase()) ?? []),
      ...(record?.mountPoints ?? [])
        .map((path) => withBackslash(path.charAt(0).toUpperCase() + path.slice(1)))
        .filter((path) => isVisible(path, facts.target)),
    ]);
    for (const path of mountPoints) if (isDriveRoot(path)) takenLetters.add(path);
    entries.push({
      volume: buildVolume(facts, [...mountPoints].sort(compareMountPoints), record, surroundings),
      facts,
      mounts: record,
      disks: [],
    });
  });
  return sortByMountPoint(entries);
}

/** The volume whose mount point is the longest start of `path`. The system sees no subst or network letter. */
export function volumeHolding(path: string, entries: VolumeEntry[]): Volume | undefined {
  const wanted = foldPath(withBackslash(path.replace(/^\\[\\?]\?\\(?=[a-z]:)/i, '').replace(/^\\\?\?\\/, '\\\\?\\')));
  let best: { volume: Volume; length: number } | undefined;
  const consider = (volume: Volume, root: string): void => {
    const isLonger = root.length > (best?.length ?? 0) && root.length <= wanted.length;
    if (isLonger && wanted.startsWith(foldPath(root))) best = { volume, length: root.length };
  };
  const local = entries.filter(({ volume }) => volume.kind !== 'subst' && volume.kind !== 'network');
  // The mount manager's names come first: this logon may have given one of its letters to another device.
  for (const { volume, mounts } of local) mounts?.mountPoints?.forEach((root) => consider(volume, root));
  for (const { volume } of local) {
    consider(volume, volume.path);
    consider(volume, `${volume.device}\\`);
    volume.mountPoints.forEach((root) => consider(volume, root));
  }
  return best?.volume;
}
