import type { DiskCounters, DiskRates } from '../../types/storage';
import { checkEach, checkObject, wrongValue } from '../arguments';

/** Windows counts requests in 32 bits. */
const REQUEST_WRAP = 2 ** 32;
const NEVER_FALLING = ['time', 'bytesRead', 'bytesWritten', 'readTime', 'writeTime', 'idleTime'] as const;

function checkCounters(name: string, counters: DiskCounters): void {
  checkObject(name, counters);
  if (typeof counters.instanceId !== 'string' || typeof counters.time !== 'number')
    throw wrongValue(name, 'a row of readCounters()', counters);
}

function ratesOf(before: DiskCounters | undefined, after: DiskCounters): DiskRates {
  const change = (key: (typeof NEVER_FALLING)[number] | 'reads' | 'writes'): number =>
    (after[key] ?? NaN) - (before?.[key] ?? NaN);
  // As after a swap on one port, or a restart.
  const beganAnew = NEVER_FALLING.some((key) => change(key) < 0) || change('time') === 0;
  const known = (value: number): number | null => (beganAnew || !Number.isFinite(value) ? null : value);
  const perSecond = (amount: number): number | null => known((amount * 1000) / change('time'));
  const reads = (change('reads') + REQUEST_WRAP) % REQUEST_WRAP;
  const writes = (change('writes') + REQUEST_WRAP) % REQUEST_WRAP;
  return {
    number: after.number,
    instanceId: after.instanceId,
    bytesReadPerSecond: perSecond(change('bytesRead')),
    bytesWrittenPerSecond: perSecond(change('bytesWritten')),
    readsPerSecond: perSecond(reads),
    writesPerSecond: perSecond(writes),
    latency: known((change('readTime') + change('writeTime')) / (reads + writes)),
    // The two clocks are read a moment apart.
    busy: known(Math.max(0, 1 - change('idleTime') / change('time'))),
    queueDepth: after.queueDepth,
    problems: after.problems,
  };
}

/**
 * What each disk of `after` did since `before`, where both come from `readCounters()`. The rates are `null` for a disk
 * that is new, or whose counters began anew. It asks Windows nothing, and works on any system.
 *
 * @example
 * const before = await readCounters();
 * await setTimeout(1000);
 * for (const { number, busy } of ratesBetween(before, await readCounters())) console.log(number, busy);
 */
export function ratesBetween(before: DiskCounters[], after: DiskCounters[]): DiskRates[] {
  checkEach('before', before, checkCounters);
  checkEach('after', after, checkCounters);
  const keyOf = ({ number, instanceId }: DiskCounters): string => `${number} ${instanceId}`;
  const earlier = new Map(before.map((counters) => [keyOf(counters), counters]));
  return after.map((counters) => ratesOf(earlier.get(keyOf(counters)), counters));
}
