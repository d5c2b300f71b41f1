'use strict';
const { GIB, MIB, diskFacts, diskOf, entry, failure, machineOf, mbr, volumeFacts } = require('../support/facts');

const SIZE = GIB + MIB;
const gap = (offset, size) => ({ offset, size });

// prettier-ignore
test.each([
  ['a stick as Windows formats it', mbr([entry(MIB, GIB)]), 'mbr', 1, []],
  ['a superfloppy', mbr([entry(0, SIZE, '04')], 1), 'tableless', 0, []],
  ['a hybrid ISO, which starts at 0 in a real table', mbr([entry(0, SIZE, '83')]), 'mbr', 1, []],
  ['an empty table', mbr([]), 'mbr', 0, [gap(0, SIZE)]],
  ['a new disk, as RAW', { ...mbr([], 0), style: 'raw' }, 'uninitialized', 0, [gap(0, SIZE)]],
  ['a new disk, as MBR', mbr([], 0), 'uninitialized', 0, [gap(0, SIZE)]],
  ['a gap of 1 MiB and a sector', mbr([entry(MIB + 512, GIB - 512)]), 'mbr', 1, [gap(0, MIB + 512)]],
  ['an empty extended partition', mbr([entry(MIB, GIB, '0f')], 8), 'mbr', 0, [gap(0, SIZE)]],
  ['a partition inside another', mbr([entry(MIB, GIB), entry(2 * MIB, MIB)]), 'mbr', 2, []],
  ['a partition beyond the end', mbr([entry(2 * GIB, GIB)]), 'mbr', 1, [gap(0, SIZE)]],
  ['a GPT image on a larger card', { ...mbr([]), style: 'gpt', usable: gap(17408, 9 * MIB) }, 'gpt', 0, [gap(17408, 9 * MIB)]],
])('%s', (_, layout, partitionStyle, count, unallocated) => {
  const disk = diskOf({ layout });
  expect(disk).toMatchObject({ partitionStyle, unallocated });
  expect(disk.partitions).toHaveLength(count);
});

test('without a size, no space after the last partition is called free', () => {
  const disk = diskOf({
    geometry: undefined,
    layout: mbr([entry(4 * MIB, MIB)]),
    failures: [failure('geometry', 1117)],
  });
  expect(disk).toMatchObject({
    size: null,
    hasMedia: true,
    unallocated: [gap(0, 4 * MIB)],
    problems: [{ win32: 1117 }],
  });
});

test.each([
  ['ebd0a0a2-b9e5-4433-87c0-68b6b72699c7', 'data', 'Basic data'],
  ['e75caf8f-f680-4cee-afa3-b001e56efc2d', 'storage-spaces', 'Storage Spaces'],
  ['0fc63daf-8483-4772-8e79-3d69d8477de4', 'linux', 'Linux file system'],
  ['27', 'recovery', 'Windows recovery'],
  ['42', 'dynamic', 'Dynamic disk'],
  ['af', 'apple', 'Apple HFS+'],
  ['77', 'other', null],
])('type %s is %s', (type, kind, typeName) => {
  expect(diskOf({ layout: mbr([entry(MIB, GIB, type)]) }).partitions).toMatchObject([{ kind, typeName }]);
});

const EMPTY = { geometry: undefined, layout: undefined, failures: [failure('geometry', 21)] };
const ZEROES = [{ disk: 0, offset: 0, size: 0 }];

test.each([
  ["an empty slot's letter", EMPTY, { extents: ZEROES }, true],
  ['the same extent, with a card in', {}, { extents: ZEROES }, false],
  ['a cloud drive, beside an empty slot', EMPTY, { extents: ZEROES, target: '\\Device\\Volume{1}' }, false],
  ['DVD drive 0', {}, { target: '\\Device\\CdRom0' }, false],
  ['a disc in its drive', { isOptical: true }, { target: '\\Device\\CdRom0' }, true],
  ['a volume on disk 0, beside DVD drive 0', { isOptical: true }, { extents: [{ disk: 0, ...gap(0, MIB) }] }, false],
])('linking %s', (_, disk, volume, isLinked) => {
  const { disks, volumes } = machineOf({
    disks: [diskFacts(0, disk)],
    volumes: [volumeFacts(1, [], undefined, volume)],
  });
  expect(disks[0].volumes).toEqual(isLinked ? volumes : []);
});

test.each([
  [21, 'no-media', []],
  [1112, 'no-media', []],
  [1005, 'unrecognized', []],
  [0x80310000, 'locked', []],
  [50, 'unknown', []],
  [5, 'unknown', ['access-denied']],
  [433, 'unknown', ['gone']],
  [1117, 'unknown', ['failed']],
])('a file system that gives %i is %s', (code, state, codes) => {
  const failures = ['fileSystem', 'space'].map((fact) => failure(fact, code));
  const [volume] = machineOf({ volumes: [volumeFacts(1, ['D:\\'], [], { failures })] }).volumes;
  expect([volume.state, volume.problems.map((problem) => problem.code)]).toEqual([state, codes]);
});

test('under a quota, free does not exceed size', () => {
  const [volume] = machineOf({ volumes: [volumeFacts(1, [], [], { space: { size: MIB, free: GIB } })] }).volumes;
  expect(volume).toMatchObject({ size: MIB, free: MIB });
});
