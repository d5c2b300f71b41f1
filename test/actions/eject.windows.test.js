'use strict';
const { listDisks } = require('../..');
const { eject } = require('win-disks/actions');
const simulator = require('../simulator');
const { attempt, diskNow, expectRefusal, plugSecondVolume, plugSlotBeside } = require('../support/acting');

const [REMOVE, LOCK, DISMOUNT] = ['CM_Request_Device_EjectW', 'FSCTL_LOCK_VOLUME', 'FSCTL_DISMOUNT_VOLUME'];
const [ALLOW, EJECT] = ['IOCTL_STORAGE_MEDIA_REMOVAL', 'IOCTL_STORAGE_EJECT_MEDIA'];
/** Ends the tries on a busy disk early. */
const BRIEFLY = { timeout: 3000 };
const numbers = async () => (await listDisks()).map(({ number }) => number);
const ejecting = async (number, options) => {
  const disk = await diskNow(number);
  return attempt(() => eject(disk, options));
};

describe('a stick', () => {
  beforeEach(() => simulator.load('workstation'));

  test('is removed whole, without admin rights, also when passed as JSON', async () => {
    const disk = JSON.parse(JSON.stringify(await diskNow(2)));
    expect(await attempt(() => eject(disk))).toMatchObject({ error: null, steps: [REMOVE] });
    expect(await numbers()).toEqual([0, 1, 3]);
  });

  test.each([
    ['a USB hard disk', 1],
    ['a composite device', 2],
  ])('so is %s', async (_, number) => {
    simulator.load('usb-devices');
    expect(await ejecting(number)).toMatchObject({ error: null, steps: [REMOVE] });
    expect(await numbers()).not.toContain(number);
  });

  describe.each([[[]], [['vetoReportsSuccess']]])('vetoed (switches: %j)', (switches) => {
    test.each([
      [3, 'indexer.exe', { kind: 'application', name: 'indexer.exe' }],
      [4, 'WSearch', { kind: 'service', name: 'WSearch' }],
      [5, 'STORAGE\\Volume\\1', { kind: 'open-handle', name: 'STORAGE\\Volume\\1' }],
      [9, '', { kind: 'power', name: null }],
    ])('with type %i gives ERR_BUSY', async (type, name, veto) => {
      simulator.load('workstation', { switches });
      simulator.update(2, { veto: { type, name } });
      expect((await ejecting(2, BRIEFLY)).error).toMatchObject({
        code: 'ERR_BUSY',
        veto,
        message: expect.stringContaining(veto.kind),
      });
      expect(await numbers()).toContain(2);
    });
  });

  test('is asked again when a handle is about to close', async () => {
    simulator.update(2, { veto: { type: 2, name: '', times: 2 } });
    expect(await ejecting(2)).toMatchObject({ error: null, steps: [REMOVE, REMOVE, REMOVE] });
  });

  test('needs elevation in a remote session', async () => {
    simulator.configure({ remoteSession: true });
    expect((await ejecting(2)).error).toMatchObject({
      code: 'ERR_ACCESS_DENIED',
      message: expect.stringMatching(/elevation/),
    });
  });

  test('is not held up by a hung device elsewhere', async () => {
    const disk = await diskNow(2);
    simulator.setFaults(3, { all: 'hang' });
    simulator.setFaults('F:\\', { all: 'hang' });
    expect(await attempt(() => eject(disk, { timeout: 3_600_000 }))).toMatchObject({ error: null, steps: [REMOVE] });
  });

  test('that is built into a dock does not take the dock with it', async () => {
    const { disk, volumes } = simulator.usbStick({ number: 7, port: 9, letter: 'K' });
    disk.nodes[1].capabilities = 0x10;
    disk.nodes.splice(2, 0, { instanceId: 'USB\\VID_1209&PID_0002\\DOCK', service: 'USBHUB3', capabilities: 0x94 });
    simulator.plug({ disk, volumes });
    const listed = await diskNow(7);
    await expectRefusal(() => eject(listed, { what: 'device' }), 'ERR_NOT_REMOVABLE');
    expect((await ejecting(7)).steps).not.toContain(REMOVE);
  });

  test('on a port that is called internal gives up its medium', async () => {
    simulator.load('laptop');
    simulator.plug(simulator.usbStick({ number: 7, letter: 'K', isPortInternal: true }));
    expect(await ejecting(7)).toMatchObject({ error: null, steps: [LOCK, DISMOUNT, ALLOW, EJECT] });
    expect((await diskNow(7)).hasMedia).toBe(false);
  });

  test('that fails in a way of its own keeps the number in the message', async () => {
    simulator.setFaults(2, { eject: 0x1d });
    expect((await ejecting(2)).error).toMatchObject({
      code: 'ERR_WIN32',
      message: expect.stringMatching(/29 \(0x1d\)/),
    });
  });

  test('gives up its medium alone on request', async () => {
    expect(await ejecting(2, { what: 'medium' })).toMatchObject({ error: null, steps: [LOCK, DISMOUNT, ALLOW, EJECT] });
  });

  test('is left alone if the system uses another disk of the same device', async () => {
    simulator.configure({ pageFiles: ['E:\\pagefile.sys'] });
    plugSlotBeside(2, 7);
    const disk = await diskNow(7);
    expect(disk.isSystem).toBe(false);
    await expectRefusal(() => eject(disk, { what: 'device' }), 'ERR_SYSTEM_DISK');
  });
});

