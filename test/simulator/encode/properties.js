'use strict';
// The replies to IOCTL_STORAGE_QUERY_PROPERTY.
const { ifGiven, property, struct, u8, u16, u32, u64, utf16 } = require('./bytes');

const DESCRIPTOR_SIZE = 40;
const STRING_FIELDS = { vendor: 12, product: 16, revision: 20, serial: 24 };
const NVME_PROTOCOL = 3;

function deviceDescriptor(descriptor, optical) {
  const fields = { 8: u8(optical ? 5 : 0), 10: u8(Boolean(descriptor.removableMedia)), 28: u32(descriptor.busType) };
  let size = DESCRIPTOR_SIZE;
  for (const [name, offset] of Object.entries(STRING_FIELDS)) {
    if (typeof descriptor[name] !== 'string') continue;
    fields[offset] = u32(size);
    fields[size] = Buffer.from(descriptor[name], 'latin1');
    size += descriptor[name].length + 1;
  }
  return property(size, fields, DESCRIPTOR_SIZE);
}

function adapterDescriptor(adapter, descriptor) {
  const [major, minor] = adapter.version ?? [2, 0];
  const bus = adapter.busType ?? descriptor.busType;
  return property(32, { 8: u32(1 << 17), 12: u32(33), 24: u8(bus), 26: u16(major), 28: u16(minor) });
}

function identifier({ codeSet, type, association, data }) {
  const size = 16 + Math.ceil(data.length / 4) * 4;
  return struct(size, {
    0: u32(codeSet),
    4: u32(type),
    8: u16(data.length),
    10: u16(size),
    12: u32(association),
    16: data,
  });
}

// As on real arrays, the disk's own name comes after one for its port, which is not its identity.
function identifiersAround(wwn) {
  const isHex = /^([0-9a-f]{2})+$/i.test(wwn);
  const isNaa = /^([235].{15}|6.{31})$/.test(wwn);
  const own = isHex
    ? { codeSet: 1, type: isNaa ? 3 : 2, association: 0, data: Buffer.from(wwn, 'hex') }
    : { codeSet: 3, type: 8, association: 0, data: Buffer.from(`${wwn}\0`) };
  const port = { codeSet: 1, type: 3, association: 1, data: Buffer.from('5000000000000001', 'hex') };
  return [port, own];
}

function deviceIdentifiers({ identifiers, wwn }) {
  const written = identifiers?.map(({ hex, ...entry }) => ({ ...entry, data: Buffer.from(hex, 'hex') }));
  const entries = written ?? ifGiven(wwn, identifiersAround);
  if (!entries) return undefined;
  const list = Buffer.concat(entries.map(identifier));
  return property(12 + list.length, { 8: u32(entries.length), 12: list }, 16);
}

function nvmeReply(dataType, value, data) {
  const block = { 8: u32(NVME_PROTOCOL), 12: u32(dataType), 16: u32(value), 24: u32(40), 28: u32(data.length) };
  return struct(48 + data.length, { 0: u32(48), 4: u32(48), ...block, 48: data });
}

function nvmeHealthLog(log) {
  return struct(512, {
    0: u8(log.criticalWarning),
    1: u16(log.kelvin),
    3: u8(log.spare),
    4: u8(log.spareThreshold),
    5: u8(log.percentUsed),
    32: u64(log.unitsRead),
    48: u64(log.unitsWritten),
    112: u64(log.powerCycles),
    128: u64(log.powerOnHours),
    144: u64(log.unsafeShutdowns),
    160: u64(log.mediaErrors),
  });
}

function nvmeIdentity(serial, { product, revision }) {
  const padded = (text, size) => Buffer.from((text ?? '').padEnd(size).slice(0, size), 'latin1');
  return struct(4096, { 4: padded(serial, 20), 24: padded(product, 40), 64: padded(revision, 8) });
}

function encodeProperties(disk, descriptor) {
  const flag = (value) => property(12, { 8: u8(Boolean(value)) });
  return {
    descriptor: deviceDescriptor(descriptor, disk.kind === 'optical'),
    adapter: adapterDescriptor(disk.adapter ?? {}, descriptor),
    wwn: deviceIdentifiers(disk),
    alignment: ifGiven(disk.physicalSector, (size) =>
      property(28, { 16: u32(disk.alignmentLogicalSector ?? disk.logicalSector ?? 512), 20: u32(size) }),
    ),
    seekPenalty: ifGiven(disk.seekPenalty, flag),
    trim: ifGiven(disk.trim, flag),
    nvmeHealth: ifGiven(disk.nvmeHealth, (log) => nvmeReply(2, 2, nvmeHealthLog(log))),
    nvmeIdentify: ifGiven(disk.nvmeHealth, () => nvmeReply(1, 1, nvmeIdentity(disk.adapterSerial, descriptor))),
    temperature: ifGiven(disk.temperature, (now) =>
      property(40, { 8: u16(85), 10: u16(70), 12: u16(1), 26: u16(now) }),
    ),
    adapterSerial: ifGiven(disk.adapterSerial, (serial) => property(264, { 8: utf16(serial.slice(0, 128)) })),
  };
}

module.exports = { encodeProperties };
