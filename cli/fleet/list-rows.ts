import { CsvError, parse, type Info } from 'csv-parse/sync';

// Pasting brings these along, and `copy` ends a file with Ctrl-Z.
// eslint-disable-next-line no-control-regex
const INVISIBLE = /[\p{Cf}\x00\x1a]/gu;
const QUOTED = /"[^"]*"/g;
const EXCEL_HINT = /^"?sep=."?[,;\s]*$/;
const UNDERLINE = /^ *-{2,}(?: +-+)* *$/;

/** A line of a list, or a record of a table. At least one cell has text. */
export interface Row {
  line: number;
  cells: string[];
  isQuoted: boolean;
  /** By PowerShell's dashes below it, or its #TYPE line above. */
  isMarkedHeading: boolean;
}

export class ListFault extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

/** Splits plain lines, CSV, or a table as PowerShell prints it. */
export function readRows(text: string): Row[] {
  const lines = text.replace(INVISIBLE, '').split(/\r\n?|\n/);
  const underline = lines.find((_, index) => isUnderline(lines, index));
  const rows = underline ? printedRows(lines, underline) : csvRows(lines);
  return rows.filter(({ cells }) => cells.some(Boolean));
}

function withoutComment(line: string): string {
  const start = line.replace(QUOTED, (quoted) => '"'.repeat(quoted.length)).search(/(?:^|\s)#/);
  return start < 0 ? line : line.slice(0, start).trimEnd();
}

/** PowerShell's dashes end where their heading does. A mere divider may have a host above it. */
function isUnderline(lines: string[], index: number): boolean {
  const [above = '', line = ''] = [lines[index - 1], lines[index]];
  return UNDERLINE.test(line) && line.trimEnd().length === above.trimEnd().length;
}

/** Each column begins where its dashes do. */
function printedRows(lines: string[], underline: string): Row[] {
  const starts = [...underline.matchAll(/-+/g)].map(({ index }, column) => (column === 0 ? 0 : index));
  return lines.flatMap((text, index) => {
    if (isUnderline(lines, index)) return [];
    const cells = starts.map((start, column) =>
      withoutComment(text)
        .slice(start, starts[column + 1])
        .trim(),
    );
    return { line: index + 1, cells, isQuoted: false, isMarkedHeading: isUnderline(lines, index + 1) };
  });
}

function csvRows(lines: string[]): Row[] {
  // Blanked and not removed, so that the lines keep their numbers.
  const records = lines.map((line) => (EXCEL_HINT.test(line) ? '' : withoutComment(line)));
  const delimiter = /[,;\t]/.exec(records.map((line) => line.replace(QUOTED, '').trim()).join(''))?.[0] ?? ',';
  const options = { delimiter, info: true, relax_column_count: true, relax_quotes: true, skip_empty_lines: true };
  try {
    const parsed = parse(records.join('\n'), options) as { record: string[]; info: Info }[];
    return parsed.map(({ record, info: { lines: line } }) => ({
      line,
      cells: record.map((cell) =>
        cell
          .trim()
          .replace(/^"(.*)"$/, '$1')
          .trim(),
      ),
      isQuoted: lines[line - 1]?.startsWith('"') ?? false,
      isMarkedHeading: lines[line - 2]?.startsWith('#TYPE ') ?? false,
    }));
  } catch (error) {
    throw error instanceof CsvError ? new ListFault(Number(error.lines), 'a quote is not closed') : error;
  }
}