describe('a card', () => {
  beforeEach(() => simulator.load('card-reader'));

  test('is ejected with every volume locked first, and the reader and its other slot stay', async () => {
    plugSlotBeside(0, 7);
    plugSecondVolume();
    expect(await ejecting(0)).toMatchObject({ error: null, steps: [LOCK, LOCK, DISMOUNT, DISMOUNT, ALLOW, EJECT] });
    expect((await listDisks()).map(({ number, hasMedia }) => [number, hasMedia])).toEqual([
      [0, false],
      [1, true],
      [3, false],
      [7, true],
    ]);
  });

  test('is told from a stick by a second slot, whatever its name', async () => {
    simulator.load('workstation');
    plugSlotBeside(2, 7);
    expect((await ejecting(2)).steps).toContain(EJECT);
  });

  test('takes its reader with it on request', async () => {
    expect(await ejecting(0, { what: 'device' })).toMatchObject({ error: null, steps: [REMOVE] });
  });

  test.each([[[]], [['failedLockIs32']]])('with an open file is never dismounted (switches: %j)', async (switches) => {
    simulator.load('card-reader', { switches });
    plugSecondVolume({ openFiles: 1 });
    const { error, steps } = await ejecting(0, BRIEFLY);
    expect(error).toMatchObject({
      code: 'ERR_BUSY',
      veto: { kind: 'open-handle', name: expect.stringContaining('22222222') },
    });
    expect(new Set(steps)).toEqual(new Set([LOCK]));
  });

  test.each([
    [LOCK, [LOCK]],
    [DISMOUNT, [LOCK, DISMOUNT]],
    [ALLOW, [LOCK, DISMOUNT, ALLOW]],
    [EJECT, [LOCK, DISMOUNT, ALLOW, EJECT]],
  ])('a failure or a hang at %s is the last step, and releases the lock', async (call, steps) => {
    simulator.fail({ call, times: 1 }, 1117);
    expect(await ejecting(0)).toMatchObject({ error: { code: 'ERR_WIN32', call, win32: 1117 }, steps });

    simulator.block(call);
    const { error } = await ejecting(0, { timeout: 1500 });
    expect(error).toMatchObject({ code: 'ERR_TIMEOUT', call, message: expect.stringMatching(/outcome is unknown/) });
    simulator.release();
    await simulator.waitFor(({ openHandles, locks }) => openHandles + locks === 0);
    expect(simulator.counters().changingCalls).toBe(steps.length);
  });

  test('an abort stops it after the step in flight', async () => {
    const [disk, controller, reason] = [await diskNow(0), new AbortController(), new Error('enough')];
    simulator.block(LOCK);
    const outcome = attempt(() => eject(disk, { signal: controller.signal }));
    await simulator.waitFor(({ hungCalls }) => hungCalls === 1);
    controller.abort(reason);
    expect((await outcome).error).toBe(reason);
    simulator.release();
    await simulator.waitFor(({ openHandles }) => openHandles === 0);
    expect(simulator.counters()).toMatchObject({ changingCalls: 1, locks: 0 });
  });

  test('that another program has locked in gives ERR_BUSY', async () => {
    simulator.update(0, { removalPrevented: true });
    expect((await ejecting(0)).error.code).toBe('ERR_BUSY');
  });

  test('in a reader with no latch is ejected all the same', async () => {
    simulator.fail(ALLOW, 1);
    expect(await ejecting(0)).toMatchObject({ error: null, steps: [LOCK, DISMOUNT, ALLOW, EJECT] });
  });

  test.each([
    [{ open: 'hang' }, 'ERR_TIMEOUT'],
    [{ open: 5 }, 'ERR_BUSY'],
  ])('stays while a volume that may be on it has the fault %j', async (faults, code) => {
    const disk = await diskNow(0);
    plugSecondVolume({ faults });
    await expectRefusal(() => eject(disk, BRIEFLY), code);
  });

  test('an empty slot needs nothing', async () => {
    expect(await ejecting(3)).toMatchObject({ error: null, steps: [] });
  });

  test('an empty tray opens', async () => {
    const drive = await diskNow(0, 'optical');
    expect(await attempt(() => eject(drive))).toMatchObject({ error: null, steps: [ALLOW, EJECT] });
  });

  test('a disc leaves its drive behind', async () => {
    simulator.insertMedia('CdRom0', {
      size: 2 ** 29,
      fileSystem: { name: 'UDF', label: 'FILM', serial: '3333-4444', size: 2 ** 29, free: 0 },
    });
    const drive = await diskNow(0, 'optical');
    expect(await attempt(() => eject(drive))).toMatchObject({ error: null, steps: [LOCK, DISMOUNT, ALLOW, EJECT] });
    expect((await diskNow(0, 'optical')).hasMedia).toBe(false);
  });
});

