'use strict';
// The fake gives only states that the library gives.
const fc = require('fast-check');
const { parseSnapshots } = require('../..');
const { EXAMPLE_NAMES, createFake, makeDisk, makeVolume } = require('../../dist/testing');
const { violationsOf } = require('../support/invariants');

const GIB = 2 ** 30;
const EVERYTHING = { network: true, health: true, details: true, pooled: true, optical: true };
const volumeAt = (letter, more) => makeVolume({ mountPoints: [`${letter}:\\`], ...more });

describe('what follows from the overrides', () => {
  test('a stick with volumes has a table, and each volume a partition and an extent', () => {
    const disk = makeDisk({ number: 7, volumes: [volumeAt('K'), volumeAt('L')] });
    expect(disk).toMatchObject({ size: 16 * GIB, partitionStyle: 'mbr', tableId: 'fa4e0007', unallocated: [] });
    expect(disk.partitions.map(({ volumes }) => volumes)).toEqual(disk.volumes.map((volume) => [volume]));
    for (const [index, { offset, size }] of disk.partitions.entries())
      expect(disk.volumes[index]).toMatchObject({ size, free: size, extents: [{ disk: 7, offset, size }] });
  });

  test('a size that was given is kept, and the disk has room for it', () => {
    const disk = makeDisk({ bus: 'nvme', volumes: [volumeAt('K', { size: 500 * GIB, free: GIB })] });
    expect(disk).toMatchObject({ partitionStyle: 'gpt', partitions: [{ size: 500 * GIB, kind: 'data' }] });
    expect(disk.volumes).toMatchObject([{ kind: 'fixed', size: 500 * GIB, free: GIB }]);
    expect(disk.size).toBeGreaterThan(500 * GIB);
  });

  test.each([
    [{ hasMedia: false }, { size: null, partitionStyle: null, volumes: [{ state: 'no-media', size: null }] }],
    [{ bus: 'sd' }, { isRemovable: true, hasRemovableMedia: true, usb: null }],
    [{ bus: 'iscsi' }, { isRemovable: false, san: { isMultipath: false } }],
    [{ virtual: { kind: 'file', file: 'C:\\a.vhdx' } }, { bus: 'file-backed', isRemovable: false, usb: null }],
    [{ logicalSectorSize: 4096 }, { physicalSectorSize: 4096 }],
    [{ size: 1e6 }, { volumes: [{ size: 1e6, extents: [{ size: 1e6 }] }] }],
    [{ isSystem: true }, { systemReason: expect.any(String) }],
    [{ isReadOnly: true }, { volumes: [{ isReadOnly: true }] }],
    [{ path: '\\\\.\\PhysicalDrive3' }, { number: 3, volumes: [{ extents: [{ disk: 3 }] }] }],
    [{ partitionStyle: 'tableless' }, { partitions: [], volumes: [{ extents: [{ offset: 0, size: 16 * GIB }] }] }],
    [{ kind: 'optical', number: 2 }, { volumes: [{ kind: 'optical', device: '\\Device\\CdRom2', extents: [] }] }],
    [{ health: { pendingSectors: 3 } }, { health: { status: 'warning', reasons: ['3 sectors could not be read'] } }],
    [{ health: { status: 'failing' } }, { health: { reasons: [expect.any(String)] } }],
  ])('a disk with %j', (overrides, expected) => {
    expect(makeDisk({ volumes: [volumeAt('K')], ...overrides })).toMatchObject(expected);
  });

  test.each([{ state: 'locked' }, { bitLocker: 'locked' }])('a volume with %j has no contents', (overrides) => {
    const locked = { state: 'locked', bitLocker: 'locked', size: null, free: null, fileSystem: null, serial: null };
    expect(makeVolume(overrides)).toMatchObject(locked);
  });
});

test.each([
  [() => makeDisk({ size: 'x' }), '"overrides.size" must be of type number or null. Received "x"'],
  [() => makeDisk({ bus: 'USB' }), /"overrides.bus" must be one of .*usb/],
  [() => makeDisk({ usb: { speed: '480' } }), '"overrides.usb.speed"'],
  [() => makeDisk({ volumes: [null] }), '"overrides.volumes[0]"'],
  [() => makeVolume({ mountPoints: 'K:\\' }), '"overrides.mountPoints" must be of type array'],
  [() => createFake('laptop').plug({ ...makeDisk(), number: '7' }), '"disk.number"'],
])('%s is refused', (call, message) => {
  expect(call).toThrow(message);
});

