import { formatSize } from '../inventory/wording';
import { markup, type Content, type Markup } from './markup';
import { keywords, type Keyword } from './keywords';
import { itemClass, listSection } from './widgets';

const ROWS_AT_FIRST = 50;

export interface Column<T> {
  heading: string;
  cell(item: T): Content;
  /** What to sort by, where the cell's text will not do. `null` sorts last. */
  rank?(item: T): number | null | undefined;
  /** `text` is for what people name, which may break anywhere. */
  className?: 'number' | 'nowrap' | 'text' | 'text detail';
  /** On a phone there are no columns, and a cell that does not explain itself is shown with its heading. */
  isLabelled?: boolean;
}

export interface TableOptions<T> {
  /** Stands between the title and the table. */
  intro?: Content;
  /** The rows that are shown at first, of each kind if there are kinds. */
  limit?: number;
  kindOf?(item: T): string;
  keywordsOf?(item: T): Keyword[];
}

export function sizeColumn<T>(heading: string, bytesOf: (item: T) => number | null | undefined): Column<T> {
  const cell = (item: T): Content => {
    const bytes = bytesOf(item);
    return typeof bytes === 'number' && formatSize(bytes);
  };
  return { heading, cell, rank: bytesOf, className: 'number', isLabelled: true };
}

/** A section with one table, which the page's script makes sortable. */
export function tableSection<T>(
  id: string,
  title: string,
  columns: Column<T>[],
  items: T[],
  options: TableOptions<T> = {},
): Markup {
  const { intro, limit = ROWS_AT_FIRST, kindOf, keywordsOf } = options;
  const counts = new Map<string | undefined, number>();
  const classOf = ({ className }: Column<T>): Content => className && markup` class="${className}"`;
  const head = columns.map((column) => markup`<th scope="col"${classOf(column)}>${column.heading}</th>`);
  const rows = items.map((item) => {
    const cells = columns.map((column) => {
      const rank = column.rank && markup` data-rank="${column.rank(item)}"`;
      const label = column.isLabelled && markup` data-label="${column.heading}"`;
      // The line break keeps the words of two cells apart for the search.
      return markup`<td${classOf(column)}${rank}${label}>${column.cell(item)}</td>\n`;
    });
    const kind = kindOf?.(item);
    const index = counts.get(kind) ?? 0;
    counts.set(kind, index + 1);
    return markup`<tr class="${itemClass(index, limit)}"${kind && markup` data-kind="${kind}"`}${keywords(keywordsOf?.(item) ?? [])}>${cells}</tr>`;
  });
  const table = markup`<div class="card scroll" tabindex="0" role="group" aria-label="${title} table">
<table><thead><tr>${head}</tr></thead><tbody>${rows}</tbody></table></div>`;
  return listSection(id, title, items.length, limit, [intro, table]);
}
