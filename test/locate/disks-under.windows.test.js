'use strict';
// Every disk whose loss could lose a path's data.
const { hostname } = require('node:os');
const { disksUnder, listDisks } = require('../..');
const { GIB, MIB, fileSystem, fixedDisk, mountedVhd } = require('../support/devices');
const { PATIENT } = require('../support/patience');
const { NEVER, callsHang, smallMachine } = require('../support/scans');
const simulator = require('../simulator');
const { withTimePassing } = require('./clock');

const nameOf = ({ kind, number }) => (kind === 'optical' ? `CdRom${number}` : number);
const under = async (path, options = PATIENT) => (await disksUnder(path, options)).map(nameOf);
const EVERY_DISK = [0, 1, 2];

describe('a path that can be traced', () => {
  test.each([
    ['workstation', 'F:\\jump\\x', [2]],
    ['workstation', 'O:\\a', [1]],
    ['mirrored-system', 'C:\\Windows', [0, 1]],
    ['field/vhd-boot-from-usb', 'C:\\Windows', [1, 2]],
    ['field/vhd-boot-from-usb', 'E:\\win.vhd', [1]],
    ['optical-media', 'V:\\a', [0, 1, 2]],
    ['optical-media', 'F:\\setup.exe', [1, 'CdRom0']],
    ['details/storage-spaces', 'D:\\a', [1, 2, 3, 4]],
    ['san-boot', 'D:\\a', [1, 2]],
    ['field/write-filter', 'C:\\Kiosk\\a', [0]],
  ])('on %s, %s is on %j', async (machine, path, expected) => {
    simulator.load(machine);
    expect(await under(path)).toEqual(expected);
  });

  test('has the very disks that listDisks gives', async () => {
    simulator.load('optical-media');
    const options = { ...PATIENT, health: true };
    expect(await disksUnder('V:\\a', options)).toEqual(await listDisks(options));
  });

  test('waits for no device that it does not need', async () => {
    simulator.load('troubled');
    expect(await under('C:\\Users', { timeout: NEVER })).toEqual([0]);
    expect(simulator.counters().hungCalls).toBe(0);
  });

  test('waits for a VHD that is slow to name its file', async () => {
    simulator.load(smallMachine());
    simulator.plug(mountedVhd(3, 'V', 'E:\\a.vhd'));
    simulator.setFaults(3, { backingFile: { delayMs: 600 } });
    expect(await under('V:\\a')).toEqual([2, 3]);
  });
});

describe('a path that cannot be traced may be on any disk', () => {
  beforeEach(() => void simulator.load(smallMachine(), { links: { 'D:\\jump': 'E:\\' } }));

  test.each([
    ['a volume that refuses to say where it lies', 'D:\\a', { extents: 5 }],
    ['a link that cannot be read', 'D:\\jump', { reparsePoint: 5 }],
    ['a name that the user may not look at', 'D:\\jump', { fileSystem: 5 }],
    ['a file system that fails', 'D:\\jump', { fileSystem: 1117 }],
  ])('%s', async (_, path, faults) => {
    simulator.setFaults('D:', faults);
    expect(await under(path)).toEqual(EVERY_DISK);
  });

  test.each([
    ['a file system that hangs', 'D:\\jump', { fileSystem: 'hang' }],
    ['a volume that hangs', 'D:\\', { extents: 'hang' }],
  ])('%s', async (_, path, faults) => {
    simulator.setFaults('D:', faults);
    simulator.startLog();
    const layouts = () => simulator.calls().filter(({ call }) => call === 'IOCTL_DISK_GET_DRIVE_LAYOUT_EX');
    const waits = [() => callsHang(1), () => simulator.waitFor(() => layouts().length === EVERY_DISK.length)];
    expect(await withTimePassing((options) => under(path, options), ...waits)).toEqual(EVERY_DISK);
  });

  test.each([
    ['an unknown driver', { device: '\\Device\\Vault0' }],
    ['a driver that makes its extent up', { device: '\\Device\\Vault0', extents: [[0, 2 * MIB, MIB]], onDisks: [] }],
    ['a shadow copy', { device: '\\Device\\HarddiskVolumeShadowCopy1' }],
    ['a program that poses as a share', { device: '\\Device\\Volume{1}\\vault\\mine', driveType: 4 }],
  ])('%s', async (_, keys) => {
    simulator.plug({ volumes: [{ mountPoints: ['V:\\'], fileSystem: fileSystem('NTFS', GIB), ...keys }] });
    expect(await under('V:\\a')).toEqual(EVERY_DISK);
  });

  test('a VHD that will not name its file', async () => {
    simulator.plug(mountedVhd(3, 'V', 'E:\\a.vhd'));
    simulator.setFaults(3, { backingFile: 5 });
    expect(await under('V:\\a')).toEqual([...EVERY_DISK, 3]);
  });
});

