'use strict';
const fc = require('fast-check');
const { isSameDisk } = require('../..');
const { makeDisk, makeVolume } = require('win-disks/testing');
const { keptSnapshots } = require('../cli/support/kept');

const GIB = 2 ** 30;
const contents = (id) => ({
  partitionStyle: 'mbr',
  tableId: `7e57000${id}`,
  volumes: [makeVolume({ serial: `7E57-000${id}` })],
});
const BLANK = { partitionStyle: 'uninitialized', tableId: null, volumes: [] };
const UNREAD = { partitionStyle: null, tableId: null, volumes: [], size: null };
const [ONE, TWO] = [contents(1), contents(2)];

// Each call gives a new number and port, and so a new instanceId.
const stick = (serial, keys) => makeDisk({ serial, usb: { serial }, ...ONE, ...keys });
const internal = (bus, serial, keys) => makeDisk({ bus, serial, ...ONE, ...keys });
const inReader = (keys) => stick('READER01', { model: 'Card Reader', instanceId: 'USBSTOR\\READER\\1&0', ...keys });
const inSlot = (serial, keys) =>
  internal('sd', serial, { instanceId: `SD\\DISK\\${serial}`, hasRemovableMedia: true, ...keys });
const enclosure = (serial, keys) => stick(serial, { hasRemovableMedia: false, ...keys });
const inBay = (lun) =>
  enclosure('DOCK1', { ...contents(1), instanceId: `SCSI\\DOCK\\7&0&${lun}`, usb: { port: 'USB(1)' } });
const lun = (wwn, keys) => internal('iscsi', 'ARRAY01', { san: { isMultipath: false, wwn }, ...keys });
const vhd = (file, keys) =>
  internal('file-backed', null, {
    instanceId: 'SCSI\\VHD\\1',
    virtual: { kind: 'file', file },
    ...contents(1),
    ...keys,
  });
const EMPTY = { hasMedia: false, ...UNREAD };

// prettier-ignore
test.each([
  ['a stick on another port', true, stick('AB12'), stick('AB12', contents(1))],
  ['a blank stick on another port', true, stick('AB12', BLANK), stick('AB12', BLANK)],
  ['a stick whose volume has been locked', true, stick('AB12'), stick('AB12', { volumes: [makeVolume({ serial: null })] })],
  ['a clone on a stick with another serial', false, stick('AB12'), stick('CD34')],
  ['clones whose raw serial is one stray byte', false, stick('AB12', { rawSerial: 'E' }), stick('CD34', { rawSerial: 'E' })],
  ['clones that differ in their USB serial alone', false, stick('AB12', { usb: { serial: 'X1' } }), stick('AB12', { usb: { serial: 'X2' } })],
  ['a larger stick with the same serial', false, stick('AB12'), stick('AB12', { size: 32 * GIB })],
  ['another model with the same serial', false, stick('AB12'), stick('AB12', { model: 'Other' })],
  ['the same serial with other contents: a twin, or formatted anew', null, stick('AB12'), stick('AB12', TWO)],
  ['the same serial, and contents that could not be read', null, stick('AB12'), stick('AB12', UNREAD)],
  ['blank sticks with a placeholder for a serial', null, stick('0123456789ABCDEF', BLANK), stick('0123456789ABCDEF', BLANK)],
  ['twins side by side, of which Windows lets one keep the serial', null, stick('AB12'), stick('AB12', { ...contents(1), usb: { serial: null } })],
  ['a stick with no serial and the volume that it had', true, stick(null), stick(null)],
  ['a stick with no serial, or its clone', null, stick(null), stick(null, contents(1))],
  ['a serial that an older release gave backwards', true, stick('21BA', { usb: { serial: 'AB12' } }), stick('AB12', { rawSerial: '21BA' })],
  ['two bays of an enclosure', false, enclosure('BAY1', { usb: { serial: 'BOX1' } }), enclosure('BAY2', { usb: { serial: 'BOX1' } })],
  ['a disk and its clone in a dock with one serial', null, inBay(0), inBay(1)],
  ['a card that is back in its reader', true, inReader(), inReader()],
  ['a card of the same size with other contents', null, inReader(), inReader(TWO)],
  ['a card from the same image, formatted since', null, inReader(), inReader({ volumes: TWO.volumes })],
  ['a card of another size', false, inReader(), inReader({ size: GIB })],
  ['blank cards in one reader', null, inReader(BLANK), inReader(BLANK)],
  ['a card in another reader, or its clone', null, inReader(), inSlot('1234ABCD', contents(1))],
  ['a card in a reader that passes for a stick, or its clone', null, stick('AB12'), inSlot('1234ABCD', contents(1))],
  ['a card and the empty slot', false, inReader(), inReader(EMPTY)],
  ['the empty slot', true, inReader(EMPTY), inReader(EMPTY)],
  ['a card in a built-in slot, formatted anew', true, inSlot('1234ABCD'), inSlot('1234ABCD', TWO)],
  ['a clone in a built-in slot', false, inSlot('1234ABCD'), inSlot('5678ABCD')],
  ['a SATA disk that was moved and wiped', true, internal('sata', 'WD-1'), internal('sata', 'WD-1', BLANK)],
  ['a SATA disk and its clone', false, internal('sata', 'WD-1'), internal('sata', 'WD-2')],
  ['a SATA disk in an enclosure that passes its serial on', true, internal('sata', 'WD-1'), enclosure('WD-1', { model: 'Bridge' })],
  ['a SATA disk in an enclosure that hides it, or its clone', null, internal('sata', 'WD-1'), enclosure('BOX1', contents(1))],
  ['an NVMe disk whose adapter once gave no serial', true, internal('nvme', 'S4EW', { rawSerial: '0025_38A1.' }), internal('nvme', '0025_38A1.')],
  ['cheap NVMe disks with one id', false, internal('nvme', 'AA11', { rawSerial: '0001.' }), internal('nvme', 'BB22', { rawSerial: '0001.' })],
  ['two namespaces of an NVMe disk', null, internal('nvme', 'S4EW', { rawSerial: 'ID1.' }), internal('nvme', 'S4EW', { rawSerial: 'ID2.', ...TWO })],
  ['two blank LUNs of a UFS chip', null, internal('ufs', 'CHIP1', BLANK), internal('ufs', 'CHIP1', BLANK)],
  ['a LUN that has grown and was wiped', true, lun('6001'), lun('6001', { ...BLANK, size: 32 * GIB })],
  ["a LUN's two paths, each with its controller's serial", true, lun('6001'), lun('6001', { serial: 'ARRAY02' })],
  ['a LUN and its snapshot', false, lun('6001'), lun('6002')],
  ['a VHD that is mounted again', true, vhd('D:\\a.vhdx'), vhd('D:\\a.vhdx')],
  ['a VHD and its copy', null, vhd('D:\\a.vhdx'), vhd('D:\\b.vhdx')],
  ['a disk that could not be opened', null, internal('sata', 'WD-1'), internal('unknown', null, { ...UNREAD, model: null })],
  ['a disk and an optical drive', false, internal('sata', 'WD-1'), internal('sata', 'WD-1', { kind: 'optical' })],
])('%s: %s', (_, expected, a, b) => {
  expect([isSameDisk(a, b), isSameDisk(JSON.parse(JSON.stringify(b)), a)]).toEqual([expected, expected]);
});

