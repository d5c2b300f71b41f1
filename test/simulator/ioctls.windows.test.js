'use strict';
const simulator = require('.');
const { GENERIC_READ, IOCTL, ask, dwords, ioctl, openError, withHandle } = require('./win32');

const disk = (number) => `\\\\.\\PhysicalDrive${number}`;
const property = (path, id, size) => ask(path, IOCTL.property, size, dwords(id, 0, 0));
const POISONED = 0xcdcdcdcd;

describe('access', () => {
  test('a standard user opens a disk for queries only', () => {
    simulator.load('laptop');
    expect(openError(disk(0))).toBe(0);
    expect(openError(disk(0), { access: GENERIC_READ })).toBe(5);
    expect(ask(disk(0), IOCTL.length).error).toBe(5);
  });

  test('an administrator needs a handle with read access too', () => {
    simulator.load('laptop', { elevated: true });
    expect(ask(disk(0), IOCTL.length).error).toBe(5);
    const { bytes } = withHandle(disk(0), (handle) => ioctl(handle, IOCTL.length), { access: GENERIC_READ });
    expect(bytes.readBigUInt64LE()).toBe(512110190592n);
  });
});

describe('short buffers', () => {
  test.each([
    ['number', disk(0), 11, 122],
    ['geometry', disk(0), 31, 122],
    ['layout', disk(0), 48 + 144 * 4 - 1, 122],
    ['attributes', disk(0), 15, 122],
    ['verify', disk(0), 3, 122],
    ['extents', '\\\\.\\C:', 31, 87],
  ])('%s on %s with %i bytes gives %i, and poisons the buffer and the count', (name, path, size, error) => {
    simulator.load('laptop');
    expect(ask(path, IOCTL[name], size)).toEqual({ error, count: POISONED, bytes: Buffer.alloc(size, 0xcd) });
    expect(ask(path, IOCTL[name], size + 1)).toMatchObject({ error: 0, count: size + 1 });
  });

  test('extents overflow with 32 bytes and the count', () => {
    simulator.load('dynamic-disks');
    const { error, count, bytes } = ask('\\\\.\\E:', IOCTL.extents, 55);
    expect([error, count, bytes.readUInt32LE()]).toEqual([234, 32, 2]);
  });

  test('a property gives its size in the header, and is cut or withheld by its id', () => {
    simulator.load('laptop');
    const whole = property(disk(0), 0);
    expect(property(disk(0), 0, 8).bytes.readUInt32LE(4)).toBe(whole.count);
    expect(property(disk(0), 0, 50)).toMatchObject({ error: 0, count: 50 });
    expect(property(disk(0), 6, 27)).toMatchObject({ error: 0, count: 8 });
    expect(property(disk(0), 6, 7).error).toBe(122);
    expect(ask(disk(0), IOCTL.property, 64, dwords(0, 0)).error).toBe(24);
  });

  test.each([
    ['shortLayoutIs24', () => ask(disk(0), IOCTL.layout, 48).error, 24],
    ['shortExtentsIs122', () => ask('\\\\.\\C:', IOCTL.extents, 8).error, 122],
    ['failureGivesCountZero', () => ask(disk(0), IOCTL.layout, 48).count, 0],
    ['shortDescriptorGivesHeader', () => property(disk(0), 0, 50).count, 8],
    ['shortDescriptorIs234', () => property(disk(0), 0, 50).error, 234],
    ['unsupportedIs50', () => property(disk(0), 2).error, 50],
  ])('the switch %s changes the answer', (name, observe, expected) => {
    simulator.load('laptop');
    expect(observe()).not.toBe(expected);
    simulator.load('laptop', { switches: [name] });
    expect(observe()).toBe(expected);
  });
});

