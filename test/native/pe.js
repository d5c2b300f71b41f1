'use strict';
// Reads the parts of a 64-bit Windows binary that the tests check. Offsets are those of Microsoft's PE format.

const DIRECTORY = { exports: 0, imports: 1, resources: 2, relocations: 5, loadConfig: 10, delayedImports: 13 };
const VERSION_RESOURCE = 16;
const RELOCATED_POINTER = 10;
const SECTION = { executable: 0x20000000, writable: 0x80000000 };

/** A block of a version resource: its `key`, the bytes of its `value`, and its `children`. */
function readVersionBlock(bytes) {
  const aligned = (offset) => Math.ceil(offset / 4) * 4;
  const [length, valueLength, isText] = [0, 2, 4].map((offset) => bytes.readUInt16LE(offset));
  const [key] = bytes.toString('utf16le', 6, length).split('\0');
  const start = aligned(6 + 2 * (key.length + 1));
  const end = start + valueLength * (isText ? 2 : 1);
  const children = [];
  for (let at = aligned(end); at < length; at = aligned(at + bytes.readUInt16LE(at))) {
    children.push(readVersionBlock(bytes.subarray(at)));
  }
  return { key, value: bytes.subarray(start, end), children };
}

function readVersion(bytes) {
  const { value, children } = readVersionBlock(bytes);
  const numbers = (at) => [2, 0, 6, 4].map((offset) => value.readUInt16LE(at + offset));
  const [table] = children.find(({ key }) => key === 'StringFileInfo').children;
  const strings = table.children.map(({ key, value: text }) => [key, text.toString('utf16le').slice(0, -1)]);
  return { file: numbers(8), product: numbers(16), strings: Object.fromEntries(strings) };
}

function readPe(bytes) {
  const u16 = (offset) => bytes.readUInt16LE(offset);
  const u32 = (offset) => bytes.readUInt32LE(offset);
  const header = u32(0x3c) + 4;
  const optionalHeader = header + 20;
  const sections = Array.from({ length: u16(header + 2) }, (_, index) => {
    const at = optionalHeader + u16(header + 16) + index * 40;
    const name = bytes.toString('latin1', at, at + 8).replace(/\0+$/, '');
    const [size, address, offset] = [8, 12, 20].map((field) => u32(at + field));
    const is = (kind) => (u32(at + 36) & SECTION[kind]) !== 0;
    const contents = bytes.subarray(offset, offset + size);
    return { name, address, offset, contents, isExecutable: is('executable'), isWritable: is('writable') };
  });

  const directory = (index) => u32(optionalHeader + 112 + index * 8);
  const directorySize = (index) => u32(optionalHeader + 116 + index * 8);
  const sectionAt = (address) => sections.findLast((section) => section.address <= address);
  const offsetOf = (address) => address - sectionAt(address).address + sectionAt(address).offset;
  const pointer = (at) => Number(bytes.readBigUInt64LE(at) - bytes.readBigUInt64LE(optionalHeader + 24));
  const array = (address, length) => Array.from({ length }, (_, index) => u32(offsetOf(address) + index * 4));
  const text = (address) => bytes.toString('latin1', offsetOf(address), bytes.indexOf(0, offsetOf(address)));
  const table = (address, stride) => {
    const entries = [];
    for (let at = offsetOf(address); u32(at) !== 0; at += stride) entries.push(at);
    return entries;
  };

  // The tree has a level each for type, name and language. The first name and language are taken.
  const resource = (type) => {
    if (directory(DIRECTORY.resources) === 0) return null;
    const root = offsetOf(directory(DIRECTORY.resources));
    const entries = (at) => Array.from({ length: u16(at + 12) + u16(at + 14) }, (_, index) => at + 16 + index * 8);
    const follow = (entry) => root + (u32(entry + 4) & 0x7fffffff);
    const names = follow(entries(root).find((entry) => u32(entry) === type));
    return bytes.subarray(offsetOf(u32(follow(entries(follow(entries(names)[0]))[0]))));
  };

  // Every pointer in the file is listed, so that Windows can move the binary. The list has a block for each page.
  const storedPointers = () => {
    const targets = [];
    const start = offsetOf(directory(DIRECTORY.relocations));
    for (let block = start; block < start + directorySize(DIRECTORY.relocations); block += u32(block + 4)) {
      for (let at = block + 8; at < block + u32(block + 4); at += 2) {
        if (u16(at) >> 12 === RELOCATED_POINTER) targets.push(pointer(offsetOf(u32(block) + (u16(at) & 0xfff))));
      }
    }
    return targets;
  };

  const controlFlowGuard = () => {
    const config = offsetOf(directory(DIRECTORY.loadConfig));
    const routine = (at) => {
      const slot = pointer(config + at);
      return slot > 0 ? { slot, fallback: pointer(offsetOf(slot)) } : null;
    };
    return {
      check: routine(0x70),
      dispatch: routine(0x78),
      targets: array(pointer(config + 0x80), u32(config + 0x88)),
      flags: u32(config + 0x90),
    };
  };

  const version = resource(VERSION_RESOURCE);
  const importedName = (at) => (u32(at + 4) ? `#${u16(at)}` : text(u32(at) + 2));
  const exportTable = offsetOf(directory(DIRECTORY.exports));
  return {
    machine: u16(header),
    symbolCount: u32(header + 12),
    dllCharacteristics: u16(optionalHeader + 70),
    entryPoint: u32(optionalHeader + 16),
    sections,
    sectionAt,
    storedPointers,
    controlFlowGuard,
    version: version && readVersion(version),
    hasDelayedImports: directory(DIRECTORY.delayedImports) !== 0,
    imports: table(directory(DIRECTORY.imports), 20).map((at) => ({
      library: text(u32(at + 12)).toLowerCase(),
      functions: table(u32(at), 8).map(importedName),
    })),
    exportBytes: bytes.subarray(exportTable, exportTable + directorySize(DIRECTORY.exports)),
    exports: array(u32(exportTable + 32), u32(exportTable + 24)).map(text),
    exportAddresses: array(u32(exportTable + 28), u32(exportTable + 20)),
  };
}

module.exports = { readPe };
