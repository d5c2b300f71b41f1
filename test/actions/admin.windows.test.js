'use strict';
// The actions that need elevation: mount points, disable and enable.
const { addMountPoint, disable, enable, removeMountPoint } = require('win-disks/actions');
const simulator = require('../simulator');
const { attempt, diskNow, expectRefusal, volumeNow } = require('../support/acting');

const STICK = '\\Device\\HarddiskVolume21';
const mountPoints = async () => (await volumeNow(STICK)).mountPoints;

beforeEach(() => simulator.load('workstation', { elevated: true }));

describe('mount points', () => {
  test.each(['x:', 'X:\\', 'x:/', new URL('file:///X:/')])('a letter is changed to %s', async (letter) => {
    const volume = await volumeNow(STICK);
    await removeMountPoint(volume, 'e:');
    expect(await mountPoints()).toEqual([]);
    await addMountPoint(volume, letter);
    expect(await mountPoints()).toEqual(['X:\\']);
  });

  test.each(['C:\\Mounts\\Фото', `C:\\${'long\\'.repeat(70)}end`])(
    'a folder is added and removed (%#)',
    async (folder) => {
      const volume = await volumeNow(STICK);
      await addMountPoint(volume, folder);
      expect(await mountPoints()).toEqual(['E:\\', `${folder}\\`]);
      await removeMountPoint(volume, folder.toUpperCase());
      expect(await mountPoints()).toEqual(['E:\\']);
    },
  );

  test('one that is there already needs nothing', async () => {
    const volume = await volumeNow(STICK);
    expect(await attempt(() => addMountPoint(volume, 'E:'))).toMatchObject({ error: null, steps: [] });
  });

  test.each([
    ['a second letter', STICK, addMountPoint, 'X:', /has the letter E:/],
    ["another volume's letter", STICK, addMountPoint, 'F:', /another volume/],
    ['a network letter', STICK, addMountPoint, 'M:', /another volume/],
    ['a drive with no GUID', 'R:\\', addMountPoint, 'C:\\ram', /GUID/],
    ["removing another volume's letter", STICK, removeMountPoint, 'C:', /not mounted there/],
    ['removing a subst letter', 'O:\\', removeMountPoint, 'O:', /subst/],
  ])('%s is refused', async (_, name, action, path, message) => {
    const volume = await volumeNow(name);
    expect((await expectRefusal(() => action(volume, path), 'ERR_MOUNT_POINT')).message).toMatch(message);
  });

  test('a letter that has passed to another volume is not removed', async () => {
    const volume = await volumeNow(STICK);
    simulator.setMountPoints(STICK, ['X:\\']);
    simulator.setMountPoints('F:\\', ['E:\\']);
    await expectRefusal(() => removeMountPoint(volume, 'E:'), 'ERR_STALE');
  });

  test("this logon's own letter is not taken from the volume that it hides", async () => {
    simulator.configure({ letters: { 'F:': STICK } });
    const volume = await volumeNow(STICK);
    expect(volume.mountPoints).toContain('F:\\');
    await expectRefusal(() => removeMountPoint(volume, 'F:'), 'ERR_MOUNT_POINT');
  });

  test("nor is a folder that this logon's own letter leads elsewhere", async () => {
    const { device } = await volumeNow('D:\\');
    simulator.setMountPoints('F:\\', ['F:\\', 'D:\\mnt\\']);
    simulator.setMountPoints(STICK, ['F:\\mnt\\']);
    simulator.configure({ letters: { 'F:': device } });
    await expect(removeMountPoint(await volumeNow(STICK), 'F:\\mnt')).rejects.toMatchObject({ name: 'DiskError' });
    expect(simulator.current().volumes.flatMap((volume) => volume.mountPoints)).toContain('D:\\mnt\\');
  });

  test("a folder that only JavaScript's upper case takes for the same is another volume's", async () => {
    simulator.setMountPoints(STICK, ['C:\\Straße\\']);
    simulator.setMountPoints('F:\\', ['C:\\STRASSE\\']);
    const volume = await volumeNow(STICK);
    await expectRefusal(() => removeMountPoint(volume, 'C:\\STRASSE'), 'ERR_MOUNT_POINT');
    await expectRefusal(() => addMountPoint(volume, 'C:\\STRASSE'), 'ERR_MOUNT_POINT');
    await removeMountPoint(volume, 'c:\\STRAßE');
    expect(await mountPoints()).toEqual([]);
  });

  test.each(['C:\\full', 'C:\\missing\\folder'])('%s is no place for a volume', async (folder) => {
    await expect(addMountPoint(await volumeNow(STICK), folder)).rejects.toMatchObject({
      code: 'ERR_MOUNT_POINT',
      message: expect.stringMatching(/empty folder/),
    });
    expect(await mountPoints()).toEqual(['E:\\']);
  });
});

