import type { Link } from '../../types/facts';
import type { Volume } from '../../types/storage';
import { DiskError } from '../errors';
import { foldPath, isFolderOnDevice, withBackslash } from '../model/names';
import type { Step } from './links';
import { appendParts, type ParsedPath, parsePath, splitPath } from './parse';

/** Windows follows no more than this itself. */
const MAX_LINKS = 63;

export type ReadLink = (root: string, parts: string[]) => Promise<Step>;
export type AddVolume = (name: { path: string; target: string }) => Promise<Volume>;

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
  readonly #byName = new Map<string, Volume>();
  #longestName = 0;

  constructor(
    volumes: Volume[],
    private readonly readLink: ReadLink,
    private readonly addVolume: AddVolume,
  ) {
    for (const volume of volumes.toReversed()) {
      const { path, device, mountPoints, kind, target } = volume;
      const share = kind === 'network' && target ? withBackslash(target) : null;
      for (const name of [path, device, share, ...mountPoints]) {
        if (name) this.#byName.set(foldPath(name), volume);
        this.#longestName = Math.max(this.#longestName, name?.length ?? 0);
      }
    }
  }

  async resolve(path: string): Promise<Volume> {
    let current = parsePath(path);
    for (let links = 0; links <= MAX_LINKS; links++) {
      const { root } = current;
      const volume = root && this.#byName.get(foldPath(root.name));
      if (!volume) {
        if (root?.kind === 'share')
          return this.addVolume({ path: root.name, target: `\\??\\UNC${root.name.slice(1)}` });
        const reason = root ? `there is no ${root.name}` : 'it names no drive, volume or share';
        throw new DiskError('ERR_NOT_FOUND', `No volume holds ${path}: ${reason}`);
      }
      const next = await this.#nextHop(volume, current);
      if (!next) return volume;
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
        if (mounted) return { root: { kind: 'guid', name: mounted.path }, parts: parts.slice(depth + 1) };
      }
    }
    return undefined;
  }

  /** Where the first link on the path leads, or `null` if the path stays on this volume. */
  async #nextHop(volume: Volume, path: ParsedPath): Promise<ParsedPath | null> {
    const target = volume.kind === 'subst' ? volume.target : isFolderOnDevice(volume.device) && volume.device;
    if (target) return follow(path, -1, { target, isRelative: false });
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
