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
 * It is built outside the JavaScript heap, which a large fleet would fill.
 */
export function toJsonArray(snapshots: Snapshot[]): Buffer {
  const piecesWithin = (limit: number, write: (snapshot: Snapshot) => string): Buffer[] | null => {
    const pieces = [Buffer.from('[\n')];
    let size = '[\n'.length;
    for (const [index, snapshot] of snapshots.entries()) {
      const piece = Buffer.from(write(snapshot) + (index < snapshots.length - 1 ? ',\n' : '\n]\n'));
      size += piece.length;
      if (size > limit) return null;
      pieces.push(piece);
    }
    return pieces;
  };
  const indented = (snapshot: Snapshot): string => toAsciiJson([snapshot]).slice('[\n'.length, -'\n]\n'.length);
  const tight = (snapshot: Snapshot): string => toAsciiJson(snapshot, 0).trimEnd();
  return Buffer.concat(piecesWithin(MAX_BYTES, indented) ?? piecesWithin(Infinity, tight) ?? []);
}
