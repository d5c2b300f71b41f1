// An unusable reply may hold anything. What made it unusable is its length, a count, a kind or an absurd number.

/** Text and ids read as larger numbers than this, and counts, kinds and sector sizes as none larger. */
const LARGEST_KEPT = 2 ** 20;
/** Two spaces, read as a 16-bit number. */
const SMALLEST_TEXT = 0x2020;
/** A number that is filled with it stays absurd, and one that was plausible keeps its high zeroes. */
const FILLER = 'X'.charCodeAt(0);

/** Where each entry of VPD page 0x83 has its size and its link to the next, as two 16-bit numbers. */
function* identifierLinks(reply: Buffer): Generator<number> {
  for (let at = 20; at + 4 <= reply.length; at += Math.max(16, reply.readUInt16LE(at + 2))) {
    if (reply.readUInt16LE(at + 2) < SMALLEST_TEXT) yield at;
  }
}

/** Keeps a reply's length, its zeroes and its small 32-bit numbers. */
export function redactReply(faultName: string, hex: string): string {
  const reply = Buffer.from(hex, 'hex');
  const redacted = Buffer.from(reply.map((byte) => byte && FILLER));
  const links = new Set(faultName === 'wwn' ? identifierLinks(reply) : []);
  for (let at = 0; at + 4 <= reply.length; at += 4) {
    if (reply.readUInt32LE(at) <= LARGEST_KEPT || links.has(at)) reply.copy(redacted, at, at, at + 4);
  }
  return redacted.toString('hex');
}