test('overrides may come from a prototype', async () => {
  expect(makeDisk(Object.create({ name: 'Inherited' })).name).toBe('Inherited');
  const fake = createFake('workstation', Object.create({ elevated: false }));
  await expect(fake.disable(fake.listDisksSync()[2])).rejects.toMatchObject({ code: 'ERR_ACCESS_DENIED' });
});

test('a disk that is plugged in under another number takes its path and extents along', () => {
  const fake = createFake('workstation');
  expect(fake.plug({ ...fake.listDisksSync()[2], number: 7 })).toMatchObject({
    path: '\\\\.\\PhysicalDrive7',
    volumes: [{ mountPoints: ['E:\\'], extents: [{ disk: 7 }] }],
  });
});

test.each(EXAMPLE_NAMES)('each disk of %s, listed with no option and plugged back, is as it was', async (name) => {
  const fake = createFake(name);
  const whole = await fake.scan(EVERYTHING);
  for (const disk of await fake.listDisks({ optical: true })) {
    fake.plug(disk);
    fake.unplug(disk);
    fake.plug(disk);
  }
  expect(await fake.scan(EVERYTHING)).toEqual(whole);
});

test('the examples show health, BitLocker, USB speed and a pool', async () => {
  const disks = EXAMPLE_NAMES.flatMap((name) => createFake(name).listDisksSync(EVERYTHING));
  const statuses = new Set(disks.map(({ health }) => health?.status));
  expect(statuses).toEqual(new Set([undefined, 'ok', 'warning', 'failing']));
  const bitLocker = disks.flatMap(({ volumes }) => volumes.map((volume) => volume.bitLocker));
  expect(bitLocker).toEqual(expect.arrayContaining(['on', 'off', 'locked']));
  expect(disks.map(({ usb }) => usb?.speed)).toEqual(expect.arrayContaining([480, 5000]));
  expect(disks.filter(({ memberOf }) => memberOf?.length)).not.toEqual([]);
});

describe('whatever a test makes and plugs, a scan keeps the invariants', () => {
  const some = (fields) => fc.record(fields, { requiredKeys: [] });
  const size = fc.constantFrom(1000, 2 ** 21, 8 * GIB, 16 * GIB, 2e12);
  const volume = some({
    mountPoints: fc.uniqueArray(fc.constantFrom('C:\\', 'E:\\', 'k:', 'L:\\', 'C:\\mnt'), { maxLength: 2 }),
    state: fc.constantFrom('ready', 'locked', 'unrecognized', 'unknown', 'no-media'),
    label: fc.constant('DATA'),
    size,
    free: size,
    isOffline: fc.boolean(),
  });
  const changes = {
    number: fc.nat(9),
    size,
    hasMedia: fc.boolean(),
    isSystem: fc.boolean(),
    isRemovable: fc.boolean(),
    systemRoles: fc.subarray(['windows', 'page-file']),
    partitionStyle: fc.constantFrom('gpt', 'mbr', 'tableless', 'uninitialized'),
    volumes: fc.array(volume, { maxLength: 5 }),
  };
  const bus = fc.constantFrom('usb', 'sd', 'nvme', 'iscsi', 'file-backed', 'storage-spaces');
  const withVolumes = (given) =>
    given.volumes ? { ...given, volumes: given.volumes.map((it) => makeVolume(it)) } : given;
  const pick = (fake, index) => fake.listDisksSync({ optical: true }).at(index);
  const STEPS = {
    make: (fake, given) => fake.plug(makeDisk(withVolumes(given))),
    change: (fake, index, given) => pick(fake, index) && fake.plug({ ...pick(fake, index), ...withVolumes(given) }),
    unplug: (fake, index) => pick(fake, index) && fake.unplug(pick(fake, index)),
    eject: (fake, index) => pick(fake, index) && fake.eject(pick(fake, index)).catch(() => {}),
  };
  const index = fc.integer({ min: -3, max: 3 });
  const step = fc.oneof(
    fc.tuple(fc.constant('make'), some({ ...changes, bus, kind: fc.constantFrom('disk', 'optical') })),
    fc.tuple(fc.constant('change'), index, some(changes)),
    fc.tuple(fc.constantFrom('unplug', 'eject'), index),
  );

  test.each(EXAMPLE_NAMES)('on %s', (name) => {
    const holds = fc.asyncProperty(fc.array(step, { maxLength: 8 }), async (steps) => {
      const fake = createFake(name);
      for (const [kind, ...args] of steps) {
        await STEPS[kind](fake, ...args);
        const snapshot = await fake.scan(EVERYTHING);
        expect(violationsOf(snapshot)).toEqual([]);
        expect(parseSnapshots(JSON.stringify(snapshot))).toHaveLength(1);
      }
    });
    return fc.assert(holds, { seed: 24, numRuns: 100 });
  });
});
