import { printable } from '../inventory/wording';
import type { Style } from '../terminal/style';
import { renderTable, type Cell } from '../terminal/table';
import { COLUMNS, type Column, type ColumnName } from './columns';
import type { Row } from './rows';

/** A usage bar with its figures, and the comma after them, stays on one line. */
const KEPT_WIDTHS: Partial<Record<ColumnName, number>> = { name: 36, status: 28, usage: 13 };

/** The lines of each group of rows, all aligned alike, with tree lines in the name column. The first has the header. */
export function renderTree(groups: Row[][], names: ColumnName[], style: Style): string[][] {
  const cellsOf = (row: Row, guides: [string, string]): Cell[] =>
    names.map((name) => {
      const text = cellText(COLUMNS[name], row, style);
      if (name !== 'name') return { text };
      return { text, guides, color: row.kind === 'unallocated' ? 'dim' : guides[0] ? undefined : 'bold' };
    });
  const walk = (row: Row, first: string, rest: string): Cell[][] => {
    const { branch, last, trunk } = style.glyphs;
    const own = cellsOf(row, [first, rest + (row.children.length > 0 ? trunk : '  ')]);
    const below = row.children.flatMap((child, i) =>
      i < row.children.length - 1 ? walk(child, rest + branch, rest + trunk) : walk(child, rest + last, `${rest}  `),
    );
    return own.some((cell) => cell.text) ? [own, ...below] : below;
  };
  const body = groups.map((rows) => rows.flatMap((row) => walk(row, '', '')));
  const columns = names.map((name) => {
    const { unit }: Column = COLUMNS[name];
    return { heading: name.toUpperCase(), alignRight: unit !== undefined, keep: KEPT_WIDTHS[name] ?? 0 };
  });
  return renderTable(columns, body, style);
}

function cellText(column: Column, row: Row, style: Style): string {
  if (column.draw) return column.draw(row, style);
  if (column.isOfDisk && row.kind !== 'disk') return '';
  const value = column.value(row, style) ?? '';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'number' && column.unit === 'bytes' ? style.size(value) : printable(String(value));
}
