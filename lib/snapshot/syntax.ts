const SPACE = /[ \t\r\n]*/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// eslint-disable-next-line no-control-regex
const PLAIN_TEXT = /[^"\\\x00-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Where one top-level JSON value stands in the text. */
export interface Span {
  start: number;
  end: number;
}

/** Something wrong with the input. `parseSnapshots` turns it into a DiskError that names the place. */
export class Fault extends Error {
  /** Index into the decoded text, if the fault has a place. */
  readonly offset: number | null;

  constructor(message: string, offset: number | null = null) {
    super(message);
    this.offset = offset;
  }
}

/** An offset as an editor shows it. */
export function describePlace(text: string, offset: number): string {
  let line = 1;
  let lineStart = 0;
  const lineBreak = /\r\n?|\n/g;
  while (lineBreak.test(text) && lineBreak.lastIndex <= offset) {
    line++;
    lineStart = lineBreak.lastIndex;
  }
  return `line ${line}, column ${offset - lineStart + 1}`;
}

/** Parses one value of the text. */
export function parseJson(text: string, span: Span): unknown {
  try {
    return JSON.parse(text.slice(span.start, span.end));
  } catch (error) {
    // JSON.parse often gives no position, and quotes the input, control characters included.
    new Walk(text, span.start).value('');
    throw new Fault(error instanceof Error ? error.message : 'it is not JSON', span.start);
  }
}

/** Where the value at a JSON pointer begins. */
export function offsetOf(text: string, span: Span, pointer: string): number {
  const walk = new Walk(text, span.start, pointer);
  walk.value('');
  return walk.found ?? span.start;
}

/** Goes through JSON only to find a place: that of the first wrong character, which it throws, or that of a value. */
class Walk {
  found: number | undefined;

  constructor(
    private readonly text: string,
    private at: number,
    private readonly wanted?: string,
  ) {}

  value(pointer: string): void {
    this.match(SPACE);
    if (pointer === this.wanted) this.found = this.at;
    if (this.take('{')) this.items('}', () => this.value(`${pointer}/${this.fieldName()}`));
    else if (this.take('[')) this.items(']', (index) => this.value(`${pointer}/${index}`));
    else if (this.take('"')) this.restOfString();
    else if (!this.match(SCALAR)) this.fail('a value');
  }

  private items(closer: string, item: (index: number) => void): void {
    if (this.take(closer)) return;
    let index = 0;
    do item(index++);
    while (this.take(','));
    if (!this.take(closer)) this.fail(`"," or "${closer}"`);
  }

  private fieldName(): string {
    if (!this.take('"')) this.fail('a field name in double quotes');
    const start = this.at;
    this.restOfString();
    const name = this.text.slice(start, this.at - 1);
    if (!this.take(':')) this.fail('":"');
    return name;
  }

  private restOfString(): void {
    do this.match(PLAIN_TEXT);
    while (this.match(ESCAPE));
    if (this.text[this.at] === '\\') this.fail('an escape such as \\\\');
    if (this.text[this.at] !== '"') this.fail('a closing quote');
    this.at++;
  }

  private take(char: string): boolean {
    this.match(SPACE);
    if (this.text[this.at] !== char) return false;
    this.at++;
    return true;
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  private fail(expected: string): never {
    const isCutOff = this.text.slice(this.at).trim() === '';
    throw new Fault(isCutOff ? 'the JSON is cut off' : `invalid JSON, expected ${expected}`, this.at);
  }
}
