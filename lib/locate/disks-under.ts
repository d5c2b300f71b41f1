import type { Disk, Volume } from '../../types/storage';
import type { DiskError } from '../errors';
import { type Carriers, carriersOfVolume } from '../model/stack';
import { Deadline } from '../native/request';
import type { DeviceIndex } from '../scan/device-index';
import type { PartialScan } from '../scan/partial-scan';
import { followPaths } from './follow';
import { isOnAnotherMachine } from './shares';

/** The `path` of a volume, or `undefined` for one that could not be found out. */
type RootPath = string | undefined;

/** A file system that fails or hangs leaves a path untraced. The other errors show that it leads nowhere. */
function rootOf(result: PromiseSettledResult<Volume>): PromiseSettledResult<RootPath> {
  if (result.status === 'fulfilled') return { ...result, value: result.value.path };
  const { code } = result.reason as DiskError;
  return code === 'ERR_WIN32' || code === 'ERR_TIMEOUT' ? { status: 'fulfilled', value: undefined } : result;
}

function carriersAt(index: DeviceIndex, root: RootPath): Carriers {
  const { storage } = index;
  const volume = root === undefined ? undefined : index.entryAt(root)?.volume;
  return carriersOfVolume(storage, volume, { isElsewhere: (share) => isOnAnotherMachine(share, storage.volumes) });
}

/**
 * For each path, the disks that carry it or might. The scan must list a pool's hidden disks. It finishes the volumes on
 * the paths' way, and only with `finishesDisks` every disk that is returned.
 */
export async function disksUnderPaths(
  paths: string[],
  scan: PartialScan,
  deadline: Deadline,
  { finishesDisks = false } = {},
): Promise<PromiseSettledResult<Disk[]>[]> {
  // A path that hangs must leave time to ask the disks that might hold it.
  const half = new Deadline({ timeout: deadline.remaining() / 2, signal: deadline.signal });
  const results = (await followPaths(paths, { scan, deadline: half, needsProof: true })).map(rootOf);
  const roots = [...new Set(results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : [])))];

  const keysOf = ({ volumes, disks }: Carriers): string[] => [
    ...[...volumes].map(({ path }) => path),
    ...(finishesDisks ? [...disks.keys()].map(({ instanceId }) => instanceId) : []),
  ];
  const index = await scan.finishAll(
    (latest) => roots.flatMap((root) => keysOf(carriersAt(latest, root))),
    `the disks under ${paths[0]}`,
  );
  const carriers = new Map(roots.map((root) => [root, carriersAt(index, root).disks]));
  const disksAt = (root: RootPath): Disk[] => index.storage.disks.filter((disk) => carriers.get(root)?.has(disk));
  return results.map((result) => (result.status === 'rejected' ? result : { ...result, value: disksAt(result.value) }));
}
