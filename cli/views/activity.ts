import type { DiskCounters } from '../../lib';
import { problemWords } from '../inventory/describe';
import { formatPercent, joinParts, printable } from '../inventory/wording';
import type { Style } from '../terminal/style';
import { renderTable } from '../terminal/table';

/** Windows counts requests in 32 bits. */
const REQUEST_WRAP = 2 ** 32;
const NEVER_FALLING = ['bytesRead', 'bytesWritten', 'readTime', 'writeTime', 'idleTime'] as const;
const HEADINGS = ['READ/s', 'WRITE/s', 'r/s', 'w/s', 'ms', 'QUEUE', 'BUSY'];

/** What a disk did between two readings. */
interface Rates {
  bytesReadPerSecond: number | null;
  bytesWrittenPerSecond: number | null;
  readsPerSecond: number | null;
  writesPerSecond: number | null;
  /** Milliseconds that a request took, on average. */
  latency: number | null;
  /** The share of the time in which a request was under way, from 0 to 1. */
  busy: number | null;
}

export interface Activity extends Rates, Pick<DiskCounters, 'number' | 'instanceId' | 'queueDepth' | 'problems'> {
  name: string | null;
}

/** All are `null` for a disk that `earlier` lacks, or whose counters began anew, as after a swap on one port. */
export function ratesOf(now: DiskCounters, earlier: DiskCounters[], milliseconds: number): Rates {
  const before = earlier.find(({ number, instanceId }) => number === now.number && instanceId === now.instanceId);
  const change = (key: (typeof NEVER_FALLING)[number] | 'reads' | 'writes'): number =>
    (now[key] ?? NaN) - (before?.[key] ?? NaN);
  const isReset = NEVER_FALLING.some((key) => change(key) < 0);
  const known = (value: number): number | null => (isReset || !Number.isFinite(value) ? null : value);
  const perSecond = (amount: number): number | null => known((amount * 1000) / milliseconds);
  const reads = (change('reads') + REQUEST_WRAP) % REQUEST_WRAP;
  const writes = (change('writes') + REQUEST_WRAP) % REQUEST_WRAP;
  return {
    bytesReadPerSecond: perSecond(change('bytesRead')),
    bytesWrittenPerSecond: perSecond(change('bytesWritten')),
    readsPerSecond: perSecond(reads),
    writesPerSecond: perSecond(writes),
    latency: known((change('readTime') + change('writeTime')) / (reads + writes)),
    // The two clocks are read a moment apart.
    busy: known(Math.max(0, 1 - change('idleTime') / milliseconds)),
  };
}

export function activityTable(time: Date, disks: Activity[], style: Style): string {
  const figure = (value: number | null, format: (value: number) => string): string =>
    value === null ? '-' : format(value);
  // Wide enough for any size, so that the columns stand still from one table to the next.
  const size = (bytes: number): string => style.size(Math.round(bytes)).padStart(8);
  const whole = (value: number): string => value.toFixed(0);
  const rows = disks.map((disk) => {
    const [problem] = disk.problems;
    const texts = [
      printable(joinParts([`Disk ${disk.number ?? '?'}`, disk.name, problem && `(${problemWords(problem)})`])),
      figure(disk.bytesReadPerSecond, size),
      figure(disk.bytesWrittenPerSecond, size),
      figure(disk.readsPerSecond, whole),
      figure(disk.writesPerSecond, whole),
      figure(disk.latency, (milliseconds) => milliseconds.toFixed(1)).padStart(5),
      figure(disk.queueDepth, whole),
      figure(disk.busy, formatPercent),
    ];
    return texts.map((text) => ({ text }));
  });
  const headings = [time.toTimeString().slice(0, 8), ...HEADINGS];
  const columns = headings.map((heading, i) => ({ heading, alignRight: i > 0, keep: 0 }));
  return `${renderTable(columns, [rows], style).flat().join('\n')}\n\n`;
}