describe('replies', () => {
  test('a GPT layout has its usable range and all 64 attribute bits', () => {
    simulator.load('laptop');
    const { bytes } = ask(disk(0), IOCTL.layout);
    expect([24, 32].map((at) => bytes.readBigUInt64LE(at))).toEqual([34n * 512n, 512110190592n - 67n * 512n]);
    expect(bytes.readBigUInt64LE(48 + 3 * 144 + 64)).toBe(0x8000000000000001n);
  });

  test('a size past 2^53 arrives whole', () => {
    simulator.load({ disks: [{ number: 0, size: 2n ** 62n + 1n }] });
    expect(ask(disk(0), IOCTL.geometry).bytes.readBigUInt64LE(24)).toBe(2n ** 62n + 1n);
  });

  test('an empty slot has a descriptor and an empty extent, but no geometry', () => {
    simulator.load('card-reader');
    const errors = ['geometry', 'layout', 'verify', 'extents', 'writable'].map(
      (name) => ask(disk(3), IOCTL[name]).error,
    );
    expect(errors).toEqual([21, 21, 21, 21, 0]);
    expect(property(disk(3), 0).bytes[10]).toBe(1);
    expect(ask('\\\\.\\H:', IOCTL.extents, 32).bytes).toEqual(dwords(1, 0, 3, 0, 0, 0, 0, 0));
  });

  test('a volume has the number of its partition, and a DVD drive a number of its own kind', () => {
    simulator.load('card-reader');
    expect(ask('\\\\.\\C:', IOCTL.number, 12).bytes).toEqual(dwords(7, 1, 3));
    expect(ask('\\\\.\\CdRom0', IOCTL.number, 12).bytes).toEqual(dwords(2, 0, -1));
    expect(ask('\\\\.\\D:', IOCTL.extents).error).toBe(1);
  });

  test('the NVMe health log needs a protocol block at offset 8', () => {
    simulator.load('laptop');
    const block = [3, 2, 2, 0, 40, 512, 0, 0, 0, 0];
    expect(ask(disk(0), IOCTL.property, 560, dwords(50, 0, ...block)).bytes.readUInt16LE(49)).toBe(335);
    expect(ask(disk(0), IOCTL.property, 560, dwords(50, 0, 0, ...block)).error).toBe(87);
  });
});

describe('faults', () => {
  test('a named fault comes before `all`, and `hex` succeeds with its bytes', () => {
    simulator.load('laptop');
    simulator.setFaults(0, { all: 1117, open: { delayMs: 1 }, geometry: { hex: '010203' } });
    expect(ask(disk(0), IOCTL.geometry, 3)).toEqual({ error: 0, count: 3, bytes: Buffer.from([1, 2, 3]) });
    expect(ask(disk(0), IOCTL.layout).error).toBe(1117);
  });

  test('`openByNumber` leaves the interface path alone', () => {
    const { disks } = simulator.load('laptop');
    simulator.setFaults(0, { openByNumber: 2 });
    expect(openError(disk(0))).toBe(2);
    const id = disks[0].nodes[0].instanceId.replaceAll('\\', '#');
    expect(openError(`\\\\?\\${id}#{53f56307-b6bf-11d0-94f2-00a0c91efb8b}`)).toBe(0);
  });

  test('a reply can grow for ever, or claim more than the buffer holds', () => {
    simulator.load('laptop');
    simulator.mutate('IOCTL_STORAGE_QUERY_PROPERTY', 'grow');
    simulator.mutate({ call: 'IOCTL_DISK_GET_DRIVE_LAYOUT_EX', device: 0 }, 'overcount');
    for (const size of [8, 1000, 100_000])
      expect(property(disk(0), 0, size).bytes.readUInt32LE(4)).toBeGreaterThan(size);
    expect(ask(disk(0), IOCTL.layout, 1000).count).toBeGreaterThan(1000);
  });
});

test.each([
  ['an IOCTL', "win32.ask('//./C:', 0x4d004)", 'IOCTL 0x4D004'],
  ['a function', "win32.call('FindFirstVolumeMountPointW')", 'FindFirstVolumeMountPointW'],
  ['a raw read', "win32.call('ReadFile', win32.open('//./C:').handle)", 'ReadFile on a device or file'],
])('%s that is not modelled ends the process', async (_, code, name) => {
  const script = `const win32 = require(${JSON.stringify(require.resolve('./win32'))}); ${code}`;
  const run = await simulator.runChild('laptop', ['-e', script]);
  expect(run).toMatchObject({ status: 70, stderr: `simulator: ${name} is not modelled\n` });
});
