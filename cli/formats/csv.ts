import { printable } from '../inventory/wording';
import { UsageError } from '../exit';
import type { Style } from '../terminal/style';
import { COLUMNS, type Column, type ColumnName, type Value } from '../views/columns';
import type { Row } from '../views/rows';

const DELIMITERS = new Map([
  [',', ','],
  [';', ';'],
  ['tab', '\t'],
]);
// Also after a comma or semicolon: an Excel that splits at the other one starts a cell there, quotes or not.
const FORMULA_START = /(?<=^|[,;])(?=[\s"]*[=+\-@＝＋－＠])/g;

export function parseDelimiter(text = ','): string {
  const delimiter = DELIMITERS.get(text);
  if (!delimiter) throw new UsageError(`--delimiter takes ",", ";" or "tab", not "${text}"`);
  return delimiter;
}

/** RFC 4180, after the byte-order mark by which Excel knows UTF-8. */
export function toCsv(rows: Row[], names: ColumnName[], delimiter: string, style: Style): string {
  const columns = names.map((name): Column => COLUMNS[name]);
  const records = rows.map((row) => columns.map((column) => field(column.value(row, style), delimiter)));
  return `\ufeff${[names, ...records].map((fields) => `${fields.join(delimiter)}\r\n`).join('')}`;
}

function field(value: Value, delimiter: string): string {
  // An Excel that splits at semicolons has a decimal comma, and would take 14.5 for a date.
  if (typeof value === 'number' && delimiter === ';') return String(value).replace('.', ',');
  if (typeof value !== 'string') return String(value ?? '');
  const text = printable(value).replace(FORMULA_START, "'");
  return /[",;]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
