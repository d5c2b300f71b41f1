'use strict';
// Paths that lead to a volume with neither letter nor GUID, or that a filter sends elsewhere.
const { locate, locateAll } = require('../..');
const { GIB, MIB, fileSystem, guidOf } = require('../support/devices');
const { observePath, onVolume, placeOf } = require('../support/expectations');
const { PATIENT } = require('../support/patience');
const { smallMachine } = require('../support/scans');
const simulator = require('../simulator');

const WINFSP = `\\Device\\Volume{${guidOf(1)}}`;
const IMDISK = '\\Device\\ImDisk0';
const SHADOW = '\\Device\\HarddiskVolumeShadowCopy1';
const HIDDEN = '\\Device\\HarddiskVolume9';
const SHARE = '\\Device\\LanmanRedirector\\;M:0000000000012345\\nas\\home';
const nowhere = (device) => ({ device, disks: [] });

function start(settings) {
  simulator.load(smallMachine(), settings);
  simulator.plug({
    volumes: [
      { device: WINFSP, fileSystem: fileSystem('FUSE-rclone'), faults: { volumePath: 1005 } },
      { device: IMDISK, mountPoints: ['C:\\ram\\'], fileSystem: fileSystem('NTFS'), faults: { volumePath: 1 } },
      { device: SHADOW, fileSystem: { ...fileSystem('NTFS'), readOnly: true } },
      { device: `${SHADOW}0`, fileSystem: fileSystem('NTFS') },
      { device: HIDDEN, extents: [[1, MIB, GIB]], fileSystem: fileSystem('NTFS') },
      { device: SHARE, mountPoints: ['M:\\'], driveType: 4, fileSystem: fileSystem('NTFS') },
    ],
  });
}

describe('a volume that Windows does not list', () => {
  const CASES = [
    ['C:\\cloud', nowhere(WINFSP)],
    ['C:\\cloud\\docs\\a.txt', nowhere(WINFSP)],
    ['C:\\cloud\\missing\\new.txt', nowhere(WINFSP)],
    ['C:\\ram\\tmp', nowhere(IMDISK)],
    ['O:\\a', nowhere(WINFSP)],
    [`\\\\?\\GLOBALROOT${SHADOW}\\Users`, nowhere(SHADOW)],
    [`\\\\?\\GLOBALROOT${SHADOW}0\\Users`, nowhere(`${SHADOW}0`)],
    [`\\\\?\\globalroot${SHADOW.toLowerCase()}\\`, nowhere(SHADOW)],
    ['\\\\.\\HarddiskVolumeShadowCopy1\\Users', nowhere(SHADOW)],
    [SHADOW, nowhere(SHADOW)],
    ['C:\\snapshot\\Users', nowhere(SHADOW)],
    ['C:\\ram\\back\\a', onVolume(2, 1)],
    [`\\\\?\\GLOBALROOT${HIDDEN}\\a`, { device: HIDDEN, disks: [1] }],
    [`\\\\?\\GLOBALROOT${SHADOW}7\\Users`, 'ERR_NOT_FOUND'],
    ['C:\\unmounted\\a', 'ERR_NOT_FOUND'],
  ];

  beforeEach(() => {
    start({
      links: { 'C:\\cloud': `${WINFSP}\\`, 'C:\\ram\\back': 'D:\\', 'C:\\unmounted': '\\Device\\ImDisk5\\' },
      symbolicLinks: { 'C:\\snapshot': `\\\\?\\GLOBALROOT${SHADOW}\\` },
      letters: { 'O:': 'C:\\cloud\\docs' },
    });
  });

  test.each(CASES)('%s is at %j', async (path, expected) => {
    expect(await observePath(path, PATIENT)).toEqual(expected);
  });

  test('is found among many paths too', async () => {
    const results = await locateAll(
      CASES.map(([path]) => path),
      PATIENT,
    );
    expect(results.map(({ value, reason }) => reason?.code ?? placeOf(value))).toEqual(CASES.map(([, place]) => place));
  });

  test('has its file system, no problem, and a path that leads back to it', async () => {
    const { volume } = await locate('C:\\snapshot\\Users', PATIENT);
    expect(volume).toMatchObject({ state: 'ready', fileSystem: 'NTFS', size: GIB, isReadOnly: true, problems: [] });
    expect(await observePath(volume.path, PATIENT)).toEqual(nowhere(SHADOW));
  });

  test('is tied to no disk by a made-up extent', async () => {
    simulator.update(WINFSP, { extents: [[0, 0, 4000 * GIB]], onDisks: [] });
    expect(await observePath('C:\\cloud\\a', PATIENT)).toEqual(nowhere(WINFSP));
  });

  test('is a timeout if it hangs', async () => {
    simulator.setFaults(WINFSP, { all: 'hang' });
    expect(await observePath('C:\\cloud\\a', { timeout: 700 })).toBe('ERR_TIMEOUT');
  });
});

