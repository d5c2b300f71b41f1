'use strict';
// The forms are those of real devices, and most of the digits are made up.
const { diskOf } = require('../support/facts');
const { BULK_DISK, ULTRA, hexOf, usbDevice } = require('./devices');

// prettier-ignore
test.each([
  ['Seagate Barracuda, padded in front', '            Z4Z8K2LP', {}, 'Z4Z8K2LP'],
  ['WD Blue behind an old ATA driver', '2020202057202d44435736433459584b32313433', {}, 'WD-WCC6Y4KX1234'],
  ['a LUN whose 40 hex digits are no text', '60a98000486e2f65686f51476b57366a00ff0102', {}, '60a98000486e2f65686f51476b57366a00ff0102'],
  ['a LUN with 32 hex digits that would be text', hexOf('0123456789ABCDEF'), {}, hexOf('0123456789ABCDEF')],
  ['a virtual ATA disk with 20 spaces in hex', '20'.repeat(20), {}, null],
  ['Samsung PM951', '0025_3841_61B6_798A.', { adapterSerial: 'S245NXCH108281      ' }, 'S245NXCH108281'],
  ['Samsung 980 PRO, with a suffix', '0025_38B2.', { adapterSerial: 'S5GXNF0R123456A     _0006' }, 'S5GXNF0R123456A'],
  ['an NVMe serial that itself ends so', '0025_38B2.', { adapterSerial: 'AB12_0001' }, 'AB12_0001'],
  ['SK hynix PC300 with a blank adapter serial', 'ACE4_2E61_9000_7804.', { adapterSerial: '  ' }, 'ACE4_2E61_9000_7804.'],
  ['Alcor stick with stray bytes', '0000000005\x06\x18', {}, null],
  ['a stick with a non-ASCII byte and a USB serial', 'AA\xff', { nodes: [BULK_DISK, ULTRA] }, '4C5300012709'],
  ['a stick with both serials', '0501A2', { nodes: [BULK_DISK, ULTRA] }, '0501A2'],
  ['WD 3200AAJ External, one stray character', 'E', { nodes: [BULK_DISK, ULTRA] }, '4C5300012709'],
  ['a stick with one padded character and no USB serial', '   0    ', {}, null],
  ['a card reader with one character in both places', '1', { nodes: [BULK_DISK, usbDevice('VID_05E3&PID_0751\\0', 'USBSTOR')] }, null],
  ['an adapter serial of one character', 'S245NXCH108281', { adapterSerial: '0                   _0001' }, 'S245NXCH108281'],
  ['an ATA serial in hex that is one character', '20'.repeat(19) + '31', {}, null],
  ['a serial of two characters', '42', {}, '42'],
  ['Crucial P3 behind Intel RST', '2331E0FAKE01        _00000001.', {}, '2331E0FAKE01'],
  ['the same with a tab', '2331E0FAKE01\t_00000001.', {}, '2331E0FAKE01'],
  ['the same from the adapter', '0025_38B2.', { adapterSerial: '2331E0FAKE01        _00000001.' }, '2331E0FAKE01'],
  ["the controller's number in the descriptor", 'S5GXNF0R123456A     _0006', {}, 'S5GXNF0R123456A'],
  ['both numbers, and spaces after them', 'S5GXNF0R123456A     _0006_00000001.  ', {}, 'S5GXNF0R123456A'],
  ['Amazon EBS, which fills the 20 bytes', 'vol0a1b2c3d4e5f60718_00000001.', {}, 'vol0a1b2c3d4e5f60718'],
  ['Intel 660p, its padding gone', 'BTNH93710FLM512A_00000001.', {}, 'BTNH93710FLM512A'],
  ['padding turned into underscores', 'P02714115570_________00000001.', {}, 'P02714115570'],
  ['padding in front', '      AA000000000123_0000000A.', {}, 'AA000000000123'],
  ['nothing but padding and suffix', '                    _00000001.', {}, null],
  ["Azure's namespace id", '71BC_22DE_0A1B_4C2D_8E3F_4A5B_6C7D_0001.', {}, '71BC_22DE_0A1B_4C2D_8E3F_4A5B_6C7D_0001.'],
  ['a VMware disk with none', '', {}, null],
])('%s', (_, serial, more, expected) => {
  expect(diskOf({ descriptor: { serial }, ...more })).toMatchObject({ serial: expected, rawSerial: serial || null });
});
