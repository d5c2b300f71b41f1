'use strict';
const { scan } = require('../..');
const simulator = require('../simulator');
const { struct, u16, u32, u64 } = require('../simulator/encode/bytes');
const { EVERYTHING, problemsIn, startOn, volumeAt } = require('../support/scans');
const { changedDevices, mixedMachine, nameOf } = require('../support/sweep');

const PAST_EXACT = 2n ** 53n;
const NEGATIVE = 2n ** 64n - 512n;
const badReply = (call) => ({ code: 'bad-reply', call, win32: null, message: expect.stringContaining(call) });

const geometry = (size, sectorSize = 512) => struct(32, { 8: u32(12), 20: u32(sectorSize), 24: u64(size) });
const layout = ({ style = 0, count = 1, slots = 1, offset = 512, size = 512 }) =>
  struct(48 + 144 * slots, { 0: u32(style), 4: u32(count), 56: u64(offset), 64: u64(size), 80: Buffer.of(7) });
const extents = ({ count = 1, slots = 1, offset = 512, size = 512 }) =>
  struct(8 + 24 * slots, { 0: u32(count), 8: u32(1), 16: u64(offset), 24: u64(size) });

let healthy;
beforeEach(async () => (healthy = await startOn(mixedMachine())));

async function scanWith(device, fault, bytes) {
  simulator.setFaults(device, { [fault]: { hex: bytes.toString('hex') } });
  return scan(EVERYTHING);
}

describe.each([
  {
    fault: 'geometry',
    call: 'IOCTL_DISK_GET_DRIVE_GEOMETRY_EX',
    unknown: { size: null },
    usable: geometry(2 ** 34),
    replies: {
      'cut short': geometry(2 ** 34).subarray(0, 31),
      'a size past 2^53': geometry(PAST_EXACT),
      'a negative size': geometry(NEGATIVE),
      'no size, though it has a table': geometry(0),
      'sectors of no size': geometry(2 ** 34, 0),
      'sectors of 2 MiB': geometry(2 ** 34, 2 ** 21),
    },
  },
  {
    fault: 'layout',
    call: 'IOCTL_DISK_GET_DRIVE_LAYOUT_EX',
    unknown: { partitionStyle: null, partitions: [], unallocated: [] },
    usable: layout({ count: 16_384, slots: 16_384 }),
    replies: {
      'cut short': layout({}).subarray(0, 47),
      'a count past the bytes': layout({ count: 2 }),
      'a count that overflows': layout({ count: 2 ** 32 - 1 }),
      'more slots than the limit': layout({ count: 16_385, slots: 16_385 }),
      'an unknown style': layout({ style: 3 }),
      'partitions but no table': layout({ style: 2 }),
      'an offset past 2^53': layout({ offset: PAST_EXACT }),
      'an end past 2^53': layout({ offset: PAST_EXACT - 1n }),
      'a negative length': layout({ size: NEGATIVE }),
    },
  },
  {
    fault: 'number',
    call: 'IOCTL_STORAGE_GET_DEVICE_NUMBER',
    unknown: { number: null, path: null },
    usable: struct(12, { 0: u32(7), 4: u32(1) }),
    replies: { 'cut short': Buffer.alloc(11), "a DVD drive's": struct(12, { 0: u32(2) }) },
  },
  {
    fault: 'descriptor',
    call: 'StorageDeviceProperty',
    unknown: { model: null, bus: 'unknown' },
    usable: struct(40, { 4: u32(40) }),
    replies: { 'a header alone': struct(8, { 4: u32(40) }), 'a size of 4 GiB': struct(8, { 4: u32(2 ** 32 - 1) }) },
  },
  {
    fault: 'alignment',
    call: 'StorageAccessAlignmentProperty',
    unknown: { physicalSectorSize: null },
    usable: struct(28, { 4: u32(28), 16: u32(512), 20: u32(4096) }),
    replies: { 'sectors that do not divide': struct(28, { 4: u32(28), 16: u32(4096), 20: u32(512) }) },
  },
])("a disk's $fault", ({ fault, call, unknown, usable, replies }) => {
  test('is believed when it can be true', async () => {
    expect(problemsIn(await scanWith(1, fault, usable))).toEqual([]);
  });

  test.each(Object.entries({ 'no bytes': Buffer.alloc(0), ...replies }))('%s is one bad reply', async (_, bytes) => {
    const snapshot = await scanWith(1, fault, bytes);
    const stick = snapshot.disks.find(({ usb }) => usb);
    expect(stick).toMatchObject({ ...unknown, isReadOnly: false, problems: [badReply(call)] });
    expect(changedDevices(healthy, snapshot).map(nameOf)).toEqual(['PhysicalDrive1']);
  });
});

