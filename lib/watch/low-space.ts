import type { Space } from '../../types/facts';
import type { Volume } from '../../types/storage';
import type { WatchEvent, WatchOptions } from '../../types/watch';
import { checkObject, checkPositive, wrongValue } from '../arguments';
import { contradicts } from '../model/same-disk';

/** Raises one event as a volume's free space falls below a limit, and the next only after it has recovered. */
export class LowSpaceAlarm {
  /** The serial of each volume that is low, by path: the next card in the same slot is another volume. */
  #low = new Map<string, string | null>();
  readonly #limits: WatchOptions['lowSpace'];

  constructor(limits: WatchOptions['lowSpace']) {
    if (limits === undefined) return;
    checkObject('options.lowSpace', limits);
    const { bytes, percent } = limits;
    if (bytes === undefined && percent === undefined)
      throw wrongValue('options.lowSpace', 'given bytes or percent', limits);
    checkPositive('options.lowSpace.bytes', bytes, Number.MAX_SAFE_INTEGER);
    checkPositive('options.lowSpace.percent', percent, 100);
    this.#limits = { bytes, percent };
  }

  /** A disc is always full, so are recovery partitions, and a subst drive's space is another volume's. */
  watches({ state, kind, isReadOnly, mountPoints }: Volume): boolean {
    const canFill = state === 'ready' && kind !== 'subst' && kind !== 'optical' && !isReadOnly;
    return this.#limits !== undefined && canFill && mountPoints.length > 0;
  }

  hasCrossed(path: string, space: Space): boolean {
    return space.size > 0 && this.#isLow(space) !== this.#low.has(path);
  }

  update(volumes: Volume[]): WatchEvent[] {
    const events: WatchEvent[] = [];
    const low = new Map<string, string | null>();
    for (const volume of volumes) {
      const { path, serial, size, free } = volume;
      const known = this.#low.get(path);
      const wasLow = known !== undefined && !contradicts(known, serial);
      const isLow = size !== null && free !== null ? this.#isLow({ size, free }) : null;
      const sounds = isLow && this.watches(volume);
      // A failed query is no recovery.
      const mayStillBeLow = wasLow && isLow !== false && volume.problems.length > 0;
      if (sounds || mayStillBeLow) low.set(path, serial ?? known ?? null);
      if (sounds && !wasLow) events.push({ type: 'lowSpace', volume });
    }
    this.#low = low;
    return events;
  }

  #isLow({ size, free }: Space): boolean {
    const { bytes = 0, percent = 0 } = this.#limits ?? {};
    return Math.min(free, size) < Math.max(bytes, (size * percent) / 100);
  }
}
