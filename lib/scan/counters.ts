import type { CountedDiskFacts } from '../../types/facts';
import type { DeadlineOptions } from '../../types/options';
import type { DiskCounters } from '../../types/storage';
import { checkOptions } from '../arguments';
import { now } from '../clock';
import { diskProblems, isMultipathPath } from '../model/disk';
import { compareByNumber } from '../model/storage';
import { loadBinding } from '../native/load';
import { Deadline, runRequest } from '../native/request';
import { factsOf } from './full-scan';

/** Windows counts time in units of 100 ns. */
const UNITS_PER_MS = 10_000;

function countersOf(facts: CountedDiskFacts, start: number): DiskCounters {
  const { counters } = facts;
  const milliseconds = (units: number | null | undefined): number | null =>
    units == null ? null : units / UNITS_PER_MS;
  return {
    number: facts.number ?? null,
    instanceId: facts.instanceId || facts.path,
    time: start + (facts.microsecondsToAnswer ?? 0) / 1000,
    bytesRead: counters?.bytesRead ?? null,
    bytesWritten: counters?.bytesWritten ?? null,
    reads: counters?.reads ?? null,
    writes: counters?.writes ?? null,
    readTime: milliseconds(counters?.readTime),
    writeTime: milliseconds(counters?.writeTime),
    idleTime: milliseconds(counters?.idleTime),
    queueDepth: counters?.queueDepth ?? null,
    problems: diskProblems(facts, true),
  };
}

/**
 * Each disk's I/O totals since Windows began to count, by disk number. It wakes no disk, and is cheap enough to call
 * every second: `ratesBetween` turns two readings into rates.
 *
 * @example
 * for (const { number, bytesWritten } of await readCounters()) console.log(number, bytesWritten);
 * @throws {DiskError} If the disks cannot be listed at all.
 */
export async function readCounters(options?: DeadlineOptions): Promise<DiskCounters[]> {
  const deadline = new Deadline(checkOptions(options));
  const start = now();
  const { disks } = factsOf(await runRequest(loadBinding().readCounters, null, deadline));
  return disks
    .filter((facts) => !isMultipathPath(facts))
    .map((facts) => countersOf(facts, start))
    .sort(compareByNumber);
}
