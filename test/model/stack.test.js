'use strict';
const { GIB, MIB, diskFacts, failure, machineOf, mbr, node, volumeFacts } = require('../support/facts');
const { internal } = require('../support/internal');
const { BULK_DISK, ISCSI, SCSI_DISK, ULTRA, pci } = require('./devices');
const { carriersOfVolume } = internal('lib/model/stack');

const [C, D] = [volumeFacts(1, ['C:\\'], [0]), volumeFacts(2, ['D:\\'], [1])];
const STICK = diskFacts(2, { nodes: [BULK_DISK, ULTRA], descriptor: { busType: 7 } });
const named = (hex) => [{ codeSet: 1, type: 3, association: 0, hex: `500000000000000${hex}` }];
const tableOf = (id) => ({ ...diskFacts(0).layout, id });

/** How disks 0, 1 and a stick are tied to C:. */
function ties(first, second = {}, { volumes = [C, D], knowledge } = {}) {
  const storage = machineOf({ disks: [diskFacts(0, first), diskFacts(1, second), STICK], volumes });
  const { disks } = carriersOfVolume(storage, storage.volumes[0], knowledge);
  return storage.disks.map((disk) => disks.get(disk) ?? null);
}

// prettier-ignore
test.each([
  ['a PCI controller', [pci('8086')]], ['an ACPI controller', [node('ACPI\\QCOM24A5\\0')]], ['a USB device', [ULTRA]],
  ["a RAID driver's own node below its controller", [node('{54CB850D}\\RCRAID\\1', 'rcraid'), pci('1022')]],
  ['an IDE channel', [node('PCIIDE\\IDECHANNEL\\4&0')]], ['one function of a USB device', [node('USB\\VID_1209&PID_0001&MI_00\\6&0')]],
  ['Hyper-V', [node('VMBUS\\{2F9B}\\1')]], ['Xen', [node('XENBUS\\VEN_XS0001&DEV_VBD\\_')]], ['iSCSI', [ISCSI]],
  ['MPIO', [node('ROOT\\MPIO\\0000', 'mpio')]], ['NVMe over Fabrics', [node('ROOT\\SCSIADAPTER\\0001', 'stornvmeofi')]],
])('a disk on %s stands alone', (_, parents) => {
  expect(ties({ nodes: [SCSI_DISK, ...parents] })).toEqual(['extent', null, null]);
});

test.each([
  ['a root-enumerated driver', { nodes: [SCSI_DISK, node('ROOT\\SCSIADAPTER\\0000', 'images')] }],
  ['a software device below a real one', { nodes: [SCSI_DISK, node('SWD\\IMAGES\\1', 'images'), pci('8086')] }],
  ['a chain that breaks off', { nodes: [SCSI_DISK], failures: [failure('nodes', 31)] }],
  ['the virtual bus, whatever its nodes', { descriptor: { busType: 14 } }],
])('a disk on %s may stand on any other', (_, facts) => {
  expect(ties(facts)).toEqual(['extent', 'unknown-driver', 'unknown-driver']);
});