describe('a folder that a filter redirects', () => {
  beforeEach(() => {
    start({
      redirects: {
        'C:\\Users\\anna': `${HIDDEN}\\Profile`,
        'C:\\data': 'E:\\',
        'C:\\Users\\ben': `${IMDISK}\\Profile`,
      },
      links: { 'D:\\home': 'C:\\Users\\anna', 'E:\\work': 'D:\\work' },
    });
  });

  test.each([
    ['C:\\Users\\anna', { device: HIDDEN, disks: [1] }],
    ['c:\\users\\ANNA\\Documents\\a.txt', { device: HIDDEN, disks: [1] }],
    ['C:\\Users\\anna\\missing\\new\\b.txt', { device: HIDDEN, disks: [1] }],
    ['D:\\home\\a', { device: HIDDEN, disks: [1] }],
    ['C:\\Users\\ben\\a', nowhere(IMDISK)],
    ['C:\\data\\a', onVolume(100_002, 2)],
    ['C:\\data\\work\\a', onVolume(2, 1)],
    ['C:\\Users\\annabel', onVolume(1, 0)],
    ['C:\\Users', onVolume(1, 0)],
  ])('%s is at %j', async (path, expected) => {
    expect(await observePath(path, PATIENT)).toEqual(expected);
  });
});

describe("a write filter's second name for a volume", () => {
  const SECOND = '\\Device\\00000034';
  const KIOSK = simulator.readMachine('field/write-filter');
  const [, listed, second] = KIOSK.volumes;
  const ON_C = onVolume(2, 0);
  const otherWith = (keys) => ({ fileSystem: { ...second.fileSystem, ...keys } });

  function start(keys, target = `${keys.device ?? SECOND}\\Kiosk`) {
    const volumes = [...KIOSK.volumes.slice(0, 2), { ...second, ...keys }];
    simulator.load({ ...KIOSK, volumes, redirects: { 'C:\\Kiosk': target } });
  }

  test.each([
    ['knows no extents', {}],
    ['passes the extents on', { extents: listed.extents }],
    ['gives no size', { faults: { space: 1 } }],
    ['is spelt another way', { device: '\\Device\\Filter0' }],
  ])('is that volume if it %s', async (_, keys) => {
    start(keys);
    for (const path of [
      'c:\\KIOSK',
      'C:\\Kiosk\\a\\b\\c\\d',
      'C:\\Kiosk\\a\\b\\missing\\new',
      'C:\\Kiosk\\missing\\a\\b',
    ])
      expect([path, await observePath(path, PATIENT)]).toEqual([path, ON_C]);
  });

  test.each([
    ['another serial', otherWith({ serial: '0000-0001' })],
    ['another size', otherWith({ size: GIB })],
    ['a file system that does not answer', { faults: { label: 1117 } }],
    ['a read-only copy', otherWith({ readOnly: true })],
    ['a shadow copy', { device: SHADOW }],
    ['another folder', {}, `${SECOND}\\Elsewhere`],
  ])('is not taken for a redirect to %s', async (_, keys, target = undefined) => {
    start(keys, target);
    expect(await observePath('C:\\Kiosk\\a', PATIENT)).toEqual(nowhere(keys.device ?? SECOND));
  });
});

test.each([
  'C:\\team\\a',
  'C:\\mapped\\a',
  'M:\\a',
  '\\\\?\\GLOBALROOT\\Device\\Mup\\nas\\home\\a',
  '\\\\?\\GLOBALROOT\\Device\\LanmanRedirector\\nas\\home\\a',
  `\\\\?\\GLOBALROOT${SHARE}\\a`,
  'C:\\direct\\a',
  'C:\\ram\\team\\a',
])('%s makes no call to the server', async (path) => {
  const symbolicLinks = { 'C:\\team': '\\\\nas\\home', 'C:\\mapped': 'M:\\', 'C:\\ram\\team': '\\\\nas\\home' };
  start({ symbolicLinks, links: { 'C:\\direct': '\\Device\\Mup\\nas\\home' } });
  simulator.startLog();
  await observePath(path, PATIENT);
  const isContact = ({ isDeviceCall, device, argument }) =>
    isDeviceCall && (device === SHARE || /\\(Mup|LanmanRedirector)\b/i.test(argument));
  expect(simulator.calls().filter(isContact)).toEqual([]);
});
