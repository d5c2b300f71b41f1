import type { DiskWatcher, WatchOptions } from '../../types/watch';
import { Monitor } from './monitor';
import { Watcher } from './watcher';

/**
 * Follows disks and volumes as they come, go and change. Listen for events, or loop with `for await`.
 *
 * @example
 * const watcher = watch();
 * watcher.on('add', (disk) => console.log('plugged in:', disk.name));
 * watcher.on('mount', (volume) => console.log('mounted at', volume.mountPoints));
 */
export function watch(options?: WatchOptions): DiskWatcher {
  return new Watcher(options, (...parts) => new Monitor(...parts));
}
