'use strict';
// The names are those of real devices. Their serial numbers, and the node chains above them, are made up to match.
const { diskOf, failure, node } = require('../support/facts');
const { BULK_DISK, ISCSI, SCSI_DISK, ULTRA, hexOf, pci, usbDevice } = require('./devices');

// prettier-ignore
test.each([
  ['SanDisk Ultra', [BULK_DISK, ULTRA], { vendorId: '0781', productId: '5581', serial: '4C5300012709', isUas: false }],
  ['the same, its id folded', [BULK_DISK, { ...ULTRA, instanceId: ULTRA.instanceId.toLowerCase() }], { serial: '4C5300012709' }],
  ['the same behind a hub', [BULK_DISK, ULTRA, usbDevice('VID_2109&PID_2817\\0', 'USBHUB3')], { vendorId: '0781' }],
  ['Seagate Expansion', [SCSI_DISK, usbDevice('VID_0BC2&PID_2322\\MSFT30NA4K', 'UASPStor')], { serial: 'NA4K', isUas: true }],
  ['Genesys reader, no serial', [BULK_DISK, usbDevice('VID_05E3&PID_0751\\5&2A&0&4', 'USBSTOR', 0x84)], { serial: null }],
  ['BBC micro:bit, a composite device',
    [BULK_DISK, usbDevice('VID_0D28&PID_0204&MI_00\\6&1B', 'USBSTOR'), usbDevice('VID_0D28&PID_0204\\9904', 'usbccgp')],
    { serial: '9904', isUas: false }],
  ["VIA's UAS driver", [node('VUSBSTOR\\DISK\\1'), usbDevice('VID_2109&PID_0711\\1', 'vusbstor')], { isUas: true }],
  ['an unknown driver with a node between', [SCSI_DISK, node('X\\Y\\1', 'x'), usbDevice('VID_174C&PID_55AA\\1', 'y')], { isUas: true }],
  ["Realtek's card reader driver", [SCSI_DISK, usbDevice('VID_0BDA&PID_0129\\1', 'RTSUER')], { isUas: false }],
])('usb: %s', (_, nodes, expected) => {
  expect(diskOf({ nodes }).usb).toMatchObject(expected);
});

test('usb: the bus alone gives no ids', () => {
  expect(diskOf({ descriptor: { busType: 7 }, nodes: [BULK_DISK, node('USB\\ROOT_HUB30\\4&1')] }).usb).toBeNull();
});

const NAA = '624a93701c2d3e4f5a6b7c8d00011001';
const id = (type, hex, more) => ({ codeSet: 1, type, association: 0, hex, ...more });
const single = (wwn) => ({ isMultipath: false, wwn });

// prettier-ignore
test.each([
  ['Pure FlashArray under MPIO', 6, [node('MPIO\\DISK&VEN_PURE\\1')], [id(3, NAA)], { isMultipath: true, wwn: NAA }],
  ['a SAS shelf under MPIO', 10, [SCSI_DISK, node('ROOT\\MPIO\\0000', 'mpio')], [], { isMultipath: true, wwn: null }],
  ["NetApp, after its port's name", 6, [], [id(3, '500a098100000001', { association: 1 }), id(3, NAA)], single(NAA)],
  ['SolidFire, NAA before EUI-64', 9, [ISCSI], [id(2, '0123456789abcdef'), id(3, NAA)], single(NAA)],
  ['an NVMe-oF namespace named in text', 20, [], [id(8, hexOf('eui.0025385581B35C46\0'), { codeSet: 3 })], single('0025385581b35c46')],
  ['an iSCSI target with an IQN and zeroes', 9, [], [id(8, hexOf('iqn.2005-10.org.freenas'), { codeSet: 3 }), id(3, '0'.repeat(16))], single(null)],
  ['Seagate Exos on SAS', 10, [pci('1000')], [id(3, '5000c500a1b2c3d4')], null],
  ['Dell PERC', 8, [pci('1000')], [], null],
])('san: %s', (_, busType, nodes, identifiers, expected) => {
  expect(diskOf({ descriptor: { busType }, nodes, identifiers }).san).toEqual(expected);
});

// prettier-ignore
test.each([
  ['an internal SATA disk', { busType: 11 }, 1, [], false], ['one on a hot-plug port', { busType: 11 }, 2, [], true],
  ['a built-in SD slot', { busType: 12, removableMedia: true }, 1, [], true], ['soldered eMMC', { busType: 13 }, 1, [], false],
  ['a USB hard disk', { busType: 7 }, 3, [BULK_DISK, ULTRA], true], ['an iSCSI LUN', { busType: 9 }, 2, [], false],
  ['a mounted ISO', { busType: 15, removableMedia: true }, 3, [], false],
  ['a stick that cannot be opened', undefined, 3, [BULK_DISK, ULTRA], true],
  ['another disk that cannot be opened', undefined, 3, [], null], ['a disk with no removal policy', {}, null, [], null],
])('isRemovable: %s', (_, descriptor, removalPolicy, nodes, expected) => {
  expect(diskOf({ descriptor, properties: { removalPolicy }, nodes }).isRemovable).toBe(expected);
});

test.each([
  ['a writable disk', {}, false],
  ['the attribute', { attributes: { isOffline: false, isReadOnly: true } }, true],
  ["a card's lock switch", { writable: undefined, failures: [failure('writable', 19)] }, true],
  ['a switch that cannot be read', { writable: undefined, failures: [failure('writable', 1117)] }, null],
  ['attributes that cannot be read', { attributes: undefined, failures: [failure('attributes', 1117)] }, null],
  ['a driver that has no attributes', { attributes: undefined, failures: [failure('attributes', 50)] }, false],
])('isReadOnly: %s', (_, facts, expected) => {
  expect(diskOf(facts).isReadOnly).toBe(expected);
});
