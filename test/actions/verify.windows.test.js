'use strict';
// The guards that verifyDisk shares with the actions are in guards.windows.test.js.
const fc = require('fast-check');
const { disksUnder, listDisks, verifyDisk } = require('../..');
const { lockDisk } = require('win-disks/actions');
const { stacks } = require('../scan/random-stacks');
const simulator = require('../simulator');
const { diskNow, expectRefusal } = require('../support/acting');
const { PATIENT, hasHang } = require('../support/patience');

const machines = [...simulator.machineNames(), ...simulator.machineNames('field')];

test.each(machines.filter((name) => !hasHang(simulator.readMachine(name))))(
  'on %s it says of each disk what a whole scan says',
  async (name) => {
    simulator.load(name);
    for (const disk of await listDisks({ ...PATIENT, optical: true, pooled: true })) {
      const outcome = await verifyDisk(JSON.parse(JSON.stringify(disk)), PATIENT).catch(({ code }) => code);
      expect(outcome).toEqual(disk.isSystem || disk.memberOf ? 'ERR_SYSTEM_DISK' : disk);
    }
    expect(simulator.counters().changingCalls).toBe(0);
  },
);

test('on random stacks it says what whole scans say, whichever call is slow', async () => {
  const calls = fc.constantFrom('open', 'nodes', 'descriptor', 'wwn', 'layout', 'backingFile', 'extents');
  const agrees = async ({ machine }, call, slowAt, protectedAt) => {
    simulator.load(machine);
    const pick = (items, at) => items[at % items.length];
    const protect = [
      `${pick(
        machine.volumes.flatMap(({ mountPoints }) => mountPoints),
        protectedAt,
      )}image.img`,
    ];
    const disks = await listDisks({ ...PATIENT, pooled: true });
    const under = (await disksUnder(protect[0], PATIENT)).map(({ instanceId }) => instanceId);
    const expected = disks.map(({ isSystem, memberOf, instanceId }) => {
      if (isSystem || memberOf) return 'ERR_SYSTEM_DISK';
      return under.includes(instanceId) ? 'ERR_PROTECTED' : instanceId;
    });

    // Long enough for a partial scan to go on without the device.
    const slow = call === 'extents' ? pick(machine.volumes, slowAt).device : pick(machine.disks, slowAt).number;
    simulator.setFaults(slow, { [call]: { delayMs: 250 } });
    const outcomes = await Promise.allSettled(disks.map((disk) => verifyDisk(disk, { ...PATIENT, protect })));
    expect(outcomes.map(({ value, reason }) => value?.instanceId ?? reason.code)).toEqual(expected);
  };
  await fc.assert(fc.asyncProperty(stacks, calls, fc.nat(), fc.nat(), agrees), {
    seed: 19,
    numRuns: 15,
    endOnFailure: true,
  });
});

test('it gives the disk as it is now, and sends no other disk a command', async () => {
  simulator.load('workstation');
  const stick = await diskNow(2);
  simulator.relabel('E:\\', 'RENAMED');
  simulator.startLog();
  expect((await verifyDisk(stick)).volumes).toMatchObject([{ label: 'RENAMED' }]);
  expect(new Set(simulator.calls().flatMap(({ commandTo }) => commandTo ?? []))).toEqual(new Set(['PhysicalDrive2']));
});

test('any characters in a name are no difference', async () => {
  simulator.load('field/closed-efi');
  simulator.update(1, ({ descriptor, layout }) => ({
    descriptor: { ...descriptor, serial: '\t\n"\\n\\u\x01\x7f\xff/' },
    layout: { ...layout, entries: layout.entries.map((entry) => ({ ...entry, name: 'Фото \u{1f4f7}\ud800\u2028\b' })) },
  }));
  const disk = await diskNow(1);
  expect(await verifyDisk(disk)).toEqual(disk);
});