test.each(
  Object.entries({
    'no bytes': Buffer.alloc(0),
    'a count past the bytes': extents({ count: 2 }),
    'a count that overflows': extents({ count: 2 ** 32 - 1 }),
    'more extents than the limit': extents({ count: 16_385, slots: 16_385 }),
    'an offset past 2^53': extents({ offset: PAST_EXACT }),
    'a negative length': extents({ size: NEGATIVE }),
  }),
)("a volume's extents: %s is one bad reply, and ties it to no disk", async (_, bytes) => {
  const snapshot = await scanWith('E:', 'extents', bytes);
  const problems = [badReply('IOCTL_VOLUME_GET_VOLUME_DISK_EXTENTS')];
  expect(volumeAt(snapshot, 'E:\\')).toMatchObject({ extents: [], label: 'STICK1', problems });
  expect(snapshot.disks[1].volumes).toEqual([]);
});

test.each([
  ['an offset past the reply', 4000, 'Acme\0'],
  ['an offset that wraps', 2 ** 32 - 1, 'Acme\0'],
  ['an offset inside the header', 4, 'Acme\0'],
  ['no terminator', 46, 'Acme'],
  ['more characters than the limit', 46, `${'A'.repeat(32_768)}\0`],
])('a descriptor string with %s is null, and the others stand', async (_, vendorAt, vendor) => {
  const size = 46 + vendor.length;
  const fields = { 4: u32(size), 12: u32(vendorAt), 16: u32(40), 28: u32(7), 40: Buffer.from(`Stick\0${vendor}`) };
  const { disks } = await scanWith(1, 'descriptor', struct(size, fields));
  expect(disks[1]).toMatchObject({ vendor: null, model: 'Stick', bus: 'usb', problems: [] });
});

test('a health log at an offset past the reply is a bad reply', async () => {
  const { disks } = await scanWith(0, 'health', struct(560, { 24: u32(2 ** 32 - 8), 28: u32(512) }));
  expect(disks[0].problems).toContainEqual(badReply('StorageDeviceProtocolSpecificProperty'));
});

test('more temperature sensors than bytes is a bad reply', async () => {
  const { disks } = await scanWith(1, 'health', struct(516, { 4: u32(516), 12: u16(100), 26: u16(35) }));
  expect(disks[1]).toMatchObject({
    health: { temperature: null },
    problems: [badReply('StorageDeviceTemperatureProperty')],
  });
});

test.each([
  ['a cycle of parents', (nodes) => [...nodes, nodes[1]]],
  ['200 parents', (nodes) => [...nodes, ...Array.from({ length: 200 }, (_, at) => ({ instanceId: `ACPI\\X\\${at}` }))]],
])('%s is a bad reply where the whole chain is read, and the device is still known', async (_, lengthen) => {
  const details = { ...EVERYTHING, details: true };
  const stick = (await scan(details)).disks[1];
  simulator.update(1, ({ nodes }) => ({ nodes: lengthen(nodes) }));
  expect((await scan(details)).disks[1]).toEqual({ ...stick, problems: [badReply('CM_Get_Parent')] });
  expect((await scan(EVERYTHING)).disks[1]).toEqual(healthy.disks[1]);
});

test('a cycle of parents below any controller is a bad reply to a plain scan', async () => {
  const filters = ['A', 'B', 'A'].map((name) => ({ instanceId: `FILTER\\${name}\\0` }));
  simulator.update(1, ({ nodes }) => ({ nodes: [nodes[0], ...filters] }));
  expect((await scan(EVERYTHING)).disks[1]).toMatchObject({ model: 'Stick', problems: [badReply('CM_Get_Parent')] });
});
