'use strict';
const { toJson } = require('../machine-file');
const { big, ifGiven, replyList, struct, u8, u32, u64 } = require('./bytes');
const { encodeFaults } = require('./faults');
const { encodeDeviceNumber, encodeExtents, encodeLayout } = require('./layout');
const { encodeNodes } = require('./nodes');
const { encodeProperties } = require('./properties');
const { encodeCounters, encodePrediction } = require('./statistics');

const DISK_CLASS = '53f56307-b6bf-11d0-94f2-00a0c91efb8b';
const CDROM_CLASS = '53f56308-b6bf-11d0-94f2-00a0c91efb8b';
const HIDDEN_DISK_CLASS = '7fccc86c-228a-40ad-8a58-f590af7bfdce';
const MADE_UP_CONTROLLER = { instanceId: 'PCI\\VEN_8086&DEV_2922\\3&0' };
const BUS_USB = 7;
const NO_NUMBER = 0xffffffff;
const [INVALID_FUNCTION, WRITE_PROTECT, NOT_READY] = [1, 19, 21];

const isOptical = (disk) => disk.kind === 'optical';
const numberOf = (disk) => (disk.number ?? NO_NUMBER) >>> 0;
const hasMedia = (disk) => disk.size !== null && disk.size !== undefined;

function geometry(disk, removable) {
  const sector = disk.logicalSector || 512;
  const cylinders = big(disk.size) / BigInt(255 * 63 * sector);
  const shape = { 0: u64(cylinders), 8: u32(removable ? 11 : 12), 12: u32(255), 16: u32(63), 20: u32(sector) };
  // Partition and detection information follow the size, each starting with its own length.
  return struct(112, { ...shape, 24: u64(disk.size), 32: u32(24), 56: u32(56) });
}

function layoutReply(disk, switches) {
  if (isOptical(disk) && !disk.layout) return undefined;
  return disk.offline && switches.has('offlineHasNoLayout') ? NOT_READY : encodeLayout(disk, switches);
}

function encodeReplies(disk, descriptor, hotplug, switches) {
  const optical = isOptical(disk);
  const removable = Boolean(descriptor.removableMedia);
  const [type, partition] = optical ? [2, -1] : [7, 0];
  const attributes = (disk.offline ? 1 : 0) | (disk.readOnly ? 2 : 0) | (disk.hidden ? 4 : 0);
  const identity = { 0: u32(40), 4: u32(40), 8: u32(2), 12: u32(type), 16: u32(numberOf(disk)) };
  return {
    ...encodeProperties(disk, descriptor),
    number: encodeDeviceNumber([type, numberOf(disk), partition]),
    numberEx: optical ? undefined : struct(40, identity),
    geometry: geometry(disk, removable),
    length: u64(disk.size),
    layout: layoutReply(disk, switches),
    attributes:
      optical || switches.has('attributesUnsupported') ? undefined : struct(16, { 0: u32(16), 8: u64(attributes) }),
    writable: disk.writeProtected ? WRITE_PROTECT : Buffer.alloc(0),
    predictFailure: encodePrediction(disk),
    counters: disk.counters ? encodeCounters(disk.counters, numberOf(disk)) : INVALID_FUNCTION,
    clustered: ifGiven(disk.clustered, (flags) => struct(32, { 0: u32(32), 8: u64(flags) })),
    hotplug: struct(8, { 0: u32(8), 4: u8(removable), 6: u8(hotplug) }),
    extents: removable && !optical ? encodeExtents([[numberOf(disk), 0, disk.size]]) : INVALID_FUNCTION,
  };
}

/** A pool member's Spaces, after a volume of its own, which is no Space. */
function removalRelationsOf({ memberOf, layout }, switches) {
  if (!memberOf || switches.has('removalRelationsAbsent')) return undefined;
  return [`STORAGE\\Volume\\{${layout?.id}}#0000000000004400`, ...memberOf];
}

/** `position` stands in for the number in the id of a disk that names no device node. */
function encodeDisk(disk, switches, position = 0) {
  const optical = isOptical(disk);
  const number = numberOf(disk);
  const descriptor = { removableMedia: optical, ...disk.descriptor };
  const madeUpId = `SCSI\\${optical ? 'CDROM' : 'DISK'}\\${number === NO_NUMBER ? `PATH${position}` : number}`;
  const nodes = disk.nodes?.length ? disk.nodes : [{ instanceId: madeUpId }, MADE_UP_CONTROLLER];
  const encodedNodes = encodeNodes(nodes, descriptor, optical, removalRelationsOf(disk, switches));
  const id = nodes[0].instanceId;
  const interfaceClass = optical ? CDROM_CLASS : disk.memberOf ? HIDDEN_DISK_CLASS : DISK_CLASS;
  return {
    name: number === NO_NUMBER ? id : `${optical ? 'CdRom' : 'PhysicalDrive'}${number}`,
    description: toJson({ ...disk, nodes }),
    interfacePath: `\\\\?\\${id.replaceAll('\\', '#').toLowerCase()}#{${interfaceClass}}`,
    optical,
    pooled: Boolean(disk.memberOf),
    onUsb: descriptor.busType === BUS_USB,
    inSdSlot: /^SD\\/i.test(id),
    asleep: disk.asleep,
    disabled: disk.disabled,
    number,
    hasMedia: hasMedia(disk),
    removableMedia: descriptor.removableMedia,
    removalPrevented: disk.removalPrevented,
    nodes: encodedNodes,
    backingFiles: [disk.backingFile ?? []].flat(),
    veto: disk.veto,
    faults: encodeFaults(disk.faults),
    replies: replyList(encodeReplies(disk, descriptor, nodes[0].removalPolicy === 3, switches), disk.replies),
  };
}

module.exports = { encodeDisk, hasMedia, isOptical, numberOf };
