// Tells the heading of a host list from its hosts.
import { ListFault, type Row } from './list-rows';
import { parseTarget } from './targets';

/** The headings of a column of hosts, without spaces and hyphens, the surest first. */
const HEADINGS = [
  /^(?:dnshostname|dnsname|fqdn)s?$/,
  /^(?:host|(?:ps)?computer|server|machine|device|node|pc|vm|system|netbios|rechner)names?$/,
  /^(?:host|computer|server|machine|node|target|rechner|serveur|servidor|ordinateur|equipo)s?$/,
  /^(?:names?|cn|nom|nombre|nome|naam)$/,
  /^(?:ip|(?:ip(?:v[46])?)?address(?:es)?)$/,
];
/** As in `alpha # the old one, server`, or after a tab. What saves a table puts no space after a delimiter. */
const PROSE_COMMENT = /\s# ?[^\s,;].{0,200}[,;] |^[^\t]*\t+# [^\t]*$/;

function rankOf(cell: string): number {
  return HEADINGS.findIndex((pattern) => pattern.test(cell.toLowerCase().replace(/[ _-]|:$/g, '')));
}

export function filled({ cells }: Row): string[] {
  return cells.filter(Boolean);
}

export const isWide = (row: Row): boolean => filled(row).length > 1;

/** The places of the cells that may hold the host, the surest first. */
export function hostColumns({ cells }: Row): number[] {
  return cells
    .map((cell, index) => ({ index, rank: rankOf(cell) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .map(({ index }) => index);
}

/** No machine is called "Hostname", though one may be called "server". */
const isNameHeading = (cell: string): boolean => /names?$/i.test(cell) && rankOf(cell) >= 0;

/** Few headings have a digit or a dot, and most hosts do. */
const looksLikeHost = (cell: string): boolean => /\d|\.\w/.test(cell) && rankOf(cell) < 0 && parseTarget(cell) !== null;

function headsNames(row: Row): boolean {
  return row.isMarkedHeading || row.cells.some(isNameHeading);
}

/** Not so `db-1,Server`, which says what kind of machine that is. */
function headsTable(row: Row): boolean {
  return isWide(row) && hostColumns(row).length > 0 && !row.cells.some(looksLikeHost);
}

const isSureHeading = (row: Row): boolean => headsNames(row) || headsTable(row);

/** Whether it is a table's heading when `#` is text, and not a host whose comment has a heading's word. */
export function opensTable(row: Row, line: string): boolean {
  if (row.isComment) return false;
  const isProse = (): boolean => !isNameHeading(row.cells[0] ?? '') && PROSE_COMMENT.test(line);
  return row.isMarkedHeading || (isWide(row) && isSureHeading(row) && !isProse());
}

export function couldBeHost(heading: Row): boolean {
  return looksLikeHost(heading.cells[0] ?? '') || (!headsNames(heading) && !!parseTarget(filled(heading).join(' ')));
}

export function findHeading(rows: Row[]): Row | undefined {
  const [first, ...others] = rows;
  const sure = rows.find(isSureHeading);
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

/** Joined exports each have their heading. `host` is the row's cell for the host; any other cell may hold any word. */
export function isNextHeading(row: Row, heading: Row, host: string): boolean {
  const wordsOf = (each: Row): string => filled(each).sort().join().toLowerCase();
  return row.isMarkedHeading || isNameHeading(host) || wordsOf(row) === wordsOf(heading);
}

/** A row that was not taken for a heading, though it has one's words and nothing that is plainly a host. */
export function couldBeHeading(row: Row): boolean {
  return headsNames(row) && headsTable(row);
}
