// An unusable reply may hold anything. Only the numbers that can have made it unusable are kept.

/** A start, and the end after it. */
type Range = [number, number];

const FILLER = 'X'.charCodeAt(0);
/** Four letters in a row, of one byte or of two. As a number they are absurd, and so is the filler. */
const TEXT = /[ -~]{4,}|(?:[ -~]\0){3,}[ -~]/g;

/** The same fields of each entry of a table that runs to the reply's end. */
function ofEachEntry(reply: Buffer, tableStart: number, entrySize: number, ...fields: Range[]): Range[] {
  const count = Math.ceil(Math.max(0, reply.length - tableStart) / entrySize);
  return Array.from({ length: count }, (_, index) => tableStart + index * entrySize).flatMap((entry) =>
    fields.map(([start, end]): Range => [entry + start, entry + end]),
  );
}

/** Each header of a VPD 0x83 entry says where the next one is. */
function identifierHeaders(reply: Buffer): Range[] {
  const headers: Range[] = [];
  for (let at = 12; at + 12 <= reply.length;) {
    headers.push([at, at + 12]);
    at += Math.max(16, reply.readUInt16LE(at + 10));
  }
  return headers;
}

/** By fault name. Of any other reply only the length, and which bytes are zero, are kept. */
// prettier-ignore
const NUMBERS: Record<string, (reply: Buffer) => Range[]> = {
  number: () => [[0, 12]],
  descriptor: () => [[0, 8]],
  wwn: (reply) => [[0, 12], ...identifierHeaders(reply)],
  adapterSerial: () => [[0, 8]],
  alignment: () => [[0, 8], [16, 24]],
  seekPenalty: () => [[0, 8]],
  trim: () => [[0, 8]],
  geometry: () => [[8, 12], [20, 32]],
  layout: (reply) => [[0, 8], [24, 40], ...ofEachEntry(reply, 48, 144, [8, 24])],
  extents: (reply) => [[0, 4], ...ofEachEntry(reply, 8, 24, [8, 24])],
  nvmeHealth: () => [[0, 32]],
  temperature: () => [[0, 14]],
  backingFile: () => [[0, 8]],
  counters: () => [[0, 64]],
};

const fill = (text: string): string => text.replace(/[^\0]/g, 'X');

export function redactReply(faultName: string, hex: string): string {
  const reply = Buffer.from(hex, 'hex');
  const textless = Buffer.from(reply.toString('latin1').replace(TEXT, fill), 'latin1');
  const redacted = Buffer.from(reply.map((byte) => byte && FILLER));
  for (const [start, end] of NUMBERS[faultName]?.(reply) ?? []) {
    if (start < reply.length) textless.copy(redacted, start, start, end);
  }
  return redacted.toString('hex');
}
