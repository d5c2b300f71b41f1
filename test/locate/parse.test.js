'use strict';
const { locate, locateAll } = require('../..');
const { list } = require('win-disks/drivelist');
const { internal } = require('../support/internal');
const { pathOfTarget, shareOfDevice } = internal('lib/model/names');
const { parsePath } = internal('lib/locate/parse');

const GUID = '{0df2c324-4b3b-5e4b-8574-770c7c601dc4}';

test.each([
  ['e:', 'E:\\', []],
  ['e:/a//b/', 'E:\\', ['a', 'b']],
  ['E:\\a\\.\\..\\..\\b', 'E:\\', ['b']],
  ['E:\\a.\\b . ', 'E:\\', ['a', 'b']],
  ['\\\\?\\E:\\a.\\b ', 'E:\\', ['a.', 'b ']],
  ['\\\\.\\e:', 'E:\\', []],
  [`\\\\?\\VOLUME${GUID.toUpperCase()}\\a`, `\\\\?\\Volume${GUID}\\`, ['a']],
  ['//nas/media/../a', '\\\\nas\\media\\', ['a']],
  ['\\\\?\\UNC\\nas\\media', '\\\\nas\\media\\', []],
  ['\\Device\\Mup\\nas\\media\\a', '\\\\nas\\media\\', ['a']],
  ['\\\\.\\CdRom0', '\\Device\\CdRom0', []],
  ['\\Device\\HarddiskVolume3\\a', '\\Device\\HarddiskVolume3', ['a']],
  ['\\\\?\\GLOBALROOT\\Device\\HarddiskDmVolumes\\Dg0\\Volume1\\a', '\\Device\\HarddiskDmVolumes\\Dg0\\Volume1', ['a']],
  ['\\\\.\\PhysicalDrive0', undefined, []],
  ['\\\\.\\pipe\\a', undefined, []],
  ['\\\\nas', undefined, []],
])('%s has the root %s', (path, root, parts) => {
  const parsed = parsePath(path);
  expect([parsed.root?.name, parsed.parts]).toEqual([root, parts]);
});

test.each([
  ['\\??\\C:', 'C:\\'],
  ['\\??\\D:\\books', 'D:\\books'],
  ['\\??\\UNC\\nas\\x\\', '\\\\nas\\x'],
  [`\\??\\Volume${GUID}\\a`, `\\\\?\\Volume${GUID}\\a`],
])('the subst target %s is %s', (target, path) => {
  expect(pathOfTarget(target)).toBe(path);
});

test.each([
  ['\\Device\\LanmanRedirector\\;M:00000000001fec6c\\nas\\media\\films', '\\\\nas\\media\\films'],
  ['\\Device\\Mup\\;LanmanRedirector\\;M:00000000001fec6c\\nas\\media', '\\\\nas\\media'],
  ['\\Device\\WebDavRedirector\\;W:0000000000021a3c\\host@SSL\\DavWWWRoot', '\\\\host@SSL\\DavWWWRoot'],
  ['\\Device\\VBoxMiniRdr\\;Z:\\VBoxSvr\\shared', '\\\\VBoxSvr\\shared'],
  [`\\Device\\Volume${GUID}\\sshfs\\me@host`, '\\\\sshfs\\me@host'],
  [`\\Device\\Volume${GUID}`, null],
])('%s is the share %s', (device, share) => {
  expect(shareOfDevice(device)).toBe(share);
});

test.each([
  ['no path', () => locate(), 'ERR_INVALID_ARG_TYPE'],
  ['a disk number', () => locate(0), 'ERR_INVALID_ARG_TYPE'],
  ['an empty path', () => locate(''), 'ERR_INVALID_ARG_VALUE'],
  ['a NUL', () => locate('C:\\a\0b'), 'ERR_INVALID_ARG_VALUE'],
  ['a path longer than Windows takes', () => locate('C:\\'.padEnd(32768, 'a')), 'ERR_OUT_OF_RANGE'],
  ['a web address', () => locate(new URL('https://example.com/a')), 'ERR_INVALID_URL_SCHEME'],
  ['a timeout in place of the options', () => locate('C:', 500), 'ERR_INVALID_ARG_TYPE'],
  ['a timeout of 0', () => locate('C:', { timeout: 0 }), 'ERR_OUT_OF_RANGE'],
  ['a timeout of NaN', () => list({ timeout: NaN }), 'ERR_OUT_OF_RANGE'],
  ['a flag as text', () => locate('C:', { health: 'yes' }), 'ERR_INVALID_ARG_TYPE'],
  ['a controller in place of its signal', () => list({ signal: new AbortController() }), 'ERR_INVALID_ARG_TYPE'],
  ['one path in place of a list', () => locateAll('C:'), 'ERR_INVALID_ARG_TYPE'],
])('%s is refused', async (_, call, code) => {
  await expect(call()).rejects.toMatchObject({ code });
});

test('a bad path in a list is named by its place', async () => {
  await expect(locateAll(['C:', null])).rejects.toThrow('"paths[1]" must be a string or a file URL. Received null');
});
