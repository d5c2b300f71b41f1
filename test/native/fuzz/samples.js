'use strict';
// Sound replies for the fuzzer to damage: those of the example machines, and the kinds that no machine file holds.
const { encodeMachine } = require('../../simulator/encode');
const { struct, u16, u32, u64, utf16 } = require('../../simulator/encode/bytes');
const { machineNames, readMachine } = require('../../simulator/machine-file');

/** As in main.cc. */
const ADDRESS = 0x10000;
const SAME_NAME =
  'geometry attributes layout descriptor adapter adapterSerial alignment seekPenalty nvmeHealth extents';
const DECODER_BY_REPLY = {
  ...Object.fromEntries(SAME_NAME.split(' ').map((name) => [name, name])),
  number: 'deviceNumber',
  wwn: 'identifiers',
};

function link(tag, flagBytes, target) {
  const name = utf16(target);
  const namesAt = 16 + flagBytes;
  return struct(namesAt + name.length, { 0: u32(tag), 10: u16(name.length), [namesAt]: name });
}

/** `count` entries whose host volume and path are all the one `text`. */
function backingFiles(count, text) {
  const textAt = 8 + 64 * count;
  const entry = struct(64, { 40: u64(ADDRESS + textAt), 56: u64(ADDRESS + textAt) });
  return Buffer.concat([u32(2), u32(count), ...Array(count).fill(entry), utf16(`${text}\0`)]);
}

/** `count` entries that all have the one `name`. */
function pageFiles(count, name) {
  const entryAt = (index) =>
    struct(32, { 0: u32(index + 1 < count ? 32 : 0), 16: u16(2 * name.length), 24: u64(ADDRESS + 32 * count) });
  return Buffer.concat([...Array.from({ length: count }, (_, index) => entryAt(index)), utf16(name)]);
}

/** Pairs of a decoder's name and a reply. */
function samples() {
  const replies = machineNames()
    .map((name) => encodeMachine(readMachine(name)))
    .flatMap(({ disks, volumes }) => [...disks, ...volumes].flatMap((device) => device.replies))
    .filter(({ name, bytes }) => bytes?.length > 0 && name in DECODER_BY_REPLY);
  return [
    ...replies.map(({ name, bytes }) => [DECODER_BY_REPLY[name], bytes]),
    ['prediction', struct(516, { 0: u32(1), 6: u16(5), 9: u16(100), 11: u32(8), 18: u16(194), 23: u32(0x140023) })],
    ['pageFiles', pageFiles(2, '\\??\\C:\\pagefile.sys')],
    ['systemPartition', struct(24, { 0: u16(8), 8: u64(ADDRESS + 16), 16: utf16('\\Dev') })],
    ['trim', struct(12, { 8: u32(1) })],
    ['clusterFlags', struct(32, { 0: u32(32), 8: u64(1) })],
    ['counters', struct(88, { 0: u64(2 ** 40), 16: u64(2 ** 33), 40: u32(7) })],
    ['isClusterShared', u32(1)],
    ['isDevDrive', struct(16, { 0: u32(0x2000), 4: u32(0x2000), 8: u32(1) })],
    ['usbSpeed', struct(35, { 0: u32(2), 12: u16(0x0781), 22: u16(0x0201) })],
    ['usbFlags', struct(16, { 0: u32(2), 4: u32(16), 12: u32(7) })],
    ['usbPlusSpeed', struct(24, { 4: u32(24), 8: u32(0x000a0030), 12: u32(1) })],
    ['temperature', struct(56, { 4: u32(56), 12: u16(2), 26: u16(35) })],
    ['link', link(0xa0000003, 0, '\\??\\D:\\books')],
    ['link', link(0xa000000c, 4, '..\\books')],
    ['backingFiles', backingFiles(2, '\\VMs\\dev.vhdx')],
    ['text', utf16('"Quoted" \\ \u2028 \ud800 \x01\0')],
    ['textList', utf16('C:\\\0C:\\Mounts\\Données\\\0\0')],
  ];
}

module.exports = { backingFiles, pageFiles, samples };
