'use strict';
// Finds the addresses that machine code computes, by the one way that each compiler target has of naming a function.
// Each takes a section of pe.js.

/** `lea REGISTER, [rip + distance]`. Every byte is tried as a start, which can find too many but never too few. */
function x64({ address, contents }) {
  const found = [];
  for (let at = 0; at + 7 <= contents.length; at += 1) {
    const isLea = (contents[at] & 0xf8) === 0x48 && contents[at + 1] === 0x8d && (contents[at + 2] & 0xc7) === 0x05;
    if (isLea) found.push(address + at + 7 + contents.readInt32LE(at + 3));
  }
  return found;
}

/** `adrp REGISTER, page`, completed by the next `add` to that register. Pages outside the code are passed over. */
function arm64({ address, contents }) {
  const words = Array.from({ length: contents.length >> 2 }, (_, index) => contents.readInt32LE(index * 4));
  const pageOf = (place) => place & ~0xfff;
  return words.flatMap((word, index) => {
    if ((word & 0x9f000000) >>> 0 !== 0x90000000) return [];
    const pages = (((word << 8) >> 13) << 2) | ((word >> 29) & 3);
    const page = pageOf(address + index * 4) + pages * 0x1000;
    if (page < address || page >= address + contents.length) return [];
    const add = words.find((next, at) => at > index && next >>> 22 === 0x244 && ((next >> 5) & 31) === (word & 31));
    return [page + ((add >> 10) & 0xfff)];
  });
}

module.exports = { x64, arm64 };
