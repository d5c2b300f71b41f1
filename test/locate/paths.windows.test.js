'use strict';
// Where each kind of path leads.
const { pathToFileURL } = require('node:url');
const { locate } = require('../..');
const { observePath, onVolume } = require('../support/expectations');
const { PATIENT } = require('../support/patience');
const simulator = require('../simulator');

const where = (path) => observePath(path, PATIENT);
const STICK = onVolume(21, 2);
const STICK_GUID = 'Volume{46f64ca6-6094-51fc-bbbe-34e3333c5388}';
const LONG = 'a-folder-with-a-long-name\\'.repeat(20);

describe('spellings', () => {
  beforeEach(() => void simulator.load('workstation'));

  // prettier-ignore
  test.each([
    'e:', 'E:', 'E:\\', 'e:/x', 'E:x', 'E:\\a\\..\\..\\b', 'E:\\\\a//b\\', '\\\\?\\E:\\x', '\\\\.\\e:', '//?/E:/x', '\\??\\E:\\x',
    `\\\\?\\${STICK_GUID}\\x`, `\\\\.\\${STICK_GUID.toUpperCase()}`, '\\\\?\\GLOBALROOT\\Device\\HarddiskVolume21\\x',
    '\\Device\\HarddiskVolume21', 'file:///E:/a%20b', 'file:/e:/x', 'file://localhost/E:/x', 'E:\\missing\\new\\disk.img',
    'E:\\*.txt', 'E:\\a.txt:stream', 'f:\\JUMP', 'F:\\jump.\\x', 'F:\\x\\..\\jump. ',
  ])('%s', async (path) => {
    expect(await where(path)).toEqual(STICK);
  });

  test('a URL object', async () => {
    expect(await where(pathToFileURL('E:\\Фото\\#1.jpg'))).toEqual(STICK);
  });

  test('.. is taken before a junction is followed, as in Windows', async () => {
    expect(await where('F:\\jump\\..\\x')).toEqual(onVolume(22, 3));
  });

  test.each(['.', 'x\\y', '..', '\\rooted'])('the relative path %s is on the current drive', async (path) => {
    simulator.setMountPoints('E:\\', [process.cwd().slice(0, 3)]);
    expect(await where(path)).toEqual(STICK);
  });

  test('a junction past 260 characters is followed', async () => {
    simulator.configure({ links: { [`C:\\${LONG}out`]: `E:\\${LONG}` } });
    expect(await where(`C:\\${LONG}out\\${LONG}x`)).toEqual(STICK);
  });

  test.each(['Q:', 'q:\\x', `\\\\?\\${STICK_GUID.replace('46', '00')}\\`, '\\\\.\\PhysicalDrive0', '\\\\server'])(
    '%s is not found',
    async (path) => {
      await expect(locate(path, PATIENT)).rejects.toMatchObject({ name: 'DiskError', code: 'ERR_NOT_FOUND' });
    },
  );
});

describe('links', () => {
  const chain = (length) =>
    Object.fromEntries(Array.from({ length }, (_, at) => [`C:\\${at}`, at + 1 < length ? `C:\\${at + 1}` : 'E:\\']));

  test.each([
    ['a link to a file that is not there', { symbolicLinks: { 'C:\\0': 'E:\\missing\\x' } }, STICK],
    ["a link from its volume's root", { symbolicLinks: { 'C:\\0': '\\a' }, links: { 'C:\\a': 'E:\\' } }, STICK],
    ['a junction to a volume GUID', { links: { 'C:\\0': `\\\\?\\${STICK_GUID}\\x` } }, STICK],
    ['a link into a subst drive', { symbolicLinks: { 'C:\\0': 'O:\\x' } }, onVolume(9, 1)],
    [
      'a letter for a folder on a device',
      { links: { 'C:\\0': 'N:\\' }, letters: { 'N:': `${STICK.device}\\x` } },
      STICK,
    ],
    ['63 links', { links: chain(63) }, STICK],
    ['64 links', { links: chain(64) }, 'ERR_LINK_CYCLE'],
    ['a link into itself', { symbolicLinks: { 'C:\\0': '0\\deeper' } }, 'ERR_LINK_CYCLE'],
    ['a cycle of subst', { links: { 'C:\\0': 'N:\\' }, letters: { 'N:': 'P:', 'P:': 'N:' } }, 'ERR_LINK_CYCLE'],
    ['a subst whose drive has gone', { links: { 'C:\\0': 'N:\\' }, letters: { 'N:': 'Q:\\x' } }, 'ERR_NOT_FOUND'],
  ])('%s', async (_, overrides, expected) => {
    simulator.load('workstation', overrides);
    expect(await where('C:\\0')).toEqual(expected);
  });

  test('a file system that cannot tell whether a name is a link gives an error, not a guess', async () => {
    simulator.load('workstation');
    simulator.setFaults('F:\\', { fileSystem: 1117 });
    await expect(locate('F:\\jump', PATIENT)).rejects.toMatchObject({ code: 'ERR_WIN32', win32: 1117 });
  });
});

describe('folder mounts', () => {
  beforeEach(() => void simulator.load('server'));

  test('a nested one is found by every name of its host', async () => {
    expect(await where('S:\\dev\\x')).toEqual(onVolume(6, 6));
  });

  test.each([5, 1117, 'hang'])("one is found though its host's file system gives %s", async (fault) => {
    simulator.setFaults('C:\\', { fileSystem: fault });
    expect(await where('C:\\Mounts\\SQL Data\\dev\\x')).toEqual(onVolume(6, 6));
  });

  test('one is found though Windows will not list it', async () => {
    simulator.setFaults('S:\\', { mountPoints: 5 });
    expect(await where('C:\\Mounts\\SQL Data\\x')).toEqual(onVolume(5, 2));
  });

  test('names differ as they do for NTFS', async () => {
    simulator.setMountPoints('\\Device\\HarddiskVolume7', ['C:\\Straße\\']);
    expect([await where('C:\\STRAßE'), await where('C:\\STRASSE')]).toEqual([onVolume(7, 7), onVolume(3, 0)]);
  });
});

describe('drives with nothing to read', () => {
  test.each([
    ['usb-devices', 'G:\\', 'unrecognized', 4],
    ['troubled', 'H:\\', 'locked', 4],
    ['card-reader', 'H:\\', 'no-media', 3],
    ['card-reader', 'D:\\', 'no-media', 0],
  ])('%s: %s is %s', async (machine, root, state, number) => {
    simulator.load(machine, { links: { 'C:\\link': `${root}x` } });
    for (const path of [root, `${root}x\\y`, 'C:\\link']) {
      expect(await locate(path, PATIENT)).toMatchObject({ volume: { state, problems: [] }, disks: [{ number }] });
    }
  });
});

describe('shares', () => {
  beforeEach(() => void simulator.load('workstation'));

  test.each(['\\\\nas\\films\\a', '//nas/films', '\\\\?\\UNC\\nas\\films\\a', 'file://nas/films/a'])(
    '%s needs no letter',
    async (path) => {
      const volume = { kind: 'network', path: '\\\\nas\\films\\', target: '\\\\nas\\films', mountPoints: [] };
      expect(await locate(path, PATIENT)).toMatchObject({ volume: { ...volume, problems: [] }, disks: [] });
    },
  );

  test('one that has a letter is that drive, and is asked only with `network`', async () => {
    const path = '\\\\LOCALHOST\\share\\a';
    expect((await locate(path, PATIENT)).volume).toMatchObject({ path: 'M:\\', label: null });
    expect((await locate(path, { ...PATIENT, network: true })).volume.label).toBe('Local Disk');
  });
});
