import type { Snapshot } from '../../lib';
import { MAX_BYTES } from '../../lib/snapshot';

/** JSON in pure ASCII, which no code page between here and the reader can damage. */
export function toAsciiJson(value: unknown, indent = 2): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value, null, indent).replace(/[\x7f-\uffff]/g, escape)}\n`;
}

/** JSON.stringify would leave out an error's message. */
export function errorToJson({ code, message }: NodeJS.ErrnoException): { code: string | null; message: string } {
  return { code: code ?? null, message };
}

/**
 * An array of snapshots: indented, or one to a line where only that keeps it within what `parseSnapshots` reads.
 * In ASCII, its length is its size.
 */
export function toJsonArray(snapshots: Snapshot[]): string {
  const items: string[] = [];
  let size = '[\n'.length + ']\n'.length;
  for (const snapshot of snapshots) {
    const item = toAsciiJson([snapshot]).slice('[\n'.length, -'\n]\n'.length);
    size += item.length + ',\n'.length;
    if (size > MAX_BYTES) return `[\n${snapshots.map((each) => toAsciiJson(each, 0).trimEnd()).join(',\n')}\n]\n`;
    items.push(item);
  }
  return `[\n${items.join(',\n')}\n]\n`;
}
