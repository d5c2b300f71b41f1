import type { Disk, Location, Volume } from '../../types/storage';
import type { DiskWatcher, WaitForVolumeOptions, WatchOptions } from '../../types/watch';
import { Monitor } from './monitor';
import type { StartSource } from './source';
import { waitOnSource } from './wait';
import { Watcher } from './watcher';

const startMonitor: StartSource = (...parts) => new Monitor(...parts);

/**
 * Follows disks and volumes as they come, go and change. Listen for events, or loop with `for await`.
 *
 * @example
 * const watcher = watch();
 * watcher.on('add', (disk) => console.log('plugged in:', disk.name));
 * watcher.on('mount', (volume, mountPoints) => console.log(volume.label, 'mounted at', mountPoints));
 */
export function watch(options?: WatchOptions): DiskWatcher {
  return new Watcher(options, startMonitor);
}

/**
 * Resolves to the first volume that passes `test`, with the disks that it lies on. The volume may be there already,
 * arrive, or change so as to pass.
 *
 * @example
 * const { volume } = await waitForVolume((volume) => volume.label === 'RPI-RP2' && volume.mountPoints.length > 0);
 * @throws {DiskError} `ERR_TIMEOUT`, only if a `timeout` is given. What `test` throws is passed on.
 */
export function waitForVolume(
  test: (volume: Volume, disks: Disk[]) => boolean,
  options?: WaitForVolumeOptions,
): Promise<Location> {
  return waitOnSource(test, options, startMonitor);
}
