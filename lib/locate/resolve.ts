import type { Volume } from '../../types/storage';
import { DiskError } from '../errors';
import { foldPath, isFolderOnDevice, withBackslash } from '../model/names';
import { type ParsedPath, parsePath, type Root, splitPath, throughLink } from './parse';

/** Windows follows no more than this itself. */
const MAX_LINKS = 63;

/** What a scan's list of volumes cannot tell. */
export interface FileSystems {
  /** Where the first link or redirect on the path leads, or `null` if the path stays on this volume. */
  nextHop(volume: Volume, path: ParsedPath): Promise<ParsedPath | null>;
  /** A share with no letter, a device such as a shadow copy, or a listed volume by a name that is not listed. */
  unlistedVolume(root: Root): Promise<Volume | undefined>;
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
    private readonly fileSystems: FileSystems,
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
    // Any driver's name for a listed volume is that volume, not a folder of the current drive.
    const device = /^\\Device\\/i.test(path) ? splitPath(path) : undefined;
    let current = device?.root && this.#byName.has(foldPath(device.root.name)) ? device : parsePath(path);
    for (let links = 0; links <= MAX_LINKS; links++) {
      const { root } = current;
      const volume = root && (this.#byName.get(foldPath(root.name)) ?? (await this.#unlistedVolume(root)));
      if (!volume) {
        const reason = root ? `there is no ${root.name}` : 'it names no drive, volume or share';
        throw new DiskError('ERR_NOT_FOUND', `No volume holds ${path}: ${reason}`);
      }
      const next = await this.#nextHop(volume, current);
      if (!next) return volume;
      current = next;
    }
    throw new DiskError('ERR_LINK_CYCLE', `${path} leads through a cycle of links, or more than ${MAX_LINKS} of them`);
  }

  async #unlistedVolume(root: Root): Promise<Volume | undefined> {
    const volume = root.kind === 'letter' ? undefined : await this.fileSystems.unlistedVolume(root);
    if (volume) this.#byName.set(foldPath(root.name), volume);
    return volume;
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

  #nextHop(volume: Volume, path: ParsedPath): ParsedPath | null | Promise<ParsedPath | null> {
    const target = volume.kind === 'subst' ? volume.target : isFolderOnDevice(volume.device) && volume.device;
    if (target) return throughLink(path, 0, { target, isRelative: false });
    if (volume.kind === 'network' || path.parts.length === 0) return null;
    return this.#throughFolderMount(volume, path) ?? this.fileSystems.nextHop(volume, path);
  }
}