test('in an older snapshot, no disk is another than itself or the same as its neighbour', () => {
  for (const { disks } of keptSnapshots()) {
    for (const [index, { wwn, interfacePath, ...older }] of disks.entries()) {
      expect([wwn, interfacePath]).toEqual([null, null]);
      expect(isSameDisk(older, disks[index])).not.toBe(false);
      expect(disks.filter((other, at) => at !== index && isSameDisk(older, other))).toEqual([]);
    }
  }
});

test('a fact that goes missing never turns the same disk into another', () => {
  const disks = [stick('AB12'), inReader(), inSlot('1234ABCD'), internal('nvme', 'S4EW'), lun('6001'), vhd('D:\\a')];
  const keys = ['model', 'serial', 'rawSerial', 'size', 'hasMedia', 'hasRemovableMedia', 'usb', 'tableId', 'san'];
  const without = (disk, missing) => ({ ...disk, ...Object.fromEntries(missing.map((key) => [key, null])) });
  fc.assert(
    fc.property(fc.constantFrom(...disks), fc.subarray(keys), fc.subarray(keys), (disk, first, second) => {
      expect(isSameDisk(without(disk, first), without(disk, second))).not.toBe(false);
    }),
    { seed: 20261224, numRuns: 2000 },
  );
});

test.each([
  [undefined, 'ERR_INVALID_ARG_TYPE'],
  ['E:', 'ERR_INVALID_ARG_TYPE'],
  [[makeDisk()], 'ERR_INVALID_ARG_TYPE'],
  [makeVolume(), 'ERR_INVALID_ARG_VALUE'],
  [{ ...makeDisk(), volumes: [null] }, 'ERR_INVALID_ARG_TYPE'],
  [{ ...makeDisk(), serial: 5 }, 'ERR_INVALID_ARG_TYPE'],
])('what is no Disk is refused by name (%#)', (value, code) => {
  const named = (name) => expect.objectContaining({ code, message: expect.stringContaining(`"${name}`) });
  expect(() => isSameDisk(value, makeDisk())).toThrow(named('a'));
  expect(() => isSameDisk(makeDisk(), value)).toThrow(named('b'));
});
