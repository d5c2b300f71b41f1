import { decodeText } from '../../lib/snapshot';
import { warn } from '../output';
import { displayName, readInput } from './files';
import { ListFault, readRows, type Row } from './list-rows';
import { HOST_FORM, notAHost, parseTarget, type Target } from './targets';

const MAX_LIST_BYTES = 2 ** 20;
/** The headings of a column of hosts, without spaces and hyphens, the surest first. */
const HEADINGS = [
  /^(?:dnshostname|dnsname|fqdn)s?$/,
  /^(?:host|(?:ps)?computer|server|machine|device|node|pc|vm|system|netbios|rechner)names?$/,
  /^(?:host|computer|server|machine|node|target|rechner|serveur|servidor|ordinateur|equipo)s?$/,
  /^(?:names?|cn|nom|nombre|nome|naam)$/,
  /^(?:ip|(?:ip(?:v[46])?)?address(?:es)?)$/,
];

/** The hosts of a file with one on each line, or of a table with a heading. */
export async function readHostList(file: string): Promise<Target[]> {
  const name = displayName(file);
  const data = await readInput(file, MAX_LIST_BYTES);
  if (data.length > MAX_LIST_BYTES) throw new Error(`${name} is larger than 1 MiB, the limit of a host list`);
  try {
    const rows = readRows(decodeText(data).text);
    const heading = findHeading(rows);
    if (heading && couldBeHost(heading)) {
      warn(
        `${name}, line ${heading.line}: "${heading.cells[0]}" is taken for a heading. If it is a host, put "Name" above it`,
      );
    }
    const targets = targetsIn(rows, heading);
    if (targets.length === 0) throw new Error(`${name} names no host`);
    return targets;
  } catch (error) {
    throw error instanceof ListFault ? new Error(`${name}, line ${error.line}: ${error.message}`) : error;
  }
}

function rankOf(cell: string): number {
  return HEADINGS.findIndex((pattern) => pattern.test(cell.toLowerCase().replace(/[ _-]|:$/g, '')));
}

function filled({ cells }: Row): string[] {
  return cells.filter(Boolean);
}

/** No machine is called "Hostname", though one may be called "server". */
function headsNames(row: Row): boolean {
  return row.isMarkedHeading || row.cells.some((cell) => /names?$/i.test(cell) && rankOf(cell) >= 0);
}

/** Not so `db-1,Server`, which says what kind of machine that is. */
function headsTable(row: Row): boolean {
  const others = filled(row).filter((cell) => rankOf(cell) < 0);
  const hasHost = others.some((cell) => /[\d.]/.test(cell) && parseTarget(cell));
  return filled(row).length > Math.max(1, others.length) && !hasHost;
}

function couldBeHost(heading: Row): boolean {
  return !headsNames(heading) && parseTarget(filled(heading).join(' ')) !== null;
}

function findHeading(rows: Row[]): Row | undefined {
  const [first, ...others] = rows;
  const sure = rows.find((row) => headsNames(row) || headsTable(row));
  if (!sure) {
    // Export-Csv quotes every line, and its first is a property's name, whatever that is.
    const isWord = (row: Row): boolean => /^\p{L}+$/u.test(filled(row).join());
    const isExport =
      first && rows.every((row) => row.isQuoted) && isWord(first) && others.length > 0 && !others.some(isWord);
    return first && (isExport || rankOf(filled(first).join()) >= 0) ? first : undefined;
  }
  // A title may stand above it, but no host may be dropped as one.
  const isHost = (row: Row): boolean => filled(row).some((cell) => rankOf(cell) < 0 && parseTarget(cell));
  const above = rows.slice(0, rows.indexOf(sure)).find(isHost);
  if (!above) return sure;
  throw new ListFault(sure.line, `this is a heading, so remove line ${above.line} above it, or move it below`);
}

function targetsIn(rows: Row[], heading: Row | undefined): Target[] {
  if (!heading) return rows.map((row) => targetIn(row, filled(row).join(', ')));
  const columns = heading.cells
    .map((cell, index) => ({ index, rank: rankOf(cell) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank);
  const isTable = filled(heading).length > 1;
  if (isTable && columns.length === 0) throw new ListFault(heading.line, 'give the column of hosts the heading "Name"');
  // Joined exports each have their heading.
  const isHeading = (row: Row): boolean => headsNames(row) || filled(row).join() === filled(heading).join();
  const body = rows.filter((row) => row.line > heading.line && !isHeading(row));
  return body.map((row) => {
    const text = isTable ? columns.map(({ index }) => row.cells[index]).find(Boolean) : filled(row).join(', ');
    if (!text) throw new ListFault(row.line, 'its cell for the host is empty');
    return targetIn(row, text);
  });
}

function targetIn({ line }: Row, text: string): Target {
  if (text.includes('\ufffd')) {
    throw new ListFault(line, `"${text}" was saved as ANSI, whose letters differ by country. Save the list as UTF-8`);
  }
  if (/(?:\.{3}|…)$/.test(text))
    throw new ListFault(line, `PowerShell cut "${text}" short. Save the list with Export-Csv`);
  const target = parseTarget(text);
  if (target) return target;
  throw new ListFault(line, `${notAHost(text)}. Put one on each line, or head their column "Name". ${HOST_FORM}`);
}
