import type { ScanRequest } from '../types/binding';
import type { ScanOptions } from '../types/options';
import type { Disk } from '../types/storage';
import { checkOptions } from './arguments';
import { listing } from './lazy';

function requestFor({ optical, health }: ScanOptions): ScanRequest {
  return { disks: true, media: true, optical, health };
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
  return (await listing().readMachine(requestFor(checked), checked)).disks;
}

/** Like {@link listDisks}, but blocks the thread, for at most `timeout`. `signal` is looked at only before it starts. */
export function listDisksSync(options?: ScanOptions): Disk[] {
  const checked = checkOptions(options);
  return listing().readMachineSync(requestFor(checked), checked).disks;
}
