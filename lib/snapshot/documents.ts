import { Fault, type Span } from './syntax';

/** The most that one input may hold. Each is checked before the part that passes it is parsed. */
export const MAX_BYTES = 256 * 2 ** 20;
const MAX_DEPTH = 64;
/** Objects and arrays. Three bytes of `{},` take twenty times that in memory, so size alone is no bound. */
const MAX_CONTAINERS = 4_000_000;
export const TOO_LARGE = `it is larger than the limit of ${MAX_BYTES / 2 ** 20} MiB`;

// A bracket alone does not start the JSON: banners begin with "[INFO]" and the like.
const JSON_START = /^[ \t\ufeff]*(?=\{\s*(?:["}]|$)|\[\s*(?:[[{\]]|(?![^])))/gm;
// Joined files keep their byte-order marks, and `copy a+b` ends its output with Ctrl-Z.
// eslint-disable-next-line no-control-regex
const NOT_PADDING = /[^\s\x00\x1a]/g;
// A snapshot's first key, its last, and the brackets that close it.
const PIECE_OF_SNAPSHOT = /formatVersion|"(?:mountPoints|problems)"|^[ \t]*[\]}],?[ \t]*$/m;

/** Finds the JSON values among any banner and logout lines, and enforces the limits on their shape. */
export function* findDocuments(text: string): Generator<Span> {
  const first = skipPadding(text, 0);
  if (first === text.length) throw new Fault('it is empty');
  const count = { containers: 0 };
  let start = skipOtherLines(text, 0);
  if (start === text.length) {
    if (text[first] !== '{') throw new Fault('it holds no JSON snapshot; save one with "win-disks --json"', first);
    start = first;
  }
  while (start < text.length) {
    const end = findEnd(text, start, count);
    yield { start, end };
    start = skipPadding(text, end);
    if (start === text.length || /[\r\n]/.test(text.slice(end, start))) start = skipOtherLines(text, end);
    else if (text[start] !== '{' && text[start] !== '[') throw new Fault('unexpected text after the JSON', start);
  }
}

function skipPadding(text: string, from: number): number {
  NOT_PADDING.lastIndex = from;
  return NOT_PADDING.exec(text)?.index ?? text.length;
}

/** Where the next JSON begins. Skipping a damaged snapshot as if it were a banner would lose a machine without a word. */
function skipOtherLines(text: string, from: number): number {
  JSON_START.lastIndex = from;
  const start = JSON_START.test(text) ? JSON_START.lastIndex : text.length;
  const skipped = text.slice(from, start);
  const first = skipPadding(text, from);
  if (holdsOtherEncoding(skipped)) {
    throw new Fault("it mixes UTF-8 and UTF-16, as after PowerShell's >>; save each snapshot on its own", first);
  }
  const damaged = skipped.search(PIECE_OF_SNAPSHOT);
  if (damaged < 0) return start;
  if (text[first] === '{') return first;
  throw new Fault('a snapshot must begin on a line of its own, with "{" or "["', from + damaged);
}

/** Whether there is a snapshot in UTF-16 that was read as UTF-8, or the reverse. */
function holdsOtherEncoding(text: string): boolean {
  const key = 'formatVersion';
  return text.includes([...key].join('\0')) || Buffer.from(text, 'utf16le').includes(key);
}

/** Counts brackets only: JSON.parse judges the rest. A value that never closes runs to the end of the text. */
function findEnd(text: string, start: number, count: { containers: number }): number {
  let depth = 0;
  let inString = false;
  for (let i = start; i < text.length; i++) {
    const char = text[i];
    if (inString) {
      if (char === '\\') i++;
      else if (char === '"') inString = false;
    } else if (char === '"') {
      inString = true;
    } else if (char === '{' || char === '[') {
      if (++depth > MAX_DEPTH) throw new Fault(`it is nested deeper than the limit of ${MAX_DEPTH} levels`, i);
      if (++count.containers > MAX_CONTAINERS) {
        throw new Fault(`it has more than the limit of ${MAX_CONTAINERS} objects and arrays`, i);
      }
    } else if ((char === '}' || char === ']') && --depth === 0) {
      return i + 1;
    }
  }
  return text.length;
}
