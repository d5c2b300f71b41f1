import { win32 } from 'node:path';
import type { Location, Snapshot, Volume } from '../../types/storage';
import { type FileSystems, PathResolver } from '../locate/resolve';
import { makeVolume } from './make';
import { NO_FILE_SYSTEM } from './view';

/** A snapshot knows folder mounts and subst drives, but no files, and so no links. */
const NO_FILES: FileSystems = {
  nextHop: () => Promise.resolve(null),
  unlistedVolume: ({ kind, name }) => Promise.resolve(kind === 'share' ? shareAt(name) : undefined),
};

/** A path that names no drive, such as `/Users/me`, is taken to be on C:, so that a test gives one answer everywhere. */
function asWindowsPath(path: string): string {
  // Off Windows, `file:///E:/x` has become `/E:/x`.
  const bare = path.replace(/^\/(?=[a-z]:)/i, '');
  return /^([a-z]:|[\\/]{2}|\\(\?\?|Device)\\)/i.test(bare) ? bare : win32.join('C:\\', bare);
}

/** A share that has no letter. */
function shareAt(path: string): Volume {
  const target = path.slice(0, -1);
  return makeVolume({ ...NO_FILE_SYSTEM, path, device: null, kind: 'network', target, state: 'unknown' });
}

export async function locateIn({ disks, volumes }: Snapshot, path: string): Promise<Location> {
  const resolver = new PathResolver(volumes, NO_FILES);
  const volume = await resolver.resolve(asWindowsPath(path));
  return { volume, disks: disks.filter((disk) => disk.volumes.includes(volume)) };
}
