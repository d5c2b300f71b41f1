import type { Volume } from '../../types/storage';
import { DiskError } from '../errors';
import { runInSlices, type Sliced } from '../model/slices';
import type { Deadline } from '../native/request';
import type { PartialScan } from '../scan/partial-scan';
import { LinkFinder } from './links';
import type { Root } from './parse';
import { Queues } from './queues';
import { PathReader } from './reader';
import { hop, notFound, PathResolver, type Trail } from './resolve';
import { UnlistedVolumes } from './unlisted';

export interface Following {
  scan: PartialScan;
  deadline: Deadline;
  /** Whether a name that this user may not look at is an error, rather than taken for no link. */
  needsProof?: boolean;
  /** Hears of each volume as soon as a path is known to end there. */
  onVolume?: (volume: Volume) => void;
}

/** A path that can go no further until Windows has been asked about this volume, or this name that no list has. */
interface Waiting {
  index: number;
  trail: Trail;
  stop: Volume | Root;
}

/** The volume of each path, as the scan's outline has it, or why it has none. Returns by the deadline. */
export async function followPaths(
  paths: string[],
  { scan, deadline, needsProof = false, onVolume }: Following,
): Promise<PromiseSettledResult<Volume>[]> {
  const { volumes } = (await scan.outline()).storage;
  const resolver = new PathResolver(volumes);
  const reader = new PathReader(deadline);
  const unlisted = new UnlistedVolumes(volumes, reader, scan);
  const links = new LinkFinder(reader, unlisted, needsProof);

  const late = new DiskError('ERR_TIMEOUT', 'The deadline passed before this path had its turn');
  const results = new Array<PromiseSettledResult<Volume>>(paths.length).fill({ status: 'rejected', reason: late });
  const isOver = (): boolean => deadline.remaining() === 0 || deadline.signal?.aborted === true;
  const queues = new Queues(ask, isOver);

  function arrive(index: number, volume: Volume): void {
    results[index] = { status: 'fulfilled', value: volume };
    onVolume?.(volume);
  }

  function advance(index: number, trail: Trail): void {
    const stop = resolver.advance(trail);
    if ('name' in stop) queues.add(stop.name, { index, trail, stop });
    else if (stop.kind === 'network' || trail.parts.length === 0) arrive(index, stop);
    else queues.add(stop.path, { index, trail, stop });
  }

  async function ask({ index, trail, stop }: Waiting): Promise<void> {
    try {
      if ('name' in stop) {
        const volume = await unlisted.find(stop);
        if (!volume) throw notFound(trail);
        resolver.addName(stop, volume);
      } else {
        const next = await links.nextHop(stop, trail);
        if (!next) return arrive(index, stop);
        hop(trail, next);
      }
      advance(index, trail);
    } catch (reason) {
      results[index] = { status: 'rejected', reason };
    }
  }

  function* startAll(): Sliced {
    for (const [index, path] of paths.entries()) {
      if (isOver()) return;
      try {
        advance(index, resolver.start(path));
      } catch (reason) {
        results[index] = { status: 'rejected', reason };
      }
      yield;
    }
  }

  await runInSlices(startAll(), false);
  await queues.drained();
  deadline.signal?.throwIfAborted();
  return results;
}
