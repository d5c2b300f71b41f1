'use strict';
const fs = require('node:fs');
const simulator = require('.');
const { struct, u16, u32, u64 } = require('./encode/bytes');
const { FLAGS, IOCTL, call, callForText, dwords, ioctl, openError, probe, withHandle } = require('./win32');

const [DOS_NAME, NT_NAME] = [0, 2];
const volume = (number) => `\\Device\\HarddiskVolume${number}`;

function finalPath(path, form = NT_NAME) {
  const read = (handle) => callForText('GetFinalPathNameByHandleW', [handle], 1024, [form]);
  const { text, error } = withHandle(path, read, { flags: FLAGS.folder });
  return error || text;
}

function reparsePoint(path) {
  const { bytes, error } = withHandle(path, (handle) => ioctl(handle, IOCTL.reparsePoint), { flags: FLAGS.link });
  if (error) return error;
  const tag = bytes.readUInt32LE();
  const names = tag === 0xa000000c ? 20 : 16;
  return [tag.toString(16), bytes.toString('utf16le', names, names + bytes.readUInt16LE(10))];
}

const informationError = (root) => call('GetVolumeInformationW', root, null, 0, null, null, null, null, 0).error;

test.each([
  ['\\\\.\\PhysicalDrive9', 2],
  ['\\\\.\\PhysicalDrive0\\', 31],
  ['\\\\.\\HarddiskVolume3', 0],
  ['\\\\?\\GLOBALROOT\\Device\\ImDisk0', 0],
  ['\\\\?\\Volume{9d58db4d-28b7-56fc-9b12-db9a3e9d0769}', 0],
  ['\\\\?\\Volume{9d58db4d-28b7-56fc-9b12-db9a3e9d0769}\\', 3],
  ['C:\\missing', 0],
  ['C:\\missing\\a', 2],
  ['C:\\missing\\a\\b', 3],
  ['Q:\\a', 3],
  ['\\\\nowhere\\share\\a', 53],
])('opening %s gives %i', (path, error) => {
  simulator.load('workstation');
  expect(openError(path)).toBe(error);
});

test.each([
  ['workstation', 'o:/Calculus', `${volume(9)}\\books\\Calculus`],
  ['workstation', 'P:\\', `${volume(3)}\\`],
  ['workstation', 'F:\\JUMP\\a', `${volume(21)}\\landing\\a`],
  ['workstation', 'M:\\docs', '\\Device\\Mup\\localhost\\share\\docs'],
  ['workstation', '\\\\localhost\\share\\docs', '\\Device\\Mup\\localhost\\share\\docs'],
  ['server', 'C:\\Mounts\\SQL Data\\dev\\x', `${volume(6)}\\x`],
  ['server', 'S:\\dev', `${volume(6)}\\`],
  ['server', `\\\\?\\GLOBALROOT${volume(5)}\\dev\\x`, `${volume(6)}\\x`],
  ['server', 'C:\\Mounts\\SQL Database', `${volume(3)}\\Mounts\\SQL Database`],
])('on the %s, %s leads to %s', (machine, path, expected) => {
  simulator.load(machine);
  expect(finalPath(path)).toBe(expected);
});

test('links and folder mounts are reparse points of their host, whatever their target does', () => {
  simulator.load('server', { links: { 'C:\\jump': 'S:\\a' }, symbolicLinks: { 'C:\\a\\up': '..\\jump' } });
  expect(finalPath('C:\\a\\up\\b')).toBe(`${volume(5)}\\a\\b`);
  simulator.setFaults('S:', { fileSystem: 21 });
  expect(reparsePoint('C:\\jump')).toEqual(['a0000003', '\\??\\S:\\a']);
  expect(reparsePoint('C:\\a\\up')).toEqual(['a000000c', '..\\jump']);
  expect(reparsePoint('C:\\Mounts\\SQL Data')).toEqual([
    'a0000003',
    '\\??\\Volume{a8d68fbf-bd6e-5461-a9d1-cf1bb3522e38}\\',
  ]);
  expect(reparsePoint('C:\\Mounts')).toBe(4390);
  expect(finalPath('C:\\jump')).toBe(21);
});

test('a redirect shows only in the final name', () => {
  simulator.load('server', { redirects: { 'C:\\Users\\anna': 'S:\\Profile' } });
  expect(finalPath('C:\\Users\\anna\\a')).toBe(`${volume(5)}\\Profile\\a`);
  expect(reparsePoint('C:\\Users\\anna')).toBe(4390);
  expect(callForText('GetVolumePathNameW', ['C:\\Users\\anna\\a']).text).toBe('C:\\');
});

test('a volume with neither letter nor GUID has only its NT name', () => {
  const { device } = simulator.load('field/unlisted-folder-mount').volumes[1];
  expect([finalPath('C:\\mnt\\cloud\\a'), finalPath('C:\\mnt\\cloud\\a', DOS_NAME)]).toEqual([`${device}\\a`, 1005]);
  expect([informationError(`\\\\?\\GLOBALROOT${device}\\`), informationError(`\\\\?${device.slice(7)}\\`)]).toEqual([
    0, 3,
  ]);
});

test('a subst drive can fail by itself, or name a device', () => {
  const letters = { 'O:': { target: 'C:\\gone', faults: { label: 3 } }, 'P:': volume(3) };
  simulator.load('laptop', { letters });
  expect(['O:\\', 'P:\\', 'C:\\'].map(informationError)).toEqual([3, 0, 0]);
  expect(callForText('QueryDosDeviceW', ['P:']).text).toBe(volume(3));
});

