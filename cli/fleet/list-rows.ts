import { CsvError, parse, type Info } from 'csv-parse/sync';

// Pasting brings these along, and `copy` ends a file with Ctrl-Z.
// eslint-disable-next-line no-control-regex
const INVISIBLE = /[\p{Cf}\x00\x1a]/gu;
const QUOTED = /"[^"]*"/g;
const EXCEL_HINT = /^"?sep=."?[,;\s]*$/;
const UNDERLINE = /^ *(?:-{2,}|-(?= +-))(?: +-+)* *$/;
/** A `#` alone in the first cell heads a column of numbers. */
const COMMENT_LINE = /^[ \t]*#(?![,;\t])/;

/** A line of a list, or a record of a table. At least one cell has text. */
export interface Row {
  line: number;
  cells: string[];
  isQuoted: boolean;
  /** By PowerShell's dashes below it, or its #TYPE line above. */
  isMarkedHeading: boolean;
  /** Its line begins with `#`. */
  isComment: boolean;
}

export class ListFault extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

export function linesOf(text: string): string[] {
  return text.replace(INVISIBLE, '').split(/\r\n?|\n/);
}

/** For a list's line, or a host's cell. Anywhere else in a table, `#` is text. */
export function withoutComment(text: string): string {
  const start = text.replace(QUOTED, (quoted) => '"'.repeat(quoted.length)).search(/(?:^|\s)#/);
  return start < 0 ? text : text.slice(0, start).trimEnd();
}

/** Splits plain lines, CSV, or tables as PowerShell prints them. */
export function readRows(lines: string[]): Row[] {
  const underline = lines.find((_, index) => isUnderline(lines, index));
  const rows = underline ? printedRows(lines, underline) : csvRows(lines);
  return rows.filter(({ cells }) => cells.some(Boolean));
}

/** PowerShell's dashes end where their heading does. A mere divider may have a host above it. */
function isUnderline(lines: string[], index: number): boolean {
  const [above = '', line = ''] = [lines[index - 1], lines[index]];
  return UNDERLINE.test(line) && line.trimEnd().length === above.trimEnd().length;
}

/** Each column begins where its dashes do. */
function columnStarts(underline: string): number[] {
  return [...underline.matchAll(/-+/g)].map(({ index }, column) => (column === 0 ? 0 : index));
}

function printedRows(lines: string[], firstUnderline: string): Row[] {
  let starts = columnStarts(firstUnderline);
  return lines.flatMap((text, index) => {
    if (isUnderline(lines, index)) return [];
    const isMarkedHeading = isUnderline(lines, index + 1);
    // Each of several joined tables has its own widths.
    if (isMarkedHeading) starts = columnStarts(lines[index + 1] ?? '');
    const cells = starts.map((start, column) => text.slice(start, starts[column + 1]).trim());
    const isComment = COMMENT_LINE.test(text) && !(isMarkedHeading && cells[0] === '#');
    return { line: index + 1, cells, isQuoted: false, isMarkedHeading, isComment };
  });
}

function csvRows(lines: string[]): Row[] {
  // Blanked and not removed, so that the lines keep their numbers.
  const records = lines.map((line) => (EXCEL_HINT.test(line) ? '' : line));
  const delimiter = delimiterOf(records.filter((line) => !COMMENT_LINE.test(line)));
  const isComment = (line = ''): boolean => COMMENT_LINE.test(line) && !line.startsWith(delimiter);
  // A quote in a comment opens no cell.
  const text = records
    .join('\n')
    .replace(/(?<=^|[,;\t])(?:"[^"]*")+|^ *#.*/gm, (part) => (isComment(part) ? part.replaceAll('"', '') : part));
  const options = { delimiter, info: true, raw: true, relax_column_count: true, relax_quotes: true };
  try {
    const parsed = parse(text, options) as { record: string[]; raw: string; info: Info }[];
    return parsed.map(({ record, raw, info: { lines: line } }) => ({
      line,
      cells: record.map((cell) =>
        cell
          .trim()
          .replace(/^"(.*)"$/, '$1')
          .trim(),
      ),
      isQuoted: raw.startsWith('"'),
      isMarkedHeading: lines[line - 2]?.startsWith('#TYPE ') ?? false,
      isComment: isComment(raw),
    }));
  } catch (error) {
    throw error instanceof CsvError ? new ListFault(Number(error.lines), 'a quote is not closed') : error;
  }
}

/** The one that most lines have, since a title or a cell may hold another. Of equals, the first to appear. */
function delimiterOf(lines: string[]): string {
  const counts = new Map<string, number>();
  for (const line of lines) {
    for (const mark of new Set(
      line
        .replace(QUOTED, '')
        .trim()
        .match(/[,;\t]/g),
    )) {
      counts.set(mark, (counts.get(mark) ?? 0) + 1);
    }
  }
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? ',';
}
