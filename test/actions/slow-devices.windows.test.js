'use strict';
// An action leaves other devices behind when they are silent, but never one that its answer depends on.
const { listDisks, locate, verifyDisk } = require('../..');
const { eject } = require('win-disks/actions');
const { attempt, plugSlotBeside } = require('../support/acting');
const { PATIENT } = require('../support/patience');
const simulator = require('../simulator');

const SLOW = { delayMs: 600 };
// With this deadline, a call that waited for a hung device would outlast the test.
const NEVER = { timeout: 3_600_000 };

async function diskNumbered(number) {
  return (await listDisks(PATIENT)).find((disk) => disk.number === number);
}

describe('after a boot from a VHD', () => {
  beforeEach(() => void simulator.load('field/vhd-boot-from-usb', { elevated: true }));

  test.each(['nodes', 'descriptor', 'backingFile'])(
    'the stick that holds it is refused while %s is slow',
    async (call) => {
      simulator.update(2, { backingFile: 'F:\\win.vhd' });
      const stick = await diskNumbered(3);
      simulator.setFaults(2, { [call]: SLOW });
      await expect(eject(stick, PATIENT)).rejects.toMatchObject({ code: 'ERR_SYSTEM_DISK' });
    },
  );

  test.each(['nodes', 'descriptor', 'backingFile'])('another stick is no suspect while %s is slow', async (call) => {
    simulator.setFaults(2, { [call]: SLOW });
    expect((await locate('F:', PATIENT)).disks).toMatchObject([{ number: 3, isSystem: false }]);
  });
});

describe.each(['mountPoints', 'extents'])("while a stick's volume is slow to give its %s", (call) => {
  beforeEach(() => {
    simulator.load('workstation');
    simulator.setMountPoints('F:\\', ['F:\\', 'C:\\Stick\\']);
  });

  test('locate waits for it', async () => {
    simulator.setFaults('F:\\', { [call]: SLOW });
    expect((await locate('F:', PATIENT)).volume).toMatchObject({ mountPoints: ['F:\\', 'C:\\Stick\\'], problems: [] });
  });

  test('eject waits for it', async () => {
    const stick = await diskNumbered(3);
    simulator.setFaults('F:\\', { [call]: SLOW });
    await eject(stick, PATIENT);
    expect(await diskNumbered(3)).toBeUndefined();
  });
});

describe('a card with a partition that has no volume', () => {
  let card;

  beforeEach(async () => {
    simulator.load('card-reader');
    simulator.plug(simulator.usbStick({ number: 7, letter: 'K' }));
    card = await diskNumbered(0);
  });

  test('is ejected once a slow volume has said that it lies elsewhere', async () => {
    simulator.setFaults('K:\\', { open: SLOW });
    await eject(card, PATIENT);
    expect((await diskNumbered(0)).hasMedia).toBe(false);
  });

  test('does not wait for a hung volume that is not on a removable medium', async () => {
    simulator.update('K:\\', { driveType: 3, faults: { all: 'hang' } });
    await expect(eject(card, NEVER)).resolves.toBeUndefined();
  });

  test('is verified whatever hangs on another disk', async () => {
    for (const target of [7, 'K:\\']) simulator.setFaults(target, { all: 'hang' });
    expect(await verifyDisk(card, NEVER)).toEqual(card);
  });
});

describe("where the boot loader's volume is closed", () => {
  const plugSecondBay = (faults) => {
    const [volume] = simulator.current().volumes.slice(-1);
    const [[, offset, size]] = volume.extents;
    const names = { device: '\\Device\\HarddiskVolume9', guid: volume.guid.replace(/^./, '9'), mountPoints: ['F:\\'] };
    plugSlotBeside(1, 2);
    simulator.plug({ volumes: [{ ...volume, ...names, extents: [[2, offset, size]], faults }] });
  };
  beforeEach(() => void simulator.load('field/closed-efi'));

  test.each([{}, { open: SLOW }])('the other bay of an enclosure is no suspect (%j)', async (faults) => {
    plugSecondBay(faults);
    const bay = await diskNumbered(1);
    expect((await attempt(() => eject(bay, PATIENT))).error).toBeNull();
    expect((await listDisks(PATIENT)).map(({ number }) => number)).toEqual([0]);
  });

  test('a bay that could hold it keeps the enclosure', async () => {
    plugSlotBeside(1, 2);
    await expect(eject(await diskNumbered(1), PATIENT)).rejects.toMatchObject({ code: 'ERR_SYSTEM_DISK' });
  });
});

test('a slot that is slow to say what it is does not make its reader pass for a stick', async () => {
  simulator.load('workstation');
  plugSlotBeside(2, 7);
  const card = await diskNumbered(2);
  simulator.setFaults(7, { descriptor: SLOW });
  await eject(card, PATIENT);
  expect(await diskNumbered(7)).toBeDefined();
});

test('a reader can be removed while its other slot hangs', async () => {
  simulator.load('workstation');
  plugSlotBeside(2, 7);
  const card = await diskNumbered(2);
  simulator.setFaults(7, { geometry: 'hang' });
  await expect(eject(card, { ...NEVER, what: 'device' })).resolves.toBeUndefined();
});

test("a stick does not wait for the system's disk, which cannot change the answer", async () => {
  simulator.load('workstation');
  const stick = await diskNumbered(2);
  simulator.setFaults(0, { descriptor: 'hang' });
  expect(await verifyDisk(stick, NEVER)).toEqual(stick);
});
