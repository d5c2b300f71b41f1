import type { Volume } from '../../types/storage';
import { DiskError } from '../errors';
import { foldPath, isFolderOnDevice, withBackslash } from '../model/names';
import { type ParsedPath, parsePath, type Root, splitPath, throughLink } from './parse';

/** Windows follows no more than this itself. */
const MAX_LINKS = 63;

/** A path on its way to its volume. 100,000 may wait at once, so this is all that is kept of one. */
export interface Trail extends ParsedPath {
  /** As the caller gave it. */
  readonly path: string;
  links: number;
}

export function notFound({ path, root }: Trail): DiskError {
  const reason = root ? `there is no ${root.name}` : 'it names no drive, volume or share';
  return new DiskError('ERR_NOT_FOUND', `No volume holds ${path}: ${reason}`);
}

export function hop(trail: Trail, { root, parts }: ParsedPath): void {
  if (++trail.links > MAX_LINKS) {
    const message = `${trail.path} leads through a cycle of links, or more than ${MAX_LINKS} of them`;
    throw new DiskError('ERR_LINK_CYCLE', message);
  }
  trail.root = root;
  trail.parts = parts;
}

/** Follows paths as far as a list of volumes tells: through subst drives and folder mounts. It asks Windows nothing. */
export class PathResolver {
  readonly #byName = new Map<string, Volume>();
  #longestName = 0;

  constructor(volumes: Volume[]) {
    for (const volume of volumes.toReversed()) {
      const { path, device, mountPoints, kind, target } = volume;
      const share = kind === 'network' && target ? withBackslash(target) : null;
      for (const name of [path, device, share, ...mountPoints]) {
        if (name) this.#byName.set(foldPath(name), volume);
        this.#longestName = Math.max(this.#longestName, name?.length ?? 0);
      }
    }
  }

  start(path: string): Trail {
    // Any driver's name for a listed volume is that volume, not a folder of the current drive.
    const device = /^\\Device\\/i.test(path) ? splitPath(path) : undefined;
    const { root, parts } = device?.root && this.#byName.has(foldPath(device.root.name)) ? device : parsePath(path);
    return { path, root, parts, links: 0 };
  }

  /** Moves the trail on, and gives the volume where it then stands, or else the name that the list lacks. */
  advance(trail: Trail): Volume | Root {
    for (;;) {
      const { root } = trail;
      const volume = root && this.#byName.get(foldPath(root.name));
      if (!root || (!volume && root.kind === 'letter')) throw notFound(trail);
      if (!volume) return root;
      const target = volume.kind === 'subst' ? volume.target : isFolderOnDevice(volume.device) && volume.device;
      const next = target
        ? throughLink(trail, 0, { target, isRelative: false })
        : this.#throughFolderMount(volume, trail);
      if (!next) return volume;
      hop(trail, next);
    }
  }

  addName({ name }: Root, volume: Volume): void {
    this.#byName.set(foldPath(name), volume);
  }

  /** Where a folder mount on the path leads. Windows has named these, so the file system that holds one is spared. */
  #throughFolderMount({ kind, mountPoints }: Volume, { parts }: ParsedPath): ParsedPath | undefined {
    if (kind === 'network') return undefined;
    for (let folder of mountPoints) {
      for (const [depth, part] of parts.entries()) {
        folder += `${part}\\`;
        if (folder.length > this.#longestName) break;
        const mounted = this.#byName.get(foldPath(folder));
        if (mounted) return { root: { kind: 'guid', name: mounted.path }, parts: parts.slice(depth + 1) };
      }
    }
    return undefined;
  }
}
