import type { ScanOptions } from '../../types/options';
import type { Disk, Location, Volume } from '../../types/storage';
import { checkOptions } from '../arguments';
import { DiskError } from '../errors';
import { runInSlices } from '../model/slices';
import { Deadline } from '../native/request';
import { requestEverything } from '../scan/full-scan';
import { PartialScan } from '../scan/partial-scan';
import { disksUnderPaths } from './disks-under';
import { followPaths } from './follow';
import { checkingPaths, checkPath } from './parse';
import { rootNameOf } from './reader';

async function locationOf(volume: Volume, scan: PartialScan): Promise<Location> {
  const [root, name] = [volume.path, rootNameOf(volume)];
  const index = await scan.finish(root, name);
  const entry = index.entryAt(root);
  if (!entry) throw new DiskError('ERR_NOT_FOUND', `The volume ${name} has just gone`);
  // An empty list would say that the path is on no disk.
  if (index.hidingDisksOf(root).length > 0)
    throw new DiskError('ERR_TIMEOUT', `The disks under ${name} did not answer in time`);
  return { volume: entry.volume, disks: entry.disks };
}

async function locatePaths(paths: string[], options: ScanOptions): Promise<PromiseSettledResult<Location>[]> {
  const deadline = new Deadline(options);
  const scan = new PartialScan(deadline, requestEverything(options));
  try {
    // A volume is finished at its first path, since the others may use up the time.
    const finishing = new Map<string, Promise<[PromiseSettledResult<Location>]>>();
    const onVolume = (volume: Volume): void => {
      if (!finishing.has(volume.path)) finishing.set(volume.path, Promise.allSettled([locationOf(volume, scan)]));
    };
    const volumes = await followPaths(paths, { scan, deadline, onVolume });
    const locations = new Map<string, PromiseSettledResult<Location>>();
    for (const [root, settled] of finishing) locations.set(root, (await settled)[0]);
    deadline.signal?.throwIfAborted();
    return volumes.map((volume) => {
      if (volume.status === 'rejected') return volume;
      const location = locations.get(volume.value.path) as PromiseSettledResult<Location>;
      return location.status === 'rejected' ? location : { ...location, value: { ...location.value } };
    });
  } finally {
    scan.stop();
  }
}

function onlyValueOf<Value>([result]: PromiseSettledResult<Value>[]): Value {
  if (result?.status === 'fulfilled') return result.value;
  throw result?.reason;
}

/**
 * Finds the volume that holds a path, and that volume's disks. It follows folder mounts, junctions, symbolic links and
 * subst drives; the file need not exist. It touches no medium or file system on other disks.
 *
 * @example
 * const { disks } = await locate('E:');
 * @throws {DiskError} `ERR_NOT_FOUND` for an unused letter, `ERR_LINK_CYCLE`, `ERR_WIN32` for a link that cannot be
 * read, or `ERR_TIMEOUT` if the way there hangs.
 */
export async function locate(path: string | URL, options?: ScanOptions): Promise<Location> {
  return onlyValueOf(await locatePaths([checkPath('path', path)], checkOptions(options)));
}

/**
 * Like {@link locate} for many paths at once, asking each device once for all of them. The results are in the order of
 * `paths` and in the shape of `Promise.allSettled`, so one bad path spoils no other. At the deadline it resolves with
 * the paths that it has finished, and `ERR_TIMEOUT` for the rest.
 */
export async function locateAll(
  paths: readonly (string | URL)[],
  options?: ScanOptions,
): Promise<PromiseSettledResult<Location>[]> {
  const checked = checkOptions(options);
  return locatePaths(await runInSlices(checkingPaths(paths), false, checked.signal), checked);
}

/**
 * Every disk whose loss could lose this path's data: through VHDs, Storage Spaces and second paths. Where the path cannot
 * be traced, it gives every disk that might hold it. A share on another machine is on none.
 *
 * @example
 * const ids = (await disksUnder(source)).map((disk) => disk.instanceId);
 * const isSeparate = (await disksUnder(backup)).every((disk) => !ids.includes(disk.instanceId));
 * @throws {DiskError} `ERR_NOT_FOUND` for an unused letter, `ERR_LINK_CYCLE` or `ERR_TIMEOUT`.
 */
export async function disksUnder(path: string | URL, options?: ScanOptions): Promise<Disk[]> {
  const [paths, checked] = [[checkPath('path', path)], checkOptions(options)];
  const deadline = new Deadline(checked);
  const scan = new PartialScan(deadline, requestEverything({ ...checked, pooled: true }));
  try {
    return onlyValueOf(await disksUnderPaths(paths, scan, deadline, { finishesDisks: true }));
  } finally {
    scan.stop();
  }
}
