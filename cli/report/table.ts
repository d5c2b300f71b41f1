import { formatSize } from '../inventory/wording';
import { markup, type Content, type Markup } from './markup';
import { itemClass, listSection } from './widgets';

const ROWS_AT_FIRST = 50;

export interface Column<T> {
  heading: string;
  cell(item: T): Content;
  /** What to sort by, where the cell's text will not do. `null` sorts last. */
  rank?(item: T): number | null | undefined;
  className?: 'number' | 'nowrap';
}

export function sizeColumn<T>(heading: string, bytesOf: (item: T) => number | null | undefined): Column<T> {
  const cell = (item: T): Content => {
    const bytes = bytesOf(item);
    return typeof bytes === 'number' && formatSize(bytes);
  };
  return { heading, cell, rank: bytesOf, className: 'number' };
}

/** A section with one table, which the page's script makes sortable. */
export function tableSection<T>(id: string, title: string, columns: Column<T>[], items: T[]): Markup {
  const classOf = ({ className }: Column<T>): Content => className && markup` class="${className}"`;
  const head = columns.map((column) => markup`<th scope="col"${classOf(column)}>${column.heading}</th>`);
  const rows = items.map((item, index) => {
    const cells = columns.map((column) => {
      const rank = column.rank && markup` data-rank="${column.rank(item)}"`;
      // The line break keeps the words of two cells apart for the search.
      return markup`<td${classOf(column)}${rank}>${column.cell(item)}</td>\n`;
    });
    return markup`<tr class="${itemClass(index, ROWS_AT_FIRST)}">${cells}</tr>`;
  });
  const table = markup`<div class="card scroll" tabindex="0" role="group" aria-label="${title} table">
<table><thead><tr>${head}</tr></thead><tbody>${rows}</tbody></table></div>`;
  return listSection(id, title, items.length, ROWS_AT_FIRST, table);
}
