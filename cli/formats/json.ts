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

/** Built outside the JavaScript heap, which a large fleet would fill. */
function arrayOf(snapshots: Snapshot[], write: (snapshot: Snapshot) => string): Buffer {
  const items = snapshots.map((snapshot, index) => Buffer.from(`${index > 0 ? ',\n' : ''}${write(snapshot)}`));
  return Buffer.concat([Buffer.from('[\n'), ...items, Buffer.from('\n]\n')]);
}

/** An array of snapshots: indented, or one to a line where `parseSnapshots` would refuse so large a file. */
export function toJsonArray(snapshots: Snapshot[]): Buffer {
  const indented = arrayOf(snapshots, (snapshot) => toAsciiJson([snapshot]).slice('[\n'.length, -'\n]\n'.length));
  return indented.length <= MAX_BYTES ? indented : arrayOf(snapshots, (snapshot) => toAsciiJson(snapshot, 0).trimEnd());
}
