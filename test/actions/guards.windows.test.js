'use strict';
// Every action refuses a device that is stale, silent or the system's, before any changing call.
const api = require('../..');
const actions = require('win-disks/actions');
const simulator = require('../simulator');
const { changingDuring, diskNow, expectRefusal, swapCard, volumeNow } = require('../support/acting');

const stick = (options) => simulator.usbStick({ number: 1, letter: 'E', id: 1, hasSerial: false, ...options });
const replaceStick = (options) => () => {
  simulator.unplug(1);
  simulator.plug(stick(options));
};
const updateFileSystem = (keys) =>
  simulator.update('E:\\', ({ fileSystem }) => ({ fileSystem: { ...fileSystem, ...keys } }));

beforeEach(() => {
  simulator.load('laptop', { elevated: true });
  simulator.plug(stick());
});

describe.each([
  ['eject', diskNow, [1, 0], (disk, options) => actions.eject(disk, options)],
  ['eject of the medium', diskNow, [1, 0], (disk, options) => actions.eject(disk, { ...options, what: 'medium' })],
  ['disable', diskNow, [1, 0], (disk, options) => actions.disable(disk, options)],
  ['verifyDisk', diskNow, [1, 0], async (disk, options) => void (await api.verifyDisk(disk, options))],
  ['lockDisk', diskNow, [1, 0], async (disk, options) => (await actions.lockDisk(disk, options)).release()],
  [
    'addMountPoint',
    volumeNow,
    ['E:\\', 'C:\\'],
    (volume, options) => actions.addMountPoint(volume, 'C:\\mnt', options),
  ],
  [
    'removeMountPoint',
    volumeNow,
    ['E:\\', 'C:\\'],
    (volume, options) => actions.removeMountPoint(volume, volume.mountPoints[0], options),
  ],
])('%s', (_, find, [theStick, theSystem], act) => {
  test.each([
    ['it is unplugged', () => simulator.unplug(1)],
    ['another stick has its number and letter', replaceStick({ id: 2, hasSerial: true })],
    ['a twin with no serial has its port too', replaceStick({ id: 2 })],
    ['it came back under another number', replaceStick({ number: 4, port: 1 })],
    ['its medium is another with the same table', () => updateFileSystem({ serial: 'AAAA-BBBB' })],
    ['its medium was taken out', () => simulator.removeMedia(1)],
    ['it no longer says what it holds', () => simulator.setFaults('E:\\', { fileSystem: 1117 })],
  ])('ERR_STALE when %s', async (_, change) => {
    const target = await find(theStick);
    change();
    await expectRefusal(() => act(target), 'ERR_STALE');
  });

  test.each([
    ['a twin takes its port', replaceStick({ id: 2 })],
    ['its medium is swapped', () => swapCard(1)],
    ['it is unplugged', () => simulator.unplug(1)],
  ])('ERR_STALE when %s after it has answered, while the scan waits for the system', async (_, change) => {
    const target = await find(theStick);
    const changeOnceAsked = async () => {
      const isAsked = (name) => simulator.calls().some(({ call, error }) => call === name && error !== null);
      await simulator.waitFor(({ openHandles }) => isAsked('GetDiskFreeSpaceW') && openHandles === 0);
      change();
    };
    await expectRefusal(
      changingDuring({ call: 'NtQuerySystemInformation' }, changeOnceAsked, () => act(target)),
      'ERR_STALE',
    );
  });

  test('a new label or less free space is not stale', async () => {
    const target = await find(theStick);
    updateFileSystem({ label: 'RENAMED', free: 1 });
    await expect(act(target)).resolves.toBeUndefined();
  });

  test("ERR_SYSTEM_DISK for Windows' own, whatever the caller's object says", async () => {
    const target = { ...(await find(theSystem)), isSystem: false, systemRoles: [] };
    await expectRefusal(() => act(target), 'ERR_SYSTEM_DISK');
  });

  test.each([
    ['it has since got a page file', () => simulator.configure({ pageFiles: ['E:\\pagefile.sys'] })],
    ['the page files are unknown', () => simulator.configure({ faults: { pageFiles: 5 } })],
    ['the boot loader is unknown', () => simulator.configure({ faults: { systemPartition: 5 } })],
  ])('ERR_SYSTEM_DISK when %s', async (_, change) => {
    const target = await find(theStick);
    change();
    await expectRefusal(() => act(target), 'ERR_SYSTEM_DISK');
  });

  test('ERR_TIMEOUT when it cannot be checked in time', async () => {
    const target = await find(theStick);
    simulator.setFaults('E:\\', { fileSystem: 'hang' });
    const error = await expectRefusal(() => act(target, { timeout: 1000 }), 'ERR_TIMEOUT');
    expect(error.message).toMatch(/Nothing was changed/);
  });

  test('an aborted signal makes no call at all', async () => {
    const [target, reason] = [await find(theStick), new Error('no')];
    simulator.resetCounters();
    await expect(act(target, { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
    expect(simulator.counters().calls).toBe(0);
  });
});

test.each(['eject', 'disable'])(
  '%s refuses any disk while the Windows volume will not say where it lies',
  async (name) => {
    const disk = await diskNow(1);
    simulator.setFaults('C:\\', { extents: 1117 });
    await expectRefusal(() => actions[name](disk), 'ERR_SYSTEM_DISK');
  },
);

describe.each([[[]], [['removalRelationsAbsent']]])('a pool member (switches: %j)', (switches) => {
  const MEMBER = 2;
  const expectPoolRefusal = async (action) =>
    expect((await expectRefusal(action, 'ERR_SYSTEM_DISK')).message).toMatch(/Storage Spaces pool/);
  let member;

  // The member shares a USB enclosure with disk 7.
  beforeEach(async () => {
    const { disks } = simulator.load('details/storage-spaces', { elevated: true, switches });
    const bay = simulator.usbStick({ number: 7, letter: 'K' });
    const nodes = [{ ...disks[MEMBER].nodes[0], removalPolicy: 3 }, ...bay.disk.nodes.slice(1)];
    simulator.unplug(MEMBER);
    simulator.plug({ disk: { ...disks[MEMBER], nodes } });
    simulator.plug(bay);
    member = (await api.listDisks({ pooled: true })).find(({ number }) => number === MEMBER);
  });

  test.each(['eject', 'disable'])("is refused by %s, whatever the caller's object says", (name) =>
    expectPoolRefusal(() => actions[name]({ ...member, memberOf: null })),
  );

  test('is refused by enable', () => expectPoolRefusal(() => actions.enable(member.instanceId)));

  test('keeps the device that carries it', async () => {
    const neighbour = await diskNow(7);
    await expectPoolRefusal(() => actions.eject(neighbour, { what: 'device' }));
    await expectPoolRefusal(() => actions.eject(neighbour));
  });
});

test('a letter that passes to another stick at the last moment stays with that stick', async () => {
  simulator.plug(simulator.usbStick({ number: 2, letter: 'F' }));
  const volume = await volumeNow('E:\\');
  const passLetter = () => {
    simulator.setMountPoints('E:\\', ['X:\\']);
    simulator.setMountPoints('F:\\', ['E:\\']);
  };
  const secondAsking = { call: 'GetVolumeInformationW', device: volume.device, skip: 1 };
  await expectRefusal(
    changingDuring(secondAsking, passLetter, () => actions.removeMountPoint(volume, 'E:')),
    'ERR_STALE',
  );
});

test('the boot loader keeps its mount points, and the recovery volume beside it may get one', async () => {
  const [loader, recovery] = [
    await volumeNow('\\Device\\HarddiskVolume1'),
    await volumeNow('\\Device\\HarddiskVolume4'),
  ];
  await expectRefusal(() => actions.addMountPoint(loader, 'S:'), 'ERR_SYSTEM_DISK');
  await actions.addMountPoint(recovery, 'R:');
  expect((await volumeNow('R:\\')).path).toBe(recovery.path);
});

test.each([
  ['eject', () => [1]],
  ['eject', () => [{}]],
  ['eject', ({ disks }) => [disks[1], { what: 'all' }]],
  ['lockDisk', ({ disks }) => [{ ...disks[1], volumes: [null] }]],
  ['lockDisk', ({ disks }) => [disks[1], { protect: 'C:\\image.img' }]],
  ['verifyDisk', ({ disks }) => [disks[1], { protect: [1] }]],
  ['verifyDisk', () => []],
  ['verifyDisk', ({ disks }) => [disks[1], { protects: ['E:\\image.img'] }]],
  ['lockDisk', ({ disks }) => [disks[1], { Protect: ['E:\\image.img'] }]],
  ['disable', () => [null]],
  ['disable', ({ volumes }) => [volumes[1]]],
  ['enable', () => ['']],
  ['enable', () => ['USB\\A\0B']],
  ['enable', ({ disks }) => [disks[1]]],
  ['addMountPoint', ({ disks }) => [disks[1], 'X:']],
  ['addMountPoint', ({ volumes }) => [volumes[1], 'X']],
  ['addMountPoint', ({ volumes }) => [volumes[1], 'C:mnt']],
  ['addMountPoint', ({ volumes }) => [volumes[1], '\\\\nas\\share\\mnt']],
  ['removeMountPoint', ({ volumes }) => [volumes[1]]],
])('%s rejects bad arguments (%#) before any call', async (name, argumentsFrom) => {
  const given = argumentsFrom(await api.scan());
  simulator.resetCounters();
  await expect((actions[name] ?? api[name])(...given)).rejects.toMatchObject({ name: 'TypeError' });
  expect(simulator.counters().calls).toBe(0);
});

test('the main entry point neither exports nor loads an action', async () => {
  const script = `const api = require(process.cwd());
    api.scan({ health: true }).then(() => api.locate('C:')).then(() => api.watch().close()).then(() =>
      console.log(JSON.stringify([...Object.keys(api), ...Object.keys(require.cache)])))`;
  const names = JSON.parse((await simulator.runChild('laptop', ['-e', script])).stdout);
  expect(names).toContain('listDisks');
  expect(names.filter((name) => /dist.actions|^(eject|lockDisk|disable|enable|\w+MountPoint)$/.test(name))).toEqual([]);
});
