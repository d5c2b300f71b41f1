import { Fault, type Span } from './syntax';

/** The most that one input may hold. Each is checked before anything is parsed. */
export const MAX_BYTES = 128 * 2 ** 20;
const MAX_DEPTH = 64;
/** Objects and arrays. Three bytes of `{},` take twenty times that in memory, so size alone is no bound. */
const MAX_CONTAINERS = 4_000_000;
export const TOO_LARGE = `it is larger than the limit of ${MAX_BYTES / 2 ** 20} MiB`;

// A bracket alone does not start the JSON: banners begin with "[INFO]" and the like.
const JSON_START = /^[ \t\ufeff]*(?=\{\s*(?:["}]|$)|\[\s*[[{\]])/m;
// Joined files keep their byte-order marks, and `copy a+b` ends its output with Ctrl-Z.
// eslint-disable-next-line no-control-regex
const NOT_PADDING = /[^\s\x00\x1a]/g;

/** Finds the JSON values that follow any banner lines, and enforces the limits on their shape. */
export function findDocuments(text: string): Span[] {
  const spans: Span[] = [];
  const count = { containers: 0 };
  let start = skipBanner(text);
  while (start < text.length) {
    if (text[start] !== '{' && text[start] !== '[') throw new Fault('unexpected text after the JSON', start);
    const end = findEnd(text, start, count);
    spans.push({ start, end });
    start = skipPadding(text, end);
  }
  return spans;
}

function skipPadding(text: string, from: number): number {
  NOT_PADDING.lastIndex = from;
  return NOT_PADDING.exec(text)?.index ?? text.length;
}

function skipBanner(text: string): number {
  const first = skipPadding(text, 0);
  if (first === text.length) throw new Fault('it is empty');
  const match = JSON_START.exec(text);
  const start = match ? match.index + match[0].length : text.length;
  // Skipping a damaged snapshot as if it were a banner would lose a machine without a word.
  const damaged = text.slice(0, start).search(/formatVersion|"mountPoints"/);
  if (damaged < 0 && match) return start;
  if (text[first] === '{') return first;
  if (damaged >= 0) throw new Fault('a snapshot must begin on a line of its own, with "{" or "["', damaged);
  throw new Fault('it holds no JSON snapshot; save one with "win-disks --json"', first);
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