describe('a disk that resembles the carrier', () => {
  const on = (busType, serial, more) => ({ descriptor: { busType, serial }, ...more });
  const BLANK = { layout: mbr([], 0) };
  const IN_GUEST = { nodes: [SCSI_DISK, pci('15AD')] };

  // prettier-ignore
  test.each([
    ['the same name, and a table that was rewritten', on(10, 'AA', { identifiers: named(1) }), on(10, 'BB', { identifiers: named(1), layout: tableOf('1') })],
    ["no name, the same table, and its controller's serial", on(10, 'AA'), on(10, 'BB')],
    ['no name, the same serial, and no table', on(8, 'AA'), on(8, 'AA', BLANK)],
    ["a guest's table, and no serial", on(10, null, IN_GUEST), on(10, null, IN_GUEST)],
    ['the same serial on NVMe', on(17, 'AA'), on(17, 'AA')],
    ['a chain of nodes that breaks off', on(10, 'AA'), on(10, 'AA', { nodes: [SCSI_DISK], failures: [failure('nodes', 31)] })],
    ['a table that has no signature', on(10, 'AA'), on(10, 'AA', { layout: tableOf('00000000') })],
    ['nothing known of it', on(11, 'AA'), { descriptor: undefined, geometry: undefined, layout: undefined }],
  ])('may be a second path with %s', (_, first, second) => {
    expect(ties(first, second)).toEqual(['extent', 'second-path', null]);
  });

  // prettier-ignore
  test.each([
    ['a snapshot with a name of its own', on(6, 'AA', { identifiers: named(1) }), on(6, 'AA', { identifiers: named(2) })],
    ["another LUN with the array's serial", on(10, 'AA'), on(10, 'AA', { layout: tableOf('1') })],
    ['a larger blank LUN', on(10, 'AA'), on(10, 'AA', { ...BLANK, geometry: { size: 2 * GIB, sectorSize: 512 } })],
    ['a blank disk with another serial', on(10, 'AA'), on(10, 'BB', BLANK)],
    ["a guest's blank disk with no serial", on(10, null, IN_GUEST), on(10, null, { ...IN_GUEST, ...BLANK })],
    ['a clone on SATA', on(11, 'AA'), on(11, 'BB')],
    ['a cheap SSD with the same ids', on(17, 'ID', { adapterSerial: 'AA', identifiers: named(1) }), on(17, 'ID', { adapterSerial: 'BB', identifiers: named(1) })],
    ['another product that cannot be opened', { instanceId: 'SCSI\\DISK&PROD_A\\1' }, { instanceId: 'SCSI\\DISK&PROD_B\\1', descriptor: undefined, layout: undefined }],
    ['a card on an eMMC controller', on(13, 'AA'), { descriptor: { busType: 13, serial: null, product: 'Card', removableMedia: true } }],
    ['a UFS card on a controller of its own', on(19, 'AA'), on(19, 'BB', { nodes: [SCSI_DISK, node('ACPI\\QCOM24A5\\1')], layout: tableOf('1') })],
  ])('is free as %s', (_, first, second) => {
    expect(ties(first, second)).toEqual(['extent', null, null]);
  });
});

test('a path on standby, which gives the size 0, is not taken for an empty dock', () => {
  const lun = { descriptor: { busType: 10, serial: 'AA' } };
  const standby = { geometry: { size: 0, sectorSize: 512 }, layout: undefined, failures: [failure('layout', 21)] };
  expect(ties(lun, { ...lun, ...standby }, { volumes: [C] })).toEqual(['extent', 'second-path', null]);
});

test('a LUN on the UFS controller is part of the chip, whatever it calls itself', () => {
  const firmware = { descriptor: { busType: 19, product: 'Boot LU' } };
  expect(ties({ descriptor: { busType: 19 } }, firmware)).toEqual(['extent', 'same-chip', null]);
});

test("a VHD on a share lies on no disk only if the share is known to be another machine's", () => {
  const vhd = {
    descriptor: { busType: 15 },
    backingFiles: [{ level: 1, hostVolume: '\\\\nas\\vm', relativePath: '\\a' }],
  };
  expect(ties(vhd)).toEqual(['extent', 'unknown-place', 'unknown-place']);
  expect(ties(vhd, {}, { knowledge: { isElsewhere: () => true } })).toEqual(['extent', null, null]);
});

test('VHDs that name each other as their host are traced to an end', () => {
  const vhdOn = ({ path }) => ({ descriptor: { busType: 15 }, backingFiles: [{ level: 1, hostVolume: path }] });
  expect(ties(vhdOn(D), vhdOn(C))).toEqual(['extent', 'backing-file', null]);
});

test.each([
  ['ImDisk, which serves files too', { target: '\\Device\\ImDisk0', extents: undefined }],
  [
    'VeraCrypt on disk -1',
    { target: '\\Device\\VeraCryptVolumeC', extents: [{ disk: 2 ** 32 - 1, offset: MIB, size: GIB }] },
  ],
  ['a disk that is not listed', { extents: [{ disk: 7, offset: MIB, size: GIB }] }],
])('a volume of %s may lie on any disk', (_, keys) => {
  expect(ties({}, {}, { volumes: [{ ...C, ...keys }] })).toEqual(Array(3).fill('unknown-place'));
});

test('a USB disk that is not ready for a moment is not taken for an empty drive', () => {
  const notReady = { nodes: [BULK_DISK, ULTRA], geometry: undefined, failures: [failure('geometry', 21)] };
  expect(ties({ descriptor: { busType: 14 } }, notReady, { volumes: [C] })[1]).toBe('unknown-driver');
});

test("an empty slot's volume lies on its reader alone", () => {
  const reader = { descriptor: { removableMedia: true }, geometry: undefined, layout: undefined };
  const slot = { ...C, extents: [{ disk: 0, offset: 0, size: 0 }] };
  const empty = { ...reader, failures: [failure('geometry', 21)] };
  expect(ties(empty, {}, { volumes: [slot] })).toEqual(['extent', null, null]);
});
