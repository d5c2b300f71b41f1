import { isUint8Array } from 'node:util/types';
import type { Snapshot } from '../../types/storage';
import { wrongType } from '../arguments';
import { DiskError } from '../errors';
import { decodeText, type DecodedText } from './decode';
import { findDocuments, MAX_BYTES, TOO_LARGE } from './documents';
import { itemsOf, restoreSnapshot } from './restore';
import { describePlace, Fault, offsetOf, parseJson } from './syntax';
import { findDefect } from './validate';

export { decodeText, MAX_BYTES, TOO_LARGE };

/**
 * Reads the snapshots in a saved file, on any operating system. It takes UTF-8 or UTF-16, other lines around the JSON,
 * and one snapshot or several. A key that is newer than the file is `null`, and a value that is newer than this release
 * is passed on.
 *
 * @example
 * const [snapshot] = parseSnapshots(await readFile('disks.json'));
 * @throws {DiskError} `ERR_BAD_SNAPSHOT`, with the place of the fault.
 */
export function parseSnapshots(data: Uint8Array | string): Snapshot[] {
  if (typeof data !== 'string' && !isUint8Array(data)) throw wrongType('data', 'a string or a Uint8Array', data);
  if (data.length > MAX_BYTES) throw new DiskError('ERR_BAD_SNAPSHOT', `Bad snapshot: ${TOO_LARGE}`);
  const decoded = typeof data === 'string' ? { text: data, isLossy: false } : decodeText(data);
  try {
    return readSnapshots(decoded);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const place = error.offset === null ? '' : ` at ${describePlace(decoded.text, error.offset)}`;
    throw new DiskError('ERR_BAD_SNAPSHOT', `Bad snapshot${place}: ${error.message}`);
  }
}

function readSnapshots({ text, isLossy }: DecodedText): Snapshot[] {
  const snapshots: Snapshot[] = [];
  for (const span of findDocuments(text)) {
    // A banner may be in any code page. Inside the JSON, guessing one would change a label.
    const damaged = isLossy ? text.slice(span.start, span.end).indexOf('\ufffd') : -1;
    if (damaged >= 0) throw new Fault('the text is neither UTF-8 nor UTF-16; save it as UTF-8', span.start + damaged);

    const { values, pointerTo } = unwrap(parseJson(text, span));
    for (const [index, value] of values.entries()) {
      const defect = findDefect(restoreSnapshot(value));
      if (defect) {
        const item = values.length > 1 ? `in item ${index + 1}, ` : '';
        throw new Fault(item + defect.message, offsetOf(text, span, pointerTo(index) + defect.pointer));
      }
      snapshots.push(value as Snapshot);
    }
  }
  if (snapshots.length === 0) throw new Fault('the array is empty', text.lastIndexOf('['));
  return snapshots;
}

function unwrap(document: unknown): { values: unknown[]; pointerTo: (index: number) => string } {
  const items = itemsOf(document);
  if (!items) return { values: [document], pointerTo: () => '' };
  return { values: items, pointerTo: (index) => (items === document ? `/${index}` : `/value/${index}`) };
}
