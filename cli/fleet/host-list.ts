import { decodeText } from '../../lib/snapshot';
import { warn } from '../output';
import { displayName, readInput } from './files';
import {
  couldBeHeading,
  couldBeHost,
  filled,
  findHeading,
  hostColumns,
  isNextHeading,
  isWide,
  opensTable,
} from './list-headings';
import { linesOf, ListFault, readRows, type Row, withoutComment } from './list-rows';
import { HOST_FORM, notAHost, parseTarget, type Target } from './targets';

const MAX_LIST_BYTES = 2 ** 20;

type Warn = (row: Row, message: string) => void;

/** The hosts of a file with one on each line, or of a table with a heading. */
export async function readHostList(file: string): Promise<Target[]> {
  const name = displayName(file);
  const data = await readInput(file, MAX_LIST_BYTES);
  if (data.length > MAX_LIST_BYTES) throw new Error(`${name} is larger than 1 MiB, the limit of a host list`);
  try {
    const rows = rowsOf(linesOf(decodeText(data).text));
    const targets = targetsIn(rows, ({ line }, message) => warn(`${name}, line ${line}: ${message}`));
    if (targets.length === 0) throw new Error(`${name} names no host`);
    return targets;
  } catch (error) {
    throw error instanceof ListFault ? new Error(`${name}, line ${error.line}: ${error.message}`) : error;
  }
}

/** In a list, `#` begins a comment. In a table it is text, except at the start of a line. */
function rowsOf(lines: string[]): Row[] {
  const rows = readRows(lines);
  return rows.some((row) => opensTable(row, lines[row.line - 1] ?? '')) ? rows : readRows(lines.map(withoutComment));
}

function targetsIn(rows: Row[], warnOf: Warn): Target[] {
  const entries = rows.filter((row) => !row.isComment);
  const first = findHeading(entries);
  if (!first) return entries.map((row) => targetIn(row, filled(row).join(', ')));

  const targets: Target[] = [];
  let heading = first;
  for (const row of rows.slice(rows.indexOf(first))) {
    const host = hostCellOf(row, heading);
    if (row.isComment) {
      if ((isWide(heading) && isWide(row)) || parseTarget(filled(row).join().replace(/^#\s*/, '')))
        warnOf(row, 'this row is skipped as a comment. If it is none, remove its # or quote that cell');
    } else if (row === first || isNextHeading(row, heading, host)) {
      heading = row;
      if (couldBeHost(row))
        warnOf(row, `"${row.cells[0]}" is taken for a heading. If it is a host, put "Name" above it`);
    } else {
      targets.push(targetIn(row, host));
      if (couldBeHeading(row))
        warnOf(row, `"${host}" is taken for a host. If it is a heading, give its table a file of its own`);
    }
  }
  return targets;
}

function hostCellOf(row: Row, heading: Row): string {
  if (!isWide(heading)) return withoutComment(filled(row).join(', '));
  const columns = hostColumns(heading);
  if (columns.length === 0) throw new ListFault(heading.line, 'give the column of hosts the heading "Name"');
  return withoutComment(columns.map((index) => row.cells[index]).find(Boolean) ?? '');
}

function targetIn({ line }: Row, text: string): Target {
  if (!text) throw new ListFault(line, 'its cell for the host is empty');
  if (text.includes('\ufffd')) {
    throw new ListFault(line, `"${text}" was saved as ANSI, whose letters differ by country. Save the list as UTF-8`);
  }
  if (/(?:\.{3}|…)$/.test(text))
    throw new ListFault(line, `PowerShell cut "${text}" short. Save the list with Export-Csv`);
  const target = parseTarget(text);
  if (target) return target;
  throw new ListFault(line, `${notAHost(text)}. Put one on each line, or head their column "Name". ${HOST_FORM}`);
}
