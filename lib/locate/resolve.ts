import type { Link } from '../../types/facts';
import type { Volume } from '../../types/storage';
import { DiskError } from '../errors';
import { isFolderOnDevice, isPathTarget } from '../model/nt-names';
import { foldPath, withBackslash } from '../model/names';
import type { VolumeEntry } from '../model/mount-points';
import type { Step } from './link-reader';
import { appendParts, type ParsedPath, parsePath, splitPath } from './parse';

/** Windows follows no more than this itself. */
const MAX_LINKS = 63;

/** A volume of the machine, or the root of a share that has no letter. */
export type Destination = VolumeEntry | string;

export type ReadLink = (root: string, parts: string[]) => Promise<Step>;

function follow({ root, parts }: ParsedPath, linkAt: number, { target, isRelative }: Link): ParsedPath {
  const rest = parts.slice(linkAt + 1);
  if (isRelative) {
    return { root, parts: [...appendParts(target.startsWith('\\') ? [] : parts.slice(0, linkAt), target), ...rest] };
  }
  const next = splitPath(target);
  return { root: next.root, parts: [...next.parts, ...rest] };
}

/**
 * Follows a path to its volume a name at a time. Letting Windows follow it would enter a dead share, and would fail at a
 * link to a locked drive or to a file that does not exist yet.
 */
export class PathResolver {
  readonly #byName = new Map<string, VolumeEntry>();
  #longestName = 0;

  constructor(
    entries: VolumeEntry[],
    private readonly readLink: ReadLink,
  ) {
    for (const entry of entries.toReversed()) {
      const { path, device, mountPoints, kind, target } = entry.volume;
      const share = kind === 'network' && target ? withBackslash(target) : null;
      for (const name of [path, device, share, ...mountPoints]) {
        if (name) this.#byName.set(foldPath(name), entry);
        this.#longestName = Math.max(this.#longestName, name?.length ?? 0);
      }
    }
  }

  async resolve(path: string): Promise<Destination> {
    let current = parsePath(path);
    for (let links = 0; links <= MAX_LINKS; links++) {
      const { root } = current;
      const entry = root && this.#byName.get(foldPath(root.name));
      if (!entry) {
        if (root?.kind === 'share') return root.name;
        const reason = root ? `there is no ${root.name}` : 'it names no drive, volume or share';
        throw new DiskError('ERR_NOT_FOUND', `No volume holds ${path}: ${reason}`);
      }
      const next = await this.#nextHop(entry, current);
      if (!next) return entry;
      current = next;
    }
    throw new DiskError('ERR_LINK_CYCLE', `${path} leads through a cycle of links, or more than ${MAX_LINKS} of them`);
  }

  /** Where a folder mount on the path leads. Windows has named these, so the file system that holds one is spared. */
  #throughFolderMount({ mountPoints }: Volume, { parts }: ParsedPath): ParsedPath | undefined {
    for (let folder of mountPoints) {
      for (const [depth, part] of parts.entries()) {
        folder += `${part}\\`;
        if (folder.length > this.#longestName) break;
        const mounted = this.#byName.get(foldPath(folder));
        if (mounted) return { root: { kind: 'guid', name: mounted.volume.path }, parts: parts.slice(depth + 1) };
      }
    }
    return undefined;
  }

  /** Where the first link on the path leads, or `null` if the path stays on this volume. */
  async #nextHop({ volume, facts }: VolumeEntry, path: ParsedPath): Promise<ParsedPath | null> {
    const { target } = facts;
    if (isPathTarget(target) || isFolderOnDevice(target)) return follow(path, -1, { target, isRelative: false });
    if (volume.kind === 'network') return null;
    const mounted = this.#throughFolderMount(volume, path);
    if (mounted) return mounted;
    for (let depth = 0; depth < path.parts.length; depth++) {
      const step = await this.readLink(volume.path, path.parts.slice(0, depth + 1));
      if (step === 'end') break;
      if (step !== 'plain') return follow(path, depth, step);
    }
    return null;
  }
}
