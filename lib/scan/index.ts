import type { ScanRequest } from '../../types/binding';
import type { ScanOptions } from '../../types/options';
import type { Disk, Snapshot, Volume } from '../../types/storage';
import { checkOptions } from '../arguments';
import { buildStorage, buildStorageSync, type Storage } from '../model/storage';
import { Deadline } from '../native/request';
import { readFacts, readFactsSync, requestDisks, requestEverything, snapshotOf } from './full-scan';

export { readCounters } from './counters';
export { ratesBetween } from './rates';
export { type TracedScan, traceScan } from './trace';

async function readStorage(request: ScanRequest, options: ScanOptions): Promise<Storage> {
  return buildStorage(await readFacts(request, new Deadline(options)), options.signal);
}

/**
 * Lists this machine's disks, each with its partitions and volumes. A device that fails or hangs is still listed, with
 * `null` for what is unknown and the reason in its `problems`.
 *
 * @example
 * for (const disk of await listDisks()) console.log(disk.path, disk.name, disk.size);
 * @throws {DiskError} If the disks cannot be listed at all. It never resolves to a short list instead.
 */
export async function listDisks(options?: ScanOptions): Promise<Disk[]> {
  const checked = checkOptions(options);
  return (await readStorage(requestDisks(checked), checked)).disks;
}

/** Like {@link listDisks}, but blocks the thread, for at most `timeout`. `signal` is looked at only before it starts. */
export function listDisksSync(options?: ScanOptions): Disk[] {
  const checked = checkOptions(options);
  return buildStorageSync(readFactsSync(requestDisks(checked), new Deadline(checked))).disks;
}

/**
 * Lists every volume and drive letter, with or without a disk: subst, network, RAM and cloud drives too.
 *
 * @example
 * for (const volume of await listVolumes()) console.log(volume.mountPoints, volume.label, volume.free);
 * @throws {DiskError} If the volumes cannot be listed at all.
 */
export async function listVolumes(options?: ScanOptions): Promise<Volume[]> {
  const checked = checkOptions(options);
  const request = { looseVolumes: true, network: checked.network, details: checked.details };
  return (await readStorage(request, checked)).volumes;
}

/**
 * Disks, optical drives and volumes from one scan, as a plain object that can be saved as JSON.
 *
 * @example
 * await writeFile('disks.json', JSON.stringify(await scan({ health: true })));
 * @throws {DiskError} If the disks or volumes cannot be listed at all.
 */
export async function scan(options?: ScanOptions): Promise<Snapshot> {
  const checked = checkOptions(options);
  const takenAt = new Date();
  return snapshotOf(await readStorage(requestEverything(checked), checked), takenAt);
}