describe('a card of the same size is another', () => {
  const fileSystem = { name: 'FAT32', label: '', serial: '1111-1111', size: 2 ** 30, free: 0, cluster: 4096 };
  const tableOf = (size) => ({
    style: 'mbr',
    id: '00000000',
    entries: [{ number: 1, offset: 2 ** 20, size, type: '83' }, null, null, null],
  });

  test.each([
    ['by its file system, where the first had none', {}, { fileSystem }],
    ['by its partitions', { layout: tableOf(2 ** 29), extents: [] }, { layout: tableOf(2 ** 28), extents: [] }],
  ])('%s', async (_, first, second) => {
    simulator.load('card-reader');
    simulator.insertMedia(0, { size: 2 ** 30, ...first });
    const card = await diskNow(0);
    expect(await verifyDisk(card)).toEqual(card);
    simulator.insertMedia(0, { size: 2 ** 30, ...second });
    await expectRefusal(() => verifyDisk(card), 'ERR_STALE');
  });
});

describe.each([
  ['verifyDisk', verifyDisk],
  ['lockDisk', async (...given) => (await lockDisk(...given)).release()],
])('protect, in %s', (_, act) => {
  const VHD = {
    nodes: [
      { instanceId: 'SCSI\\DISK&VEN_MSFT&PROD_VIRTUAL_DISK\\2&1F4ADFFE&0&000001' },
      { instanceId: '{8E7BD593-6E6C-4C52-86A6-77175494DD8E}\\MSVHDHBA\\1&3030E83&0&01', service: 'vhdmp' },
    ],
    descriptor: { vendor: 'Msft', product: 'Virtual Disk', busType: 15 },
  };
  const UNKNOWN_DRIVER = {
    nodes: [{ instanceId: 'X\\DISK\\0' }, { instanceId: 'ROOT\\SCSIADAPTER\\0000', service: 'x' }],
    descriptor: { busType: 1 },
  };
  const plugK = (keys) => {
    const { disk, volumes } = simulator.usbStick({ number: 2, letter: 'K' });
    simulator.plug({ disk: { ...disk, ...keys }, volumes });
  };
  let stick;

  beforeEach(async () => {
    simulator.load('laptop', { elevated: true });
    simulator.plug(simulator.usbStick({ number: 1, letter: 'G' }));
    stick = await diskNow(1);
  });

  test.each([
    ['on it', 'G:\\not there yet.img', () => {}],
    ['on it, as a URL', new URL('file:///G:/a.img'), () => {}],
    ['behind a junction', 'C:\\link\\a.img', () => simulator.configure({ links: { 'C:\\link': 'G:\\images' } })],
    ['in a VHD on it', 'K:\\a.img', () => plugK({ ...VHD, backingFile: 'G:\\a.vhdx' })],
    ["on an unknown driver's disk", 'K:\\a.img', () => plugK(UNKNOWN_DRIVER)],
    [
      'on a volume that will not say where it lies',
      'K:\\a.img',
      () => (plugK(), simulator.setFaults('K:\\', { extents: 5 })),
    ],
    ['on a share of this machine', '\\\\localhost\\G$\\a.img', () => {}],
  ])('refuses a path %s', async (_, path, prepare) => {
    prepare();
    const { message } = await expectRefusal(() => act(stick, { protect: ['C:\\safe', path] }), 'ERR_PROTECTED');
    expect(message).toMatch(/\.img/);
  });

  test.each([
    ['on another stick', 'K:\\a.img', () => plugK()],
    ['in a VHD on another disk', 'K:\\a.img', () => plugK({ ...VHD, backingFile: 'C:\\a.vhdx' })],
    ['on another machine', '\\\\nas\\images\\a.img', () => {}],
  ])('allows a path %s', async (_, path, prepare) => {
    prepare();
    await expect(act(stick, { protect: [path] }).then(() => 'allowed')).resolves.toBe('allowed');
  });

  test('refuses a path that leads nowhere', () =>
    expectRefusal(() => act(stick, { protect: ['Q:\\a.img'] }), 'ERR_NOT_FOUND'));
});
