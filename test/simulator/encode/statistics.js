'use strict';
// What a disk and Windows count: SMART attributes and I/O totals.
const { struct, u8, u16, u32, u64, utf16 } = require('./bytes');

const SMART_SLOTS = 30;

function smartEntry([id, value, raw]) {
  if (!/^[0-9a-f]{12}$/i.test(raw)) throw new TypeError(`SMART attribute ${id} needs its 6 raw bytes in hex`);
  return struct(12, { 0: u8(id), 1: u16(0x32), 3: u8(value), 4: u8(value), 5: Buffer.from(raw, 'hex') });
}

/** The ATA attribute sector, whose bytes add up to zero. */
function smartSector(attributes, selfTestStatus) {
  if (attributes.length > SMART_SLOTS) throw new TypeError(`a disk has at most ${SMART_SLOTS} SMART attributes`);
  const sector = struct(512, { 0: u16(0x10), 2: Buffer.concat(attributes.map(smartEntry)), 363: u8(selfTestStatus) });
  sector[511] = -sector.reduce((sum, byte) => sum + byte);
  return sector;
}

/** STORAGE_PREDICT_FAILURE. */
function encodePrediction({ predictFailure, smart, selfTestStatus }) {
  if ((predictFailure ?? smart ?? null) === null) return undefined;
  return struct(516, { 0: u32(predictFailure), ...(smart && { 4: smartSector(smart, selfTestStatus) }) });
}

/** DISK_PERFORMANCE, whose counts wrap at 32 bits. The addon fills in the time of the query. */
function encodeCounters(counters, number) {
  return struct(88, {
    0: u64(counters.bytesRead),
    8: u64(counters.bytesWritten),
    16: u64(counters.readTime),
    24: u64(counters.writeTime),
    32: u64(counters.idleTime),
    40: u32(counters.reads),
    44: u32(counters.writes),
    48: u32(counters.queueDepth),
    64: u32(number),
    68: utf16('PARTMGR '),
  });
}

module.exports = { encodeCounters, encodePrediction };
