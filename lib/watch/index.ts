import type { DiskWatcher, WatchOptions } from '../../types/watch';
import { checkObject, checkOptions, checkPositive, wrongValue } from '../arguments';
import { Watcher } from './watcher';

function checkLowSpace(limits: WatchOptions['lowSpace']): WatchOptions['lowSpace'] {
  if (limits === undefined) return undefined;
  checkObject('options.lowSpace', limits);
  const { bytes, percent } = limits;
  if (bytes === undefined && percent === undefined)
    throw wrongValue('options.lowSpace', 'given bytes or percent', limits);
  checkPositive('options.lowSpace.bytes', bytes, Number.MAX_SAFE_INTEGER);
  checkPositive('options.lowSpace.percent', percent, 100);
  return { bytes, percent };
}

/**
 * Follows disks and volumes as they come, go and change. Listen for events, or loop with `for await`.
 *
 * @example
 * const watcher = watch();
 * watcher.on('add', (disk) => console.log('plugged in:', disk.name));
 * watcher.on('mount', (volume) => console.log('mounted at', volume.mountPoints));
 */
export function watch(options?: WatchOptions): DiskWatcher {
  const checked = checkOptions(options);
  checkPositive('options.interval', checked.interval);
  return new Watcher({ ...checked, lowSpace: checkLowSpace(checked.lowSpace) });
}
