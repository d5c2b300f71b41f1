import { setTimeout as sleep } from 'node:timers/promises';
import { listDisks, ratesBetween, readCounters, type DiskCounters } from '../../lib';
import type { Invocation } from '../arguments';
import { ExitCode } from '../exit';
import { toAsciiJson } from '../formats/json';
import { shortDiskName } from '../inventory/describe';
import { parseDuration, parseInteger } from '../option-values';
import { warn, writeOutput } from '../output';
import { styleOf } from '../terminal/style';
import { activityTable, type Activity } from '../views/activity';

const DEFAULT_INTERVAL = 1000;

export async function ioCommand({ flags }: Invocation): Promise<ExitCode> {
  const interval = parseDuration('interval', flags.interval) ?? DEFAULT_INTERVAL;
  const count = flags.count === undefined ? Infinity : parseInteger('count', flags.count, 1, 2 ** 32);
  const timeout = parseDuration('timeout', flags.timeout);
  const style = styleOf(flags);
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  process.once('SIGINT', stop).once('SIGTERM', stop);
  let shown = 0;
  try {
    for await (const disks of activities(interval, timeout, stopper.signal)) {
      const time = new Date();
      writeOutput(flags.json ? toAsciiJson({ time, disks }, 0) : activityTable(time, disks, style));
      if (++shown === count) break;
    }
  } catch (error) {
    if (!stopper.signal.aborted) throw error;
  }
  return ExitCode.ok;
}

/** Every disk's activity, once an interval. */
async function* activities(
  interval: number,
  timeout: number | undefined,
  signal: AbortSignal,
): AsyncGenerator<Activity[]> {
  const names = new Map<string, string>();
  let earlier: DiskCounters[] | undefined;
  for (;;) {
    const start = performance.now();
    const counters = await readCounters({ timeout, signal });
    const known = earlier?.map(({ instanceId }) => instanceId) ?? [];
    const arrivals = counters.filter(({ instanceId }) => !known.includes(instanceId));
    if (arrivals.length > 0) {
      for (const disk of await listDisks({ timeout, signal })) names.set(disk.instanceId, shortDiskName(disk));
      warnOfUncounted(arrivals);
    }
    if (earlier) {
      yield ratesBetween(earlier, counters).map(({ number, instanceId, ...rates }) => {
        return { number, instanceId, name: names.get(instanceId) ?? null, ...rates };
      });
    }
    earlier = counters;
    await sleep(Math.max(0, start + interval - performance.now()), undefined, { signal });
  }
}

function warnOfUncounted(counters: DiskCounters[]): void {
  const uncounted = counters.filter(({ bytesRead, problems }) => bytesRead === null && problems.length === 0);
  if (uncounted.length === 0) return;
  const numbers = uncounted.map(({ number }) => number ?? '?').join(', ');
  warn(`Windows counts nothing for disk ${numbers}. To turn counting on, run "diskperf -y" as an administrator`);
}
