import { win32 } from 'node:path';
import type { Location, Snapshot, Volume } from '../../types/storage';
import { notFound, PathResolver } from '../locate/resolve';
import { makeVolume } from './make';
import { NO_FILE_SYSTEM } from './view';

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

/** A snapshot knows folder mounts and subst drives, but no files, and so no links. */
export function locateIn({ disks, volumes }: Snapshot, path: string): Location {
  const resolver = new PathResolver(volumes);
  const trail = resolver.start(asWindowsPath(path));
  const stop = resolver.advance(trail);
  if ('name' in stop && stop.kind !== 'share') throw notFound(trail);
  const volume = 'name' in stop ? shareAt(stop.name) : stop;
  return { volume, disks: disks.filter((disk) => disk.volumes.includes(volume)) };
}