describe('shares', () => {
  const mapped = (letter, share) => ({
    device: `\\Device\\LanmanRedirector\\;${letter}:0000000000012345\\${share}`,
    mountPoints: [`${letter}:\\`],
    driveType: 4,
    faults: { all: 'hang' },
  });

  beforeEach(() => {
    simulator.load(smallMachine(), {
      symbolicLinks: { 'C:\\here': '\\\\localhost\\E$\\a', 'C:\\there': '\\\\nas\\home' },
      letters: { 'O:': '\\??\\UNC\\127.0.0.1\\E$' },
    });
    simulator.plug({ volumes: [mapped('M', 'localhost\\photos'), mapped('N', 'nas\\media')] });
  });

  test.each([
    ['\\\\localhost\\E$\\a.img', EVERY_DISK],
    ['\\\\HOST\\photos', EVERY_DISK],
    ['\\\\wsl$\\Debian\\home', EVERY_DISK],
    ['\\\\?\\GLOBALROOT\\Device\\Mup\\localhost\\E$', EVERY_DISK],
    ['M:\\a', EVERY_DISK],
    ['O:\\a', EVERY_DISK],
    ['C:\\here\\a', EVERY_DISK],
    ['\\\\nas\\home\\a', []],
    ['N:\\a', []],
    ['C:\\there\\a', []],
  ])('%s is on %j, and no server is asked', async (path, expected) => {
    expect(await under(path.replace('HOST', hostname()), { timeout: NEVER })).toEqual(expected);
    expect(simulator.counters().hungCalls).toBe(0);
  });

  test.each([
    ['\\\\nas\\media\\a.vhd', [3]],
    ['\\\\localhost\\photos\\a.vhd', [...EVERY_DISK, 3]],
  ])('the VHD %s is on %j', async (file, expected) => {
    const [, hostVolume, relativePath] = /(.*)(\\.*)/.exec(file);
    simulator.plug(mountedVhd(3, 'V', [{ level: 1, hostVolume, relativePath }]));
    expect(await under('V:\\a')).toEqual(expected);
  });
});

test.each([
  ['Q:\\a', 'ERR_NOT_FOUND'],
  ['C:\\loop', 'ERR_LINK_CYCLE'],
  ['', 'ERR_INVALID_ARG_VALUE'],
])('%j is refused with %s', async (path, code) => {
  simulator.load(smallMachine(), { links: { 'C:\\loop': 'C:\\loop' } });
  await expect(disksUnder(path, PATIENT)).rejects.toMatchObject({ code });
});

test.each([1, 2, 3, 4, 5, 6])('random stack %i: no failed call loses a disk that carries the path', async (seed) => {
  let state = seed * 7919;
  const pick = (items) => items[(state = (state * 48271) % 2147483647) % items.length];
  const carriers = { C: [0], D: [1], E: [2], F: [3] };
  const devices = [fixedDisk(3, 'F')];
  for (const [at, letter] of [...'UVW'].entries()) {
    const host = pick(Object.keys(carriers).slice(-3));
    devices.push(mountedVhd(4 + at, letter, `${host}:\\${letter}.vhd`));
    carriers[letter] = [...carriers[host], 4 + at];
  }
  const [middle, last] = [pick([...'DEFU']), pick([...'VW'])];
  const path = `C:\\a\\first\\${pick(['', 'b\\c\\'])}second${pick(['', '\\file', '\\missing\\new'])}`;
  const second = `${middle}:\\${path.split('first\\')[1].replace(/second.*/, 'second')}`;
  const machine = smallMachine();
  machine.disks.push(...devices.map(({ disk }) => disk));
  machine.volumes.push(...devices.flatMap(({ volumes }) => volumes));
  simulator.load(machine, { links: { 'C:\\a\\first': `${middle}:\\`, [second]: `${last}:\\x` } });
  const truth = carriers[last].map((number) => machine.disks[number].nodes[0].instanceId.toUpperCase());

  expect(await under(path)).toEqual(carriers[last]);
  const { calls } = simulator.counters();
  let answered = 0;
  for (let call = seed % 3; call <= calls; call += 3) {
    simulator.clearRules();
    simulator.resetCounters();
    simulator.fail(call + 1, pick([5, 31, 1117]));
    const disks = await disksUnder(path, PATIENT).catch(({ code }) => expect(code).toBe('ERR_ENUMERATION'));
    if (!disks) continue;
    answered += 1;
    // A disk whose id could not be read is still there, with its number.
    const ids = disks.map(({ instanceId, number }) =>
      (machine.disks[number]?.nodes[0].instanceId ?? instanceId).toUpperCase(),
    );
    expect([call, ids]).toEqual([call, expect.arrayContaining(truth)]);
  }
  expect(answered).toBeGreaterThan(calls / 6);
});
