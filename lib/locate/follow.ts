import type { Volume } from '../../types/storage';
import { DiskError } from '../errors';
import { forEachInSlices, runInSlices } from '../model/slices';
import type { Deadline } from '../native/request';
import type { PartialScan } from '../scan/partial-scan';
import { LinkFinder } from './links';
import { PathReader } from './reader';
import { PathResolver } from './resolve';
import { Turns } from './turns';
import { UnlistedVolumes } from './unlisted';

export interface Following {
  scan: PartialScan;
  deadline: Deadline;
  /** See LinkFinder. */
  needsProof?: boolean;
  /** Hears of each volume as soon as a path is known to end there. */
  onVolume?: (volume: Volume) => void;
}

function* untilOver<Item>(items: Iterable<Item>, isOver: () => boolean): Iterable<Item> {
  for (const item of items) {
    if (isOver()) return;
    yield item;
  }
}

/** The volume of each path, from the scan's outline, or why it has none. Returns by the deadline. */
export async function followPaths(
  paths: string[],
  { scan, deadline, needsProof = false, onVolume }: Following,
): Promise<PromiseSettledResult<Volume>[]> {
  const { volumes } = (await scan.outline()).storage;
  const isOver = (): boolean => deadline.remaining() === 0 || deadline.signal?.aborted === true;
  const turns = new Turns(isOver);
  const reader = new PathReader(deadline);
  const unlisted = new UnlistedVolumes(volumes, reader, scan);
  const links = new LinkFinder(reader, unlisted, needsProof);
  const resolver = new PathResolver(volumes, {
    nextHop: (volume, path) => turns.run(volume.path, () => links.nextHop(volume, path)),
    unlistedVolume: (root) => turns.run(root.name, () => unlisted.find(root)),
  });

  const results = new Array<PromiseSettledResult<Volume> | undefined>(paths.length).fill(undefined);
  const start = ([index, path]: [number, string]): void =>
    void resolver.resolve(path).then(
      (volume) => {
        results[index] = { status: 'fulfilled', value: volume };
        onVolume?.(volume);
      },
      (reason: unknown) => (results[index] = { status: 'rejected', reason }),
    );
  await runInSlices(forEachInSlices(untilOver(paths.entries(), isOver), start), false);
  await turns.ended();
  deadline.signal?.throwIfAborted();

  const reason = new DiskError('ERR_TIMEOUT', 'The deadline passed before this path had its turn');
  return results.map((result) => result ?? { status: 'rejected', reason });
}