describe('an open that refuses links', () => {
  const [ENCOUNTERED, INVALID] = [0xc000050b, 0xc000000d];

  function openWithoutLinks(path) {
    const text = Buffer.from(volume(3) + path, 'utf16le');
    const name = struct(16, { 0: u16(text.length), 8: u64(probe.addressOf(text)) });
    const attributes = struct(48, { 0: u32(48), 16: u64(probe.addressOf(name)), 24: u32(0x1040) });
    const opened = Buffer.alloc(8);
    const status = call('NtOpenFile', opened, 0x100080, attributes, Buffer.alloc(16), 7, 0x20).value;
    if (status) return status;
    const final = callForText('GetFinalPathNameByHandleW', [opened.readBigUInt64LE()], 1024, [NT_NAME]).text;
    call('CloseHandle', opened.readBigUInt64LE());
    return final;
  }

  test.each([
    ['\\a\\b', [], `${volume(3)}\\a\\b`],
    ['\\jump', [], ENCOUNTERED],
    ['\\Mounts\\SQL Data\\a', [], ENCOUNTERED],
    ['\\missing\\a', [], 0xc0000034],
    ['\\missing\\a\\b', [], 0xc000003a],
    ['\\moved', [], `${volume(5)}\\b`],
    ['\\moved', ['redirectsReparse'], ENCOUNTERED],
    ['\\a\\b', ['dontReparseUnknown'], INVALID],
  ])('of %s with %j gives %s', (path, switches, expected) => {
    simulator.load('server', { links: { 'C:\\jump': 'S:\\a' }, redirects: { 'C:\\moved': 'S:\\b' }, switches });
    expect(openWithoutLinks(path)).toBe(expected);
  });
});

test('a cycle of links gives 1921', () => {
  simulator.load('laptop', { links: { 'C:\\a': 'C:\\b', 'C:\\b': 'C:\\a' } });
  expect(finalPath('C:\\a\\file')).toBe(1921);
});

test('the `volumePath` fault spares the NT name', () => {
  simulator.load('workstation');
  expect([finalPath('R:\\tmp', DOS_NAME), finalPath('R:\\tmp')]).toEqual([1, '\\Device\\ImDisk0\\tmp']);
  expect(callForText('GetVolumePathNameW', ['R:\\tmp']).error).toBe(1);
});

test('GetVolumePathNameW follows junctions, and is misled by subst', () => {
  simulator.load('workstation');
  const rootOf = (path) => callForText('GetVolumePathNameW', [path]);
  expect(['F:\\jump\\a', 'C:\\missing\\a', 'O:\\sub'].map((path) => rootOf(path).text)).toEqual([
    'E:\\',
    'C:\\',
    'O:\\sub\\',
  ]);
  expect([rootOf('O:\\').error, rootOf('Q:\\').error]).toEqual([87, 2]);
});

test('GetVolumeInformationW wants the root of a ready volume', () => {
  simulator.load('card-reader');
  expect(['C:\\', 'C:', 'C:\\Users\\', 'Q:\\', 'H:\\'].map(informationError)).toEqual([0, 123, 144, 3, 21]);
});

test("a handle on any folder gives its file system's label, and its space in clusters", () => {
  const { fileSystem } = simulator.load('workstation').volumes[3];
  const space = Buffer.alloc(32);
  function query(handle) {
    call('NtQueryVolumeInformationFile', handle, Buffer.alloc(16), space, space.length, 7);
    return callForText('GetVolumeInformationByHandleW', [handle], 261, [null, null, null, null, 0]).text;
  }
  expect(withHandle('E:\\a', query, { flags: FLAGS.folder })).toBe(fileSystem.label);
  const cluster = space.readUInt32LE(24) * space.readUInt32LE(28);
  const bytes = [0, 8].map((at) => Number(space.readBigUInt64LE(at)) * cluster);
  expect([...bytes, cluster]).toEqual([fileSystem.size, fileSystem.free, fileSystem.cluster]);
});

test('an empty slot shows a dialog unless the thread or the process has turned them off', () => {
  simulator.load('card-reader');
  const mode = simulator.getErrorMode();
  informationError('H:\\');
  expect(simulator.counters().dialogs).toBe(0);
  simulator.setErrorMode(0);
  call('SetThreadErrorMode', 1, null);
  informationError('H:\\');
  call('SetThreadErrorMode', 0, null);
  informationError('H:\\');
  simulator.setErrorMode(mode);
  expect(simulator.counters().dialogs).toBe(1);
});

test('a short buffer for mount points gives 234 and the size', () => {
  simulator.load('server');
  const size = dwords(0);
  const name = '\\\\?\\Volume{a8d68fbf-bd6e-5461-a9d1-cf1bb3522e38}\\';
  const expected = 'C:\\Mounts\\SQL Data\\\0S:\\\0\0';
  expect(callForText('GetVolumePathNamesForVolumeNameW', [name], 4, [size]).error).toBe(234);
  const { buffer } = callForText('GetVolumePathNamesForVolumeNameW', [name], size.readUInt32LE(), [size]);
  expect(buffer.toString('utf16le')).toBe(expected);
});

test('letters are answered while their share hangs', () => {
  simulator.load('troubled');
  const target = (name) => callForText('QueryDosDeviceW', [name]);
  expect(target('Y:').text).toBe('\\Device\\LanmanRedirector\\;Y:00000000001fec6c\\nas\\media');
  expect(['Q:', 'C:\\', '\\\\?\\C:'].map((name) => target(name).error)).toEqual([2, 6, 161]);
  expect(call('GetLogicalDrives').value).toBe([2, 4, 7, 24].reduce((mask, bit) => mask | (1 << bit), 0));
});

test("Node's own fs still sees Wine's drives", () => {
  simulator.load('workstation');
  expect([fs.existsSync(__filename), fs.existsSync('R:\\')]).toEqual([true, false]);
});
