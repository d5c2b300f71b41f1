'use strict';
const simulator = require('.');
const { guid, struct, u32, u64 } = require('./encode/bytes');
const win32 = require('./win32');

const { GENERIC_READ, IOCTL, call, callForText, dwords, ioctl, locateNode, open, openError, probe, withHandle } = win32;
const ACTIONS = ['arrival', 'removal', 'queryRemove', 'queryRemoveFailed', 'removePending', 'removeComplete', 'custom'];
const STICK = 'USB\\VID_0781&PID_5597\\4C530001270915203841';
const STICK_VOLUME = '\\\\?\\Volume{46f64ca6-6094-51fc-bbbe-34e3333c5388}\\';
const registrations = [];

function register(fields, context = null) {
  const result = Buffer.alloc(8);
  const filter = struct(416, { 0: u32(416), ...fields });
  expect(call('CM_Register_Notification', filter, context, probe.notificationCallback, result).value).toBe(0);
  registrations.push(result.readBigUInt64LE());
}

const watchClass = (first) => register({ 16: guid(`${first}-b6bf-11d0-94f2-00a0c91efb8b`) });
const watchHandle = (handle, context) => register({ 8: u32(1), 16: u64(handle) }, context);

/** Each event's action, and the first part of its class or custom GUID. */
async function events() {
  await simulator.waitFor(({ pendingNotifications }) => pendingNotifications === 0);
  const ownThread = call('GetCurrentThreadId').value;
  return probe.takeEvents().map(({ action, thread, data }) => {
    expect(thread).not.toBe(ownThread);
    return `${ACTIONS[action]} ${data.readUInt32LE(8).toString(16)}`.replace(/ 0$/, '');
  });
}

function eject(instanceId) {
  const type = dwords(99);
  const { value, text } = callForText('CM_Request_Device_EjectW', [locateNode(instanceId), type], 260, [0]);
  return [value, type.readUInt32LE(), text];
}

beforeEach(() => {
  simulator.load('workstation');
});

afterEach(() => {
  for (const registration of registrations.splice(0)) call('CM_Unregister_Notification', registration);
  expect(simulator.counters()).toMatchObject({ registrations: 0, openHandles: 0, locks: 0 });
});

test('a disk arrives before its volume, and leaves after it', async () => {
  ['53f56307', '53f56308', '53f5630d'].forEach(watchClass);
  simulator.plug(simulator.usbStick({ number: 7, letter: 'K' }));
  simulator.unplug(7);
  expect(await events()).toEqual(['arrival 53f56307', 'arrival 53f5630d', 'removal 53f5630d', 'removal 53f56307']);
});

test('a handle registration outlives its handle, and hears what no interface does', async () => {
  watchClass('53f5630d');
  withHandle('\\\\.\\D:', watchHandle);
  simulator.relabel('D:', 'New');
  simulator.setFreeSpace('D:', 1);
  simulator.setMountPoints('D:', ['K:\\']);
  simulator.setFaults('K:', { fileSystem: 0x80310000 });
  simulator.insertMedia(1, { size: 1 << 30 });
  const custom = ['7373654a', '2de97f83', '62998b2', 'd07433c1', 'd07433c0'];
  expect(await events()).toEqual(custom.map((first) => `custom ${first}`));
});

test('a new size is announced, and neither an unlock nor the read-only attribute', async () => {
  simulator.setFaults('D:', { fileSystem: 0x80310000 });
  withHandle('\\\\.\\D:', watchHandle);
  withHandle('\\\\.\\PhysicalDrive1', watchHandle);
  simulator.clearFaults('D:');
  simulator.update(1, { readOnly: true });
  simulator.resizeFileSystem('D:', 1 << 20);
  expect(await events()).toEqual(['custom 3a1625be']);
});

test('a switch hides the registration calls', () => {
  simulator.configure({ switches: ['notificationsAbsent'] });
  expect(() => watchClass('53f56307')).toThrow('no such function');
});

test('an open handle vetoes safe removal, unless its owner closes it when asked', async () => {
  const { handle } = open('\\\\.\\E:');
  watchHandle(handle);
  expect(eject(STICK)).toEqual([0x17, 5, 'STORAGE\\Volume\\{46f64ca6-6094-51fc-bbbe-34e3333c5388}']);
  expect(await events()).toEqual(['queryRemove', 'queryRemoveFailed']);
  call('CM_Unregister_Notification', registrations.pop());
  watchHandle(handle, handle);
  expect(eject(STICK)).toEqual([0, 0, '']);
  expect(await events()).toEqual(['queryRemove', 'removePending', 'removeComplete']);
  expect(locateNode(STICK)).toBeNull();
});

test('only a removable node can be ejected, and a veto can pass', () => {
  const { instanceId } = simulator.current().disks[0].nodes[0];
  expect(eject(instanceId)).toEqual([0x17, 8, instanceId]);
  simulator.update(2, { veto: { type: 4, name: 'Backup', times: 1 } });
  expect([eject(STICK), eject(STICK)]).toEqual([
    [0x17, 4, 'Backup'],
    [0, 0, ''],
  ]);
});

test('a card is locked, dismounted and ejected, which leaves the reader', () => {
  const steps = (handle) => {
    const errors = ['lock', 'dismount', 'ejectMedia'].map((name) => ioctl(handle, IOCTL[name], 0).error);
    return [...errors, simulator.counters().locks];
  };
  expect(withHandle('\\\\.\\D:', steps, { access: GENERIC_READ })).toEqual([0, 0, 0, 1]);
  expect(simulator.current().disks.find(({ number }) => number === 1).size).toBeNull();
  expect(openError('D:\\a')).toBe(21);
  expect(simulator.counters().changingCalls).toBe(3);
});

test('open files refuse the lock, and dismounting anyway is noted', () => {
  simulator.update('D:', { openFiles: 1 });
  const steps = (handle) => ['lock', 'dismount'].map((name) => ioctl(handle, IOCTL[name], 0).error);
  expect(withHandle('\\\\.\\D:', steps, { access: GENERIC_READ })).toEqual([5, 0]);
  expect(simulator.takeMisuses()).toEqual(['\\Device\\HarddiskVolume9 was dismounted without its lock']);
});

test('mount points need an administrator, an unused place, and no second letter', () => {
  const mount = (point) => call('SetVolumeMountPointW', point, STICK_VOLUME).error;
  expect(mount('C:\\stick\\')).toBe(5);
  simulator.configure({ elevated: true });
  expect(['C:\\stick', 'C:\\stick\\', 'C:\\stick\\', 'K:\\'].map(mount)).toEqual([123, 0, 145, 87]);
  expect([call('DeleteVolumeMountPointW', 'E:\\').error, mount('K:\\')]).toEqual([0, 0]);
  expect(simulator.current().volumes[3].mountPoints).toEqual(['C:\\stick\\', 'K:\\']);
});

test('a disabled disk keeps its node and loses its interfaces', () => {
  const [stick, system] = simulator.current().disks.map(({ nodes }) => locateNode(nodes[0].instanceId));
  const disable = (node) => call('CM_Disable_DevNode', node, 4).value;
  expect(disable(stick)).toBe(0x33);
  simulator.configure({ elevated: true });
  expect([disable(system), disable(stick), openError('\\\\.\\E:')]).toEqual([0x28, 0, 2]);
  const [status, problem] = [dwords(0), dwords(0)];
  call('CM_Get_DevNode_Status', status, problem, stick, 0);
  expect(problem.readUInt32LE()).toBe(22);
  expect([call('CM_Enable_DevNode', stick, 0).value, openError('\\\\.\\E:')]).toEqual([0, 0]);
});
