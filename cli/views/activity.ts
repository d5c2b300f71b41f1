import type { DiskRates } from '../../lib';
import { problemWords } from '../inventory/describe';
import { formatPercent, joinParts, printable } from '../inventory/wording';
import type { Style } from '../terminal/style';
import { renderTable } from '../terminal/table';

const HEADINGS = ['READ/s', 'WRITE/s', 'r/s', 'w/s', 'ms', 'QUEUE', 'BUSY'];

export interface Activity extends DiskRates {
  name: string | null;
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
