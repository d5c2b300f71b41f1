'use strict';
// Writes Windows' structures field by field, at their documented offsets.

/** The 64 bits of a number, a BigInt, or a decimal or 0x string. */
const big = (value) => BigInt.asUintN(64, BigInt(typeof value === 'number' ? Math.trunc(value) : (value ?? 0)));

const hexNumber = (text) => (typeof text === 'string' ? BigInt(`0x0${text.replace(/^0x|-/g, '')}`) : big(text));

const integer = (size) => (value) => {
  const bytes = Buffer.allocUnsafe(8);
  bytes.writeBigUInt64LE(big(value));
  return bytes.subarray(0, size);
};
const [u8, u16, u32, u64] = [1, 2, 4, 8].map(integer);

const utf16 = (text) => Buffer.from(text, 'utf16le');

function guid(text) {
  const bytes = Buffer.from((text ?? '0'.repeat(32)).replace(/[{}-]/g, ''), 'hex');
  if (bytes.length !== 16) throw new TypeError(`${text} is not a GUID`);
  bytes.subarray(0, 4).swap32();
  bytes.subarray(4, 8).swap16();
  return bytes;
}

/** `size` zero bytes, with each field written at the offset that is its key. */
function struct(size, fields) {
  const bytes = Buffer.allocUnsafe(size).fill(0);
  for (const offset in fields) bytes.set(fields[offset], Number(offset));
  return bytes;
}

/** A storage property, which starts with its version and size. */
const property = (size, fields, version = size) => struct(size, { 0: u32(version), 4: u32(size), ...fields });

function fromHex(text, subject) {
  const hex = text.replace(/\s/g, '');
  if (!/^([0-9a-f]{2})*$/i.test(hex)) throw new TypeError(`${subject} must be whole bytes in hex`);
  return Buffer.from(hex, 'hex');
}

/** Turns `{ name: bytes | error code | undefined }` into the list that the addon reads. A `recorded` reply wins. */
function replyList(replies, recorded) {
  const raw = Object.entries(recorded ?? {}).map(([name, hex]) => [name, fromHex(hex, `the reply "${name}"`)]);
  return Object.entries({ ...replies, ...Object.fromEntries(raw) })
    .filter(([, reply]) => reply !== undefined)
    .map(([name, reply]) => (typeof reply === 'number' ? { name, error: reply } : { name, bytes: reply }));
}

/** Encodes a key that a machine may leave out. */
const ifGiven = (value, encode) => (value === undefined || value === null ? undefined : encode(value));

module.exports = { big, fromHex, guid, hexNumber, ifGiven, property, replyList, struct, u8, u16, u32, u64, utf16 };
