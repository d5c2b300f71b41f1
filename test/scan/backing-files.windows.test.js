'use strict';
// Some builds of Windows name the file behind a virtual disk only through a folder on it.
const { listDisks, locate } = require('../..');
const { GIB, diskOf, fileSystem, guidOf, mountedVhd, scanPatiently, systemNumbers } = require('../support/devices');
const { PATIENT } = require('../support/patience');
const { problemsIn, smallMachine } = require('../support/scans');
const simulator = require('../simulator');

const FILE = 'D:\\VMs\\dev.vhdx';

beforeEach(() => void simulator.load(smallMachine()));

describe.each([
  ["answers on a disk's handle", ['diskDependencyNeedsNoAccess'], FILE],
  ["wants read access on a disk's handle", [], null],
])('on a Windows that %s', (_, switches, fileWithoutFolder) => {
  beforeEach(() => void simulator.configure({ switches }));

  test.each([
    ['with a letter', 'V', {}, FILE],
    ['with no letter', null, {}, FILE],
    ['that is a Dev Drive', 'V', { devDrive: true, fileSystem: fileSystem('ReFS') }, FILE],
    ['that is not formatted', 'V', { fileSystem: undefined }, fileWithoutFolder],
    ['that BitLocker has locked', 'V', { faults: { fileSystem: 0x80310000 } }, fileWithoutFolder],
  ])('a VHD with a volume %s has no problem', async (_, letter, keys, file) => {
    const { disk, volumes } = mountedVhd(3, letter, FILE);
    simulator.plug({ disk, volumes: [{ ...volumes[0], ...keys }] });
    const snapshot = await scanPatiently();
    expect(diskOf(snapshot, 3).virtual).toEqual({ kind: 'file', file });
    expect([problemsIn(snapshot), systemNumbers(snapshot)]).toEqual([[], [0]]);
  });

  test('a VHD with no volume has no problem', async () => {
    simulator.plug({ disk: mountedVhd(3, null, FILE).disk });
    const expected = { virtual: { kind: 'file', file: fileWithoutFolder }, problems: [] };
    expect(diskOf(await scanPatiently(), 3)).toMatchObject(expected);
  });

  test('a system VHD on the virtual bus marks the disk with its file, and no other', async () => {
    const { disk, volumes } = mountedVhd(3, 'V', FILE);
    simulator.plug({ disk: { ...disk, descriptor: { ...disk.descriptor, busType: 14 } }, volumes });
    simulator.configure({ windowsDirectory: 'V:\\Windows' });
    const snapshot = await scanPatiently();
    expect([diskOf(snapshot, 3).virtual, systemNumbers(snapshot)]).toEqual([{ kind: 'file', file: FILE }, [0, 1, 3]]);
  });
});

test("no folder is opened where the disk's handle answers", async () => {
  simulator.configure({ switches: ['diskDependencyNeedsNoAccess'] });
  const { disk, volumes } = mountedVhd(3, 'V', FILE);
  simulator.plug({ disk, volumes: [{ ...volumes[0], faults: { openRoot: 'hang' } }] });
  expect(problemsIn(await scanPatiently())).toEqual([]);
});

test("a folder that cannot be opened is the disk's problem", async () => {
  const { disk, volumes } = mountedVhd(3, 'V', FILE);
  simulator.plug({ disk, volumes: [{ ...volumes[0], faults: { openRoot: 1117 } }] });
  expect(diskOf(await scanPatiently(), 3)).toMatchObject({ virtual: { file: null }, problems: [{ win32: 1117 }] });
});

test('a mounted ISO has its file', async () => {
  const descriptor = { vendor: 'Msft', product: 'Virtual DVD-ROM', busType: 15, removableMedia: true };
  simulator.plug({
    disk: { kind: 'optical', number: 0, descriptor, size: GIB, logicalSector: 2048, backingFile: 'E:\\setup.iso' },
    volumes: [{ device: '\\Device\\CdRom0', guid: guidOf(9), mountPoints: ['I:\\'], fileSystem: fileSystem('UDF') }],
  });
  const expected = { kind: 'optical', virtual: { kind: 'file', file: 'E:\\setup.iso' }, problems: [] };
  expect((await listDisks({ ...PATIENT, optical: true })).at(-1)).toMatchObject(expected);
  expect((await locate('I:', PATIENT)).disks).toMatchObject([expected]);
});

describe('after a boot from a VHD', () => {
  const bootFrom = (backingFile) => {
    simulator.plug(mountedVhd(3, 'V', backingFile));
    simulator.configure({ windowsDirectory: 'V:\\Windows' });
  };

  test.each([
    ['an internal disk', FILE, [0, 1, 3]],
    ['the stick', 'E:\\win.vhd', [0, 2, 3]],
    ['an internal disk, with its parent on the stick', [FILE, 'E:\\base.vhdx'], [0, 1, 2, 3]],
  ])('on %s, only the disks that hold it are system disks', async (_, backingFile, numbers) => {
    bootFrom(backingFile);
    expect(systemNumbers(await scanPatiently())).toEqual(numbers);
    for (const [number, letter] of [
      [1, 'D:'],
      [2, 'E:'],
    ]) {
      expect((await locate(letter, PATIENT)).disks).toMatchObject([{ number, isSystem: numbers.includes(number) }]);
    }
  });

  test('inside another VHD, the disk under both is a system disk', async () => {
    simulator.plug(mountedVhd(4, 'W', 'E:\\outer.vhdx'));
    bootFrom('W:\\inner.vhdx');
    expect(systemNumbers(await scanPatiently())).toEqual([0, 2, 3, 4]);
    expect((await locate('E:', PATIENT)).disks).toMatchObject([{ isSystem: true }]);
  });

  test('whose file Windows will not name, every disk is a suspect', async () => {
    bootFrom(FILE);
    simulator.configure({ switches: ['backingFileDenied'] });
    const snapshot = await scanPatiently();
    expect(systemNumbers(snapshot)).toEqual([0, 1, 2, 3]);
    expect(diskOf(snapshot, 2).systemReason).toEqual(expect.any(String));
  });
});
