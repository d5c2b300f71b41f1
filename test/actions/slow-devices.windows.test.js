'use strict';
// An action leaves other devices behind when they are silent, but never one that its answer depends on.
const { listDisks, locate } = require('../..');
const { eject } = require('win-disks/actions');
const { PATIENT } = require('../support/patience');
const simulator = require('../simulator');

const SLOW = { delayMs: 600 };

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
