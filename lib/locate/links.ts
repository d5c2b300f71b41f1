import type { Failure } from '../../types/facts';
import type { Volume } from '../../types/storage';
import { foldPath, isBelow } from '../model/names';
import { WIN32 } from '../model/win32-errors';
import { type ParsedPath, splitPath, throughLink } from './parse';
import { type PathReader, untraceable } from './reader';
import type { UnlistedVolumes } from './unlisted';

/** Up to this many names, asking of each costs no more than the shortcut and its failure. */
const FEW_NAMES = 3;

/** The file system would not say whether the path's first `depth` names are a link, or where it leads. */
interface Refusal {
  depth: number;
  failure: Failure;
}

/**
 * Finds where a path first leaves a volume, a name at a time. Letting Windows follow the path would enter a dead share,
 * and would fail at a link to a locked drive or to a file that does not exist yet.
 */
export class LinkFinder {
  /** With `needsProof`, a name that this user may not look at is an error. Without, it is taken for no link. */
  constructor(
    private readonly reader: PathReader,
    private readonly unlisted: UnlistedVolumes,
    private readonly needsProof: boolean,
  ) {}

  /** Where the first link or redirect on the path leads, or `null` if the path stays on this volume. */
  async nextHop(volume: Volume, path: ParsedPath): Promise<ParsedPath | null> {
    const { parts } = path;
    if (parts.length > FEW_NAMES && (await this.#opensWithoutLinks(volume, parts))) return null;

    // Windows passes through a folder that this user may not open, so a refusal does not end the walk.
    const refusals: Refusal[] = [];
    let depth = 0;
    for (; depth < parts.length; depth++) {
      const { link, isMissing, refusal } = await this.reader.read('link', volume, parts.slice(0, depth + 1));
      if (link) return throughLink(path, depth + 1, link);
      if (isMissing) break;
      if (refusal) refusals.push({ depth: depth + 1, failure: refusal });
    }

    // A filter can move a folder to another volume with no link to show. The deepest name that opens tells.
    for (; depth > 0 && volume.device !== null; depth--) {
      const names = parts.slice(0, depth);
      const { finalName } = await this.reader.read('finalName', volume, names);
      if (finalName === undefined) continue;
      if (!splitPath(finalName).root || (await this.#isOn(volume, names, finalName))) break;
      return throughLink(path, depth, { target: finalName, isRelative: false });
    }

    // That open went through every name but its last, so those lead nowhere else.
    const proved = volume.device === null ? 0 : depth;
    for (const refusal of refusals) if (refusal.depth >= proved) await this.#ruleOutLink(volume, parts, refusal);
    return null;
  }

  /** The shortcut. `false` only means that it does not show the path to stay on the volume. */
  async #opensWithoutLinks(volume: Volume, parts: string[], mayBeNew = true): Promise<boolean> {
    const { finalName, failure } = await this.reader.openLinkless(volume, parts);
    if (finalName !== undefined) return this.#isOn(volume, parts, finalName);
    // A file that is yet to be made lies where its folder does.
    const isNew = mayBeNew && failure?.fact === 'openFile' && failure.win32 === WIN32.FILE_NOT_FOUND;
    return isNew && this.#opensWithoutLinks(volume, parts.slice(0, -1), false);
  }

  #isOn(volume: Volume, parts: string[], finalName: string): boolean | Promise<boolean> {
    if (isBelow(finalName, volume.device ?? '')) return true;
    const final = splitPath(finalName);
    const isSamePath = foldPath(final.parts.join('\\')) === foldPath(parts.join('\\'));
    return isSamePath && final.root?.kind === 'device' && this.unlisted.isSecondName(volume, final.root.name);
  }

  async #ruleOutLink(volume: Volume, parts: string[], { depth, failure }: Refusal): Promise<void> {
    const names = parts.slice(0, depth);
    const linkless = await this.reader.openLinkless(volume, names);
    if (linkless.finalName !== undefined && (await this.#isOn(volume, names, linkless.finalName))) return;
    // The other calls are made only on a name whose attributes show a reparse point.
    const isLink = failure.fact !== 'fileAttributes' || linkless.failure?.win32 === WIN32.REPARSE_POINT_ENCOUNTERED;
    // What refuses because it is in use, as a page file does, is a file.
    const mayBeLink = this.needsProof && failure.win32 !== WIN32.SHARING_VIOLATION;
    if (isLink || mayBeLink) throw untraceable(volume, names, failure);
  }
}
