import type { Link } from '../../types/facts';
import type { Volume } from '../../types/storage';
import { DiskError } from '../errors';
import { foldPath, isBelow, isFolderOnDevice, withBackslash } from '../model/names';
import { appendParts, type ParsedPath, parsePath, type Root, splitPath } from './parse';

/** Windows follows no more than this itself. */
const MAX_LINKS = 63;

/** `missing`: nothing is there, nor below it. `untold`: something is, but the file system tells no more. */
export type NoAnswer = 'missing' | 'untold';

/** `root` is a volume's `path`. Neither function follows a link. */
export interface FileSystems {
  linkAt(root: string, parts: string[]): Promise<Link | null | NoAnswer>;
  /** The NT name under which the path opens. */
  finalNameOf(root: string, parts: string[]): Promise<{ finalName: string } | NoAnswer>;
  /** Whether one quick look shows that the path stays on this volume. `false` only means that it does not show it. */
  staysOn?(volume: Volume, parts: string[]): Promise<boolean>;
}

/** Makes a volume of one that Windows does not list. */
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
    private readonly fileSystems: FileSystems,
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

  /** A share with no letter, a device such as a shadow copy, or another name of a listed volume. */
  async #unlistedVolume({ kind, name }: Root): Promise<Volume | undefined> {
    if (kind === 'letter') return undefined;
    if (kind === 'share') return this.addVolume({ path: name, target: `\\??\\UNC${name.slice(1)}` });
    const rootOf = (device: string): string => `\\\\?\\GLOBALROOT${device}\\`;
    const answer = await this.fileSystems.finalNameOf(kind === 'device' ? rootOf(name) : name, []);
    if (answer === 'missing') return undefined;
    const root = answer === 'untold' ? { kind, name } : splitPath(answer.finalName).root;
    if (root?.kind !== 'device') return undefined;
    return this.#byName.get(foldPath(root.name)) ?? this.addVolume({ path: rootOf(root.name), target: root.name });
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
    if (await this.fileSystems.staysOn?.(volume, path.parts)) return null;
    let depth = 0;
    for (; depth < path.parts.length; depth++) {
      const link = await this.fileSystems.linkAt(volume.path, path.parts.slice(0, depth + 1));
      if (link === 'missing') break;
      if (link && link !== 'untold') return follow(path, depth, link);
    }
    return this.#throughRedirect(volume, path, depth);
  }

  /** A filter can move a folder to another volume with no link to show. The deepest name that opens tells. */
  async #throughRedirect(
    { path, device }: Volume,
    { parts }: ParsedPath,
    existing: number,
  ): Promise<ParsedPath | null> {
    for (let depth = existing; depth > 0 && device !== null; depth--) {
      const answer = await this.fileSystems.finalNameOf(path, parts.slice(0, depth));
      if (typeof answer === 'string') continue;
      const final = splitPath(answer.finalName);
      const isHere = !final.root || isBelow(answer.finalName, device);
      return isHere ? null : { root: final.root, parts: [...final.parts, ...parts.slice(depth)] };
    }
    return null;
  }
}
