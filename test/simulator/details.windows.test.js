'use strict';
// The calls behind counters, SMART, pools, USB speed and BitLocker.
const simulator = require('.');
const { guid } = require('./encode/bytes');
const win32 = require('./win32');

const { FLAGS, IOCTL, ask, call, callForText, dwords, ioctl, listInterfaces, nodeProperty, withHandle } = win32;
const disk = (number) => `\\\\.\\PhysicalDrive${number}`;

beforeEach(() => void simulator.load('details/desktop'));

test('counters advance, their counts wrap, and a disk without them refuses', () => {
  simulator.advanceCounters(1, { bytesRead: 512, reads: 2 ** 32 - 1530220, queueDepth: 7 });
  const { bytes, count } = ask(disk(1), IOCTL.counters);
  expect([count, bytes.readBigUInt64LE(0), bytes.readBigUInt64LE(32)]).toEqual([88, 81604379136n, 351000000000n]);
  expect([40, 44, 48, 64].map((at) => bytes.readUInt32LE(at))).toEqual([1, 902114, 7, 1]);
  expect([ask(disk(1), IOCTL.counters, 87).error, ask(disk(0), IOCTL.counters).error]).toEqual([122, 1]);
  expect(simulator.counters().commands).toBe(0);
});

test('SMART attributes come in the prediction, with a checksum', () => {
  const sector = ask(disk(0), IOCTL.predictFailure, 516).bytes.subarray(4);
  expect([sector[14], sector[17], sector.readUIntLE(19, 6)]).toEqual([9, 91, 43605]);
  expect(sector.reduce((sum, byte) => sum + byte) % 256).toBe(0);
});

test('a disk can be hidden and clustered, and a volume shared', () => {
  const observe = () => [ask(disk(0), IOCTL.clustered), ask('\\\\.\\D:', IOCTL.clusterShared)];
  expect(observe()).toMatchObject([{ error: 1 }, { error: 1 }]);
  simulator.update(0, { hidden: true, clustered: true });
  simulator.update('D:', { clusterShared: true });
  const [cluster, shared] = observe();
  expect([cluster.count, cluster.bytes[8], shared.bytes[0], ask(disk(0), IOCTL.attributes).bytes[8]]).toEqual([
    32, 1, 1, 4,
  ]);
});

test('the Dev Drive flag comes from the file system, and only if asked for', () => {
  function state(path, mask = 0x2000) {
    const query = (handle) => ioctl(handle, IOCTL.persistentState, 16, dwords(0, mask, 1, 0));
    const { error, bytes } = withHandle(path, query, { flags: FLAGS.folder });
    return error ? -error : bytes.readUInt32LE();
  }
  expect([state('D:\\'), state('D:\\', 1), state('C:\\'), state('E:\\'), state('\\\\.\\D:')]).toEqual([
    0x2000, 0, 0, -1, -1,
  ]);
});

test('pool members are hidden disks, and name their Space', () => {
  const { disks } = simulator.load('details/storage-spaces');
  const hidden = listInterfaces('7fccc86c-228a-40ad-8a58-f590af7bfdce');
  expect(listInterfaces('53f56307-b6bf-11d0-94f2-00a0c91efb8b')).toHaveLength(2);
  expect(hidden.map((path) => ask(path, IOCTL.number).bytes.readUInt32LE(4))).toEqual([1, 2, 3]);
  const { bytes } = nodeProperty(disks[1].nodes[0].instanceId, 'removalRelations');
  expect(bytes.toString('utf16le').split('\0')).toContain(disks[1].memberOf[0]);
});

describe('a hub', () => {
  const HUB_CLASS = guid('f18a0e88-c30c-11d0-8815-00a0c906bed8');
  const hubPathOf = ({ instanceId }) =>
    callForText('CM_Get_Device_Interface_ListW', [HUB_CLASS, instanceId], 260, [0]).text;

  function linkOf([, device, hub]) {
    const port = nodeProperty(device.instanceId, 'address').bytes.readUInt32LE();
    const query = (code, size, ...words) =>
      ask(hubPathOf(hub), code, size, Buffer.concat([dwords(port, ...words)], size));
    const lanes = query(IOCTL.usbLanes, 24, 24);
    return {
      port,
      speed: query(IOCTL.usbConnection, 35).bytes[23],
      flags: query(IOCTL.usbProtocols, 16, 16, 4).bytes[12],
      lanes: lanes.error ? null : lanes.bytes[12] + 1,
    };
  }

  test.each([
    [12, { speed: 1, flags: 0, lanes: null }],
    [480, { speed: 2, flags: 0, lanes: null }],
    [5000, { speed: 2, flags: 3, lanes: null }],
    [10_000, { speed: 2, flags: 15, lanes: 1 }],
    [20_000, { speed: 2, flags: 15, lanes: 2 }],
  ])('reports %i Mbit/s', (usbSpeed, expected) => {
    const stick = simulator.usbStick({ number: 3, port: 9, usbSpeed });
    simulator.plug(stick);
    expect(linkOf(stick.disk.nodes)).toEqual({ port: 9, ...expected });
  });

  test('gives two devices two ports, and only a hub has the interface', () => {
    const sticks = [3, 4].map((number) => simulator.usbStick({ number, port: 1 }));
    sticks.forEach(simulator.plug);
    expect(sticks.map((stick) => linkOf(stick.disk.nodes).port)).toEqual([1, 2]);
    expect(hubPathOf(sticks[0].disk.nodes[1])).toBe('');
  });
});

describe('the BitLocker property', () => {
  const SHELL_ITEM_2 = guid('7e9fb0d3-919f-4307-ab2e-9b1860310c93');
  const [RELEASE, GET_PROPERTY] = [2, 13];

  function pointerAt(address) {
    const bytes = Buffer.alloc(8);
    call('RtlMoveMemory', bytes, address, 8);
    return bytes.readBigUInt64LE();
  }
  const callMethod = (item, slot, ...args) => call(pointerAt(pointerAt(item) + BigInt(slot * 8)), item, ...args);

  function protectionOf(root) {
    const [created, key, value] = [8, 20, 24].map((size) => Buffer.alloc(size));
    const result = call('SHCreateItemFromParsingName', root, null, SHELL_ITEM_2, created).value;
    if (result) return result;
    call('PSGetPropertyKeyFromName', 'System.Volume.BitLockerProtection', key);
    const failure = callMethod(created.readBigUInt64LE(), GET_PROPERTY, key, value).value;
    callMethod(created.readBigUInt64LE(), RELEASE);
    return failure || [value.readUInt16LE(), value.readUInt32LE(8)];
  }

  test('needs COM on its thread, and is empty where the machine does not say', () => {
    expect(protectionOf('C:\\')).toBe(0x800401f0);
    expect([2, 2, 0].map((model) => call('CoInitializeEx', null, model).value)).toEqual([0, 1, 0x80010106]);
    simulator.setFaults('D:', { bitLocker: 5 });
    expect(['C:\\', 'E:', 'D:\\', '\\\\?\\C:\\'].map(protectionOf)).toEqual([[3, 1], [0, 0], 0x80070005, 0x80070057]);
    const { comThreads } = simulator.counters();
    call('CoUninitialize');
    call('CoUninitialize');
    expect(simulator.counters()).toMatchObject({ shellItems: 0, comThreads: comThreads - 1 });
  });
});
