'use strict';
const { big, guid, hexNumber, struct, u8, u32, u64, utf16 } = require('./bytes');

const STYLES = { mbr: 0, gpt: 1, raw: 2 };
const HEADER_SIZE = 48;
const ENTRY_SIZE = 144;
const GPT_NAME_UNITS = 36;
const RECOGNIZED_MBR_TYPES = new Set([0x01, 0x04, 0x06, 0x07, 0x0b, 0x0c, 0x0e]);

function mbrFields(entry, sector) {
  const type = Number(hexNumber(entry.type));
  return {
    32: u8(type),
    33: u8(Boolean(entry.active)),
    34: u8(RECOGNIZED_MBR_TYPES.has(type)),
    36: u32(big(entry.offset) / sector),
  };
}

function gptFields(entry) {
  return {
    32: guid(entry.type),
    48: guid(entry.guid),
    64: u64(hexNumber(entry.attributes)),
    72: utf16((entry.name ?? '').slice(0, GPT_NAME_UNITS)),
  };
}

function encodeEntry(entry, style, sector) {
  const place = { 0: u32(style), 8: u64(entry?.offset), 16: u64(entry?.size), 24: u32(entry?.number) };
  const own = !entry ? {} : style === STYLES.gpt ? gptFields(entry) : mbrFields(entry, sector);
  return struct(ENTRY_SIZE, { ...place, ...own });
}

/** DRIVE_LAYOUT_INFORMATION_EX. A disk with media and no `layout` is uninitialized. */
function encodeLayout(disk, switches) {
  const { style: styleName = 'raw', id, entries: given, usable } = disk.layout ?? {};
  const style = styleName === 'raw' && switches.has('rawIsEmptyMbr') ? STYLES.mbr : STYLES[styleName];
  if (style === undefined) throw new TypeError(`the layout style ${styleName} is not gpt, mbr or raw`);
  const entries = [...(given ?? [])];
  if (style === STYLES.gpt && switches.has('reverseGptEntries')) entries.reverse();
  const sector = big(disk.logicalSector || 512);
  const table =
    style === STYLES.gpt
      ? {
          8: guid(id),
          24: u64(usable?.[0] ?? 34n * sector),
          32: u64(usable?.[1] ?? big(disk.size) - 67n * sector),
          40: u32(Math.max(128, entries.length)),
        }
      : { 8: u32(hexNumber(id)) };
  const header = struct(HEADER_SIZE, { 0: u32(style), 4: u32(entries.length), ...table });
  return Buffer.concat([header, ...entries.map((entry) => encodeEntry(entry, style, sector))]);
}

/** VOLUME_DISK_EXTENTS, whose declaration has room for one extent even when there is none. */
function encodeExtents(extents) {
  const records = extents.map(([disk, offset, length]) =>
    struct(24, { 0: u32(disk), 8: u64(offset), 16: u64(length) }),
  );
  return Buffer.concat([u64(extents.length), ...records], 8 + 24 * Math.max(1, extents.length));
}

/** STORAGE_DEVICE_NUMBER. */
const encodeDeviceNumber = (parts) => Buffer.concat([0, 1, 2].map((at) => u32(parts[at])));

module.exports = { encodeDeviceNumber, encodeExtents, encodeLayout };
