import { healthSummary } from '../inventory/describe';
import { diskMarks, volumeMarks } from '../inventory/marks';
import { spaceSeverity } from '../inventory/space';
import { formatPercent, joinParts, printable } from '../inventory/wording';
import { usageOf } from '../inventory/totals';
import type { Color, Style } from '../terminal/style';
import type { Row } from './rows';

const BAR_CELLS = 8;
const MARK_COLORS = new Map<string, Color>([
  ['system', 'cyan'],
  ['maybe system', 'cyan'],
  ['locked', 'yellow'],
  ['offline', 'yellow'],
  ['health warning', 'yellow'],
  ['low space', 'yellow'],
  ['problem', 'red'],
  ['failing', 'red'],
]);

export function marksOf({ kind, disk, partition, volume }: Row, style: Style): string[] {
  if (kind === 'failed') return ['failed'];
  if (kind === 'disk' && disk) return diskMarks(disk);
  const marks = volume ? volumeMarks(volume) : [];
  if (volume && spaceSeverity(volume, style.lowSpace)) marks.unshift('low space');
  if (kind === 'partition' && partition?.isHidden) marks.push('hidden');
  return marks;
}

/** Word by word, so that no color runs over the end of a wrapped line. */
export function paintMarks(marks: string[], style: Style): string {
  return marks
    .map((mark) => printable(mark).replace(/\S+/g, (word) => style.paint(MARK_COLORS.get(mark), word)))
    .join(', ');
}

export function usageBar({ volume }: Row, style: Style): string {
  const usage = volume && usageOf(volume);
  if (!usage) return '';
  const filled = Math.round(usage.fraction * BAR_CELLS);
  const color = ({ critical: 'red', warning: 'yellow', fine: 'green' } as const)[
    spaceSeverity(volume, style.lowSpace) ?? 'fine'
  ];
  const bar =
    style.paint(color, style.glyphs.used.repeat(filled)) +
    style.paint('dim', style.glyphs.free.repeat(BAR_CELLS - filled));
  return `${bar} ${formatPercent(usage.fraction).padStart(4)}`;
}

/** Usage for a volume and marks for a disk: sharing one column is what lets the tree fit 80. */
export function statusText(row: Row, style: Style): string {
  const usage = row.volume && row.volume.kind !== 'subst' && usageOf(row.volume);
  const marks = marksOf(row, style);
  if (row.kind === 'disk' && row.disk?.health) {
    const figures = (healthSummary(row.disk) ?? '').replace(' °C', style.glyphs.degrees);
    marks.push(...[row.disk.health.status === 'ok' ? 'healthy' : '', figures].filter(Boolean));
  }
  const space = usage && `${usageBar(row, style)} ${style.size(usage.free).padStart(8)} free`;
  return joinParts([space, paintMarks(marks, style)], ', ');
}