describe('a card in a built-in SD slot', () => {
  const card = () => simulator.sdCard({ number: 1, letter: 'E' });
  const removed = () => simulator.calls().flatMap(({ call, argument }) => (call === REMOVE ? argument : []));
  beforeEach(() => simulator.load('laptop'));

  test.each([undefined, 'medium', 'device'])('is removed by its own node (what: %s)', async (what) => {
    simulator.plug(card());
    expect(await ejecting(1, { what })).toMatchObject({ error: null, steps: [REMOVE] });
    expect(removed()).toEqual([card().disk.nodes[1].instanceId]);
    expect(await numbers()).toEqual([0]);
  });

  test.each([undefined, 'device'])('never takes the controller with it (what: %s)', async (what) => {
    const { disk, volumes } = card();
    disk.nodes[1].capabilities = 0;
    simulator.plug({ disk, volumes });
    const { error, steps } = await ejecting(1, { what });
    expect(error).toMatchObject({ name: 'DiskError' });
    expect(steps).not.toContain(REMOVE);
  });

  test("under a vendor's own driver gives up its medium", async () => {
    const { disk, volumes } = card();
    disk.nodes.splice(0, 2, { ...disk.nodes[0], instanceId: 'SCSI\\DISK&VEN_RSPER&PROD_RTS5208LUN0\\0000' });
    simulator.plug({ disk, volumes });
    const listed = await diskNow(1);
    await expectRefusal(() => eject(listed, { what: 'device' }), 'ERR_NOT_REMOVABLE');
    expect(await ejecting(1)).toMatchObject({ error: null, steps: [LOCK, DISMOUNT, ALLOW, EJECT] });
  });
});

describe('outside USB', () => {
  const REMOVABLE = { capabilities: 0x6, removalPolicy: 3 };
  const bridge = { instanceId: 'PCI\\VEN_8086&DEV_15EF\\DOCK', service: 'pci', ...REMOVABLE };
  const plug = (number, above, descriptor) => {
    const { disk, volumes } = simulator.usbStick({ number, letter: 'KLM'[number - 7] });
    const own = { instanceId: `SCSI\\DISK&VEN_&PROD_D${number}\\0`, removalPolicy: 3 };
    simulator.plug({
      disk: { ...disk, nodes: [own, ...above], descriptor: { product: `D${number}`, ...descriptor } },
      volumes,
    });
  };
  const plugSsd = (number, controller) =>
    plug(number, [{ instanceId: `PCI\\VEN_144D&DEV_A808\\${number}`, ...controller }, bridge], { busType: 17 });
  beforeEach(() => simulator.load('laptop'));

  test.each([1, 7])(
    'a PCIe reader that claims the bus %i gives up its card, and never its controller',
    async (busType) => {
      plug(7, [{ instanceId: 'PCI\\VEN_10EC&DEV_525A\\1', ...REMOVABLE }], { busType, removableMedia: true });
      const listed = await diskNow(7);
      await expectRefusal(() => eject(listed, { what: 'device' }), 'ERR_NOT_REMOVABLE');
      expect(await ejecting(7)).toMatchObject({ error: null, steps: [LOCK, DISMOUNT, ALLOW, EJECT] });
    },
  );

  test('an enclosure with one disk is removed', async () => {
    plugSsd(7);
    expect(await ejecting(7)).toMatchObject({ error: null, steps: [REMOVE] });
  });

  test('a disk that is removable by itself leaves its dock', async () => {
    for (const number of [7, 8]) plugSsd(number, REMOVABLE);
    expect((await ejecting(7)).error).toBeNull();
    expect(await numbers()).toEqual([0, 8]);
  });

  test.each([{}, { nodes: { delayMs: 100 } }, { nodes: 0x1d }])(
    'a dock stays with its other disk (%j)',
    async (faults) => {
      for (const number of [7, 8]) plugSsd(number);
      const listed = await diskNow(7);
      simulator.setFaults(8, faults);
      await expectRefusal(() => eject(listed), 'ERR_NOT_REMOVABLE');
    },
  );
});

test.each([
  [0, 4 * 2 ** 40],
  [0, 2 ** 30],
])('an elevated eject of disk 0 leaves alone a volume that claims %i to %i of it', async (offset, size) => {
  const pool = simulator.readMachine('field/made-up-extent').volumes[1];
  simulator.load('card-reader', { elevated: true });
  simulator.plug({ volumes: [{ ...pool, mountPoints: ['Z:\\'], extents: [[0, offset, size]], onDisks: [] }] });
  expect(await ejecting(0)).toMatchObject({ error: null, steps: [LOCK, DISMOUNT, ALLOW, EJECT] });
  expect(simulator.calls().filter(({ changes, device }) => changes && device === pool.device)).toEqual([]);
});

test.each([
  ['an internal disk', 9, undefined],
  ['a SAN disk', 2, undefined],
  ['the medium of a fixed disk', 9, { what: 'medium' }],
])('%s cannot be ejected', async (_, number, options) => {
  simulator.load('server', { elevated: true });
  const disk = await diskNow(number);
  await expectRefusal(() => eject(disk, options), 'ERR_NOT_REMOVABLE');
});
