'use strict';
const { once } = require('node:events');
const { Worker } = require('node:worker_threads');
const simulator = require('.');
const win32 = require('./win32');

const { IOCTL, ask, call, callForText, dwords, ioctl, locateNode, open, openError, start } = win32;
const DISK_2 = '\\\\.\\PhysicalDrive2';
const labelOf = (root) => callForText('GetVolumeInformationW', [root], 261, [null, null, null, null, 0]);
const startLabelQuery = (root) => start('GetVolumeInformationW', root, null, 0, null, null, null, null, 0);
const hung = (count) => simulator.waitFor(({ hungCalls }) => hungCalls === count);

beforeEach(() => {
  simulator.load('workstation');
});

test('an unplugged disk takes its volumes along, fails its open handles, and can be put back', () => {
  const { handle } = open(DISK_2);
  const stick = simulator.unplug(2);
  expect([openError(DISK_2), openError('\\\\.\\E:'), ioctl(handle, IOCTL.number).error]).toEqual([2, 2, 433]);
  simulator.plug(stick);
  expect([labelOf('E:\\').text, ioctl(handle, IOCTL.number).error]).toEqual(['USB', 433]);
  call('CloseHandle', handle);
});

test('a card is swapped in a reader that stays', () => {
  const reader = '\\\\.\\PhysicalDrive1';
  simulator.removeMedia(1);
  expect([ask(reader, IOCTL.verify).error, labelOf('D:\\').error]).toEqual([21, 21]);
  simulator.insertMedia(1, { size: 1 << 30, fileSystem: { name: 'FAT32', label: 'NEW' } });
  expect([ask(reader, IOCTL.verify).error, ask(reader, IOCTL.verify).error]).toEqual([1110, 0]);
  expect(labelOf('D:\\').text).toBe('NEW');
});

test('a Worker changes the machine of the whole process', async () => {
  const code = `require(${JSON.stringify(require.resolve('.'))}).relabel('E:', 'Фото')`;
  await once(new Worker(code, { eval: true }), 'exit');
  expect(labelOf('E:\\').text).toBe('Фото');
});

test('a hung call stops no other, ignores cancellation, and answers once released', async () => {
  // An earlier suite in this process may have left idle threads.
  await simulator.waitFor(({ threads }) => threads === 0);
  simulator.setFaults('E:', { fileSystem: 'hang' });
  const query = startLabelQuery('E:\\');
  expect(await hung(1)).toMatchObject({ threads: 1 });
  expect(labelOf('C:\\').text).toBe('Local Disk');
  expect(call('CancelSynchronousIo', query.thread).value).toBe(1);
  expect(simulator.counters().hungCalls).toBe(1);
  simulator.release('E:');
  expect(query.join().value).toBe(1);
  await simulator.idle();
});

test('a cancellable hang ends with 995', async () => {
  simulator.setFaults('E:', { fileSystem: { hang: 'cancellable' } });
  const query = startLabelQuery('E:\\');
  await hung(1);
  call('CancelSynchronousIo', query.thread);
  expect(query.join().error).toBe(995);
});

test('loading a machine fails the calls that hang or wait in the last one', async () => {
  simulator.block(1);
  simulator.setFaults('F:', { fileSystem: { delayMs: 1e9 } });
  const blocked = startLabelQuery('E:\\');
  await hung(1);
  const delayed = startLabelQuery('F:\\');
  await simulator.waitFor(({ deviceCalls }) => deviceCalls === 1);
  simulator.load('workstation');
  expect([blocked.join().error, delayed.join().error]).toEqual([433, 433]);
});

test('rules pick calls by number, name and device', () => {
  simulator.fail(2, 1117);
  simulator.fail({ call: 'CreateFileW', device: 'F:', times: 1 }, 32);
  simulator.unplugBefore(5, 2);
  expect(['E', 'E', 'F', 'F', 'E'].map((letter) => openError(`\\\\.\\${letter}:`))).toEqual([0, 1117, 32, 0, 2]);
});

test('a rule can let the first calls pass', () => {
  simulator.fail({ call: 'CreateFileW', device: 'F:', skip: 1, times: 1 }, 32);
  expect(['F', 'E', 'F', 'F'].map((letter) => openError(`\\\\.\\${letter}:`))).toEqual([0, 0, 32, 0]);
});

test('the log tells which calls wake a disk', () => {
  simulator.startLog();
  for (const name of ['number', 'verify', 'geometry']) ask(DISK_2, IOCTL[name]);
  const ioctls = simulator.calls().filter(({ api }) => api === 'DeviceIoControl');
  expect(ioctls).toMatchObject([
    { number: 2, call: 'IOCTL_STORAGE_GET_DEVICE_NUMBER', device: 'PhysicalDrive2', reachesDevice: false, error: 0 },
    { number: 4, reachesDevice: true, wakes: false },
    { number: 6, wakes: true, changes: false },
  ]);
  expect(simulator.deviceCalls()).toMatchObject({ PhysicalDrive2: 6, PhysicalDrive0: 0 });
});

test('closing a handle twice is noted', () => {
  const { handle } = open(DISK_2);
  expect([call('CloseHandle', handle).value, call('CloseHandle', handle).value]).toEqual([1, 0]);
  expect(simulator.takeMisuses()).toEqual(['CloseHandle was given a handle that is not open']);
});

test('a node named twice makes a cycle of parents', () => {
  simulator.load({
    disks: [{ number: 0, nodes: ['A\\0\\0', 'B\\0\\0', 'A\\0\\0'].map((instanceId) => ({ instanceId })) }],
  });
  const parent = dwords(0);
  call('CM_Get_Parent', parent, locateNode('b\\0\\0'), 0);
  expect(parent.readUInt32LE()).toBe(locateNode('A\\0\\0'));
});

test('a string can come without its terminator', () => {
  simulator.mutate('QueryDosDeviceW', 'unterminated');
  expect(callForText('QueryDosDeviceW', ['C:'], 100).text).toHaveLength(100);
});

test('a wrong name is refused', () => {
  expect(() => simulator.unplug('Q:')).toThrow('no disk or volume Q:');
  expect(() => simulator.load('laptop', { switches: ['nonsense'] })).toThrow('no switch named nonsense');
});
