import type { Color, Style } from './style';
import { widthOf, wrap } from './wrap';

const GAP = '  ';
/** A column is not squeezed below this: a table that cannot fit runs over instead. */
const NARROWEST = 12;

export interface TableColumn {
  heading: string;
  alignRight: boolean;
  /** The width that is kept for as long as any other column can give way. */
  keep: number;
}

export interface Cell {
  text: string;
  color?: Color;
  /** Tree lines before the cell's first line, and before its further ones. */
  guides?: [first: string, rest: string];
}

/** Aligns groups of rows within the style's width, wrapping the cells that do not fit. The header leads the first. */
export function renderTable(columns: TableColumn[], groups: Cell[][][], style: Style): string[][] {
  const header = columns.map(({ heading }): Cell => ({ text: heading, color: 'dim' }));
  const widths = fitWidths(columns, [header, ...groups.flat()], style.width);
  const linesOf = (cells: Cell[]): string[] => {
    const roomIn = (cell: Cell, i: number, line: number): number => (widths[i] ?? 0) - guideOf(cell, line).length;
    const wrapped = cells.map((cell, i) => wrap(cell.text, roomIn(cell, i, 0), Math.max(2, roomIn(cell, i, 1))));
    const height = Math.max(...wrapped.map((lines) => lines.length));
    return Array.from({ length: height }, (_, line) => {
      const parts = cells.map((cell, i) => {
        const text = wrapped[i]?.[line] ?? '';
        const padding = ' '.repeat(Math.max(0, roomIn(cell, i, line) - widthOf(text)));
        const guide = guideOf(cell, line);
        const painted = (guide.trim() ? style.paint('dim', guide) : guide) + style.paint(cell.color, text);
        return columns[i]?.alignRight ? padding + painted : painted + padding;
      });
      return parts.join(GAP).trimEnd();
    });
  };
  return groups.map((rows, i) => (i === 0 ? [header, ...rows] : rows).flatMap(linesOf));
}

function guideOf(cell: Cell, line: number): string {
  return cell.guides?.[line === 0 ? 0 : 1] ?? '';
}

function fitWidths(columns: TableColumn[], rows: Cell[][], available: number): number[] {
  const sized = columns.map((column) => ({ ...column, width: 0 }));
  for (const cells of rows) {
    cells.forEach((cell, i) => {
      const column = sized[i];
      if (column)
        column.width = Math.max(column.width, Math.min(available, guideOf(cell, 0).length + widthOf(cell.text)));
    });
  }
  let excess = sized.reduce((total, { width }) => total + width + GAP.length, -GAP.length) - available;
  for (const floorOf of [(keep: number) => Math.max(keep, NARROWEST), () => NARROWEST]) {
    for (; excess > 0; excess--) {
      const yielding = sized.filter(({ alignRight, width, keep }) => !alignRight && width > floorOf(keep));
      const [slackest] = yielding.sort((a, b) => b.width - floorOf(b.keep) - (a.width - floorOf(a.keep)));
      if (!slackest) break;
      slackest.width--;
    }
  }
  return sized.map(({ width }) => width);
}

/** A sentence within the style's width; further lines are indented. */
export function renderParagraph(text: string, style: Style, indent = ''): string[] {
  const width = Math.max(NARROWEST, style.width - indent.length - GAP.length);
  return wrap(text, width).map((line, i) => indent + (i === 0 ? '' : GAP) + line);
}