describe('disable and enable', () => {
  test('a disk leaves the list and comes back by its instance id', async () => {
    const disk = await diskNow(2);
    await disable(disk);
    expect(await diskNow(2)).toBeUndefined();
    await enable(disk.instanceId.toLowerCase());
    expect(await diskNow(2)).toEqual(disk);
  });

  test('a veto gives ERR_BUSY', async () => {
    simulator.update('E:\\', { openFiles: 1 });
    await expect(disable(await diskNow(2))).rejects.toMatchObject({ code: 'ERR_BUSY', veto: { name: null } });
    expect(await diskNow(2)).toBeDefined();
  });

  test('a disk that stays off is not reported as enabled', async () => {
    simulator.load('workstation', { elevated: true, switches: ['enableLeavesDisabled'] });
    const disk = await diskNow(2);
    await disable(disk);
    await expect(enable(disk.instanceId)).rejects.toMatchObject({
      code: 'ERR_WIN32',
      message: expect.stringMatching(/stays off/),
    });
  });

  test('an unknown id gives ERR_NOT_FOUND', async () => {
    await expectRefusal(() => enable('USBSTOR\\DISK&VEN_NONE\\1'), 'ERR_NOT_FOUND');
  });

  test.each(['Net', 'USB', 'Volume', null])('so does a device of the class %s', async (deviceClass) => {
    const instanceId = 'PCI\\VEN_8086&DEV_15B8\\3&1&0&FE';
    simulator.configure({ otherNodes: [{ instanceId, class: deviceClass, disabled: true }] });
    const { message } = await expectRefusal(() => enable(instanceId), 'ERR_NOT_FOUND');
    expect(message).toMatch(/no disk or optical drive/);
  });

  test.each(['NvmeDisk', 'SmrDisk', 'SCMDisk', null])('a disk of the class %s comes back too', async (deviceClass) => {
    simulator.update(2, ({ nodes: [own, ...above] }) => ({ nodes: [{ ...own, class: deviceClass }, ...above] }));
    const disk = await diskNow(2);
    await disable(disk);
    await enable(disk.instanceId);
    expect(await diskNow(2)).toEqual(disk);
  });

  test('an optical drive comes back too', async () => {
    simulator.load('card-reader', { elevated: true });
    const drive = await diskNow(0, 'optical');
    await disable(drive);
    await enable(drive.instanceId);
    expect(await diskNow(0, 'optical')).toEqual(drive);
  });

  test.each(['disable', 'enable'])('a result of %s that has no Win32 code keeps its number', async (name) => {
    const disk = await diskNow(2);
    simulator.setFaults(2, { [name]: 0x1d });
    const outcome = name === 'enable' ? enable(disk.instanceId) : disable(disk);
    await expect(outcome).rejects.toMatchObject({ code: 'ERR_WIN32', message: expect.stringMatching(/29 \(0x1d\)/) });
  });
});

describe.each([
  ['SetVolumeMountPointW', ({ volume }, options) => addMountPoint(volume, 'C:\\mnt', options)],
  ['DeleteVolumeMountPointW', ({ volume }, options) => removeMountPoint(volume, 'E:', options)],
  ['CM_Disable_DevNode', ({ disk }, options) => disable(disk, options)],
  ['CM_Enable_DevNode', ({ disk }, options) => enable(disk.instanceId, options)],
])('%s', (call, act) => {
  const targets = async () => ({ volume: await volumeNow(STICK), disk: await diskNow(2) });

  test('without admin rights says that elevation is needed, and changes nothing', async () => {
    simulator.configure({ elevated: false });
    const before = await targets();
    await expect(act(before)).rejects.toMatchObject({
      code: 'ERR_ACCESS_DENIED',
      message: expect.stringMatching(/elevation/),
    });
    expect(await targets()).toEqual(before);
  });

  test('when it hangs, says that the outcome is unknown', async () => {
    const before = await targets();
    simulator.block(call);
    await expect(act(before, { timeout: 1500 })).rejects.toMatchObject({
      code: 'ERR_TIMEOUT',
      call,
      message: expect.stringMatching(/outcome is unknown/),
    });
    simulator.release();
    await simulator.waitFor(({ hungCalls }) => hungCalls === 0);
  });
});
