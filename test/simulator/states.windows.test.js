'use strict';
// What devices remember, and the states that only some calls show.
const simulator = require('.');
const win32 = require('./win32');

const { GENERIC_READ, IOCTL, ask, call, callForText, dwords, ioctl, nodeProperty, open, start, withHandle } = win32;
const disk = (number) => `\\\\.\\PhysicalDrive${number}`;
const property = (path, id) => ask(path, IOCTL.property, 64, dwords(id, 0, 0));
const labelError = (root) => call('GetVolumeInformationW', root, null, 0, null, null, null, null, 0).error;

describe('a disk that is asleep', () => {
  function powerStates() {
    const isOn = dwords(7);
    withHandle(disk(1), (handle) => call('GetDevicePowerState', handle, isOn));
    const { bytes } = nodeProperty(simulator.current().disks[1].nodes[0].instanceId, 'powerData');
    return [isOn.readUInt32LE(), bytes.readUInt32LE(4)];
  }
  const [ASLEEP, AWAKE] = [
    [0, 4],
    [1, 1],
  ];

  beforeEach(() => {
    simulator.load(simulator.generateMachine({ disks: 2 }));
    simulator.update(1, { asleep: true });
  });

  test('sleeps through what Windows answers from memory', () => {
    const errors = ['number', 'geometry', 'layout', 'attributes'].map((name) => ask(disk(1), IOCTL[name]).error);
    expect([...errors, property(disk(1), 0).error, labelError('D:\\')]).toEqual([0, 0, 0, 0, 0, 0]);
    expect(powerStates()).toEqual(ASLEEP);
    expect(simulator.counters()).toMatchObject({ commands: 0, wakeUps: 0 });
  });

  test.each([
    ['asking whether it is writable', () => ask(disk(1), IOCTL.writable)],
    ['the same question to its volume', () => ask('\\\\.\\D:', IOCTL.writable)],
    ['the first question for its alignment', () => property(disk(1), 6)],
    ['mounting its file system', () => [simulator.update('D:', { dismounted: true }), labelError('D:\\')]],
  ])('is woken by %s, and stays awake', (_, wake) => {
    simulator.startLog();
    wake();
    simulator.update(1, { trim: true });
    expect(powerStates()).toEqual(AWAKE);
    expect(simulator.counters()).toMatchObject({ commands: 1, wakeUps: 1 });
    expect(simulator.calls().filter(({ wokeDisk }) => wokeDisk)).toMatchObject([{ commandTo: 'PhysicalDrive1' }]);
  });
});

test('an alignment query to an empty slot fails until the device restarts', () => {
  simulator.load('card-reader');
  const card = { size: 1 << 30, physicalSector: 4096 };
  expect(property(disk(3), 6).error).toBe(21);
  simulator.insertMedia(3, card);
  expect(property(disk(3), 6).error).toBe(21);
  simulator.plug(simulator.unplug(3));
  expect(property(disk(3), 6).bytes.readUInt32LE(20)).toBe(4096);
});

test('an offline volume succeeds in saying so, and an online one fails', () => {
  simulator.load('workstation', { switches: ['noMediaIs1112'] });
  simulator.update('E:', { offline: true });
  expect(['E', 'C', 'R'].map((letter) => ask(`\\\\.\\${letter}:`, IOCTL.offline, 0).error)).toEqual([0, 31, 1]);
  expect([labelError('E:\\'), ask('\\\\.\\E:', IOCTL.extents).error]).toEqual([21, 0]);
});

test('a close can hang, and the device stays open meanwhile', async () => {
  simulator.load('laptop');
  simulator.setFaults(0, { close: 'hang' });
  const closing = start('CloseHandle', open(disk(0)).handle);
  expect(await simulator.waitFor(({ hungCalls }) => hungCalls === 1)).toMatchObject({ openHandles: 1 });
  simulator.release();
  expect(closing.join().value).toBe(1);
  expect(simulator.counters()).toMatchObject({ openHandles: 0, calls: 1, closingCalls: 1 });
});

test('a read-only attribute reaches the file systems on the disk', () => {
  simulator.load('laptop');
  const flags = dwords(0);
  const isReadOnly = () => {
    call('GetVolumeInformationW', 'C:\\', null, 0, null, null, flags, null, 0);
    return Boolean(flags.readUInt32LE() & 0x80000);
  };
  expect(isReadOnly()).toBe(false);
  simulator.update(0, { readOnly: true });
  expect(isReadOnly()).toBe(true);
});

test('a fault of one query comes before that of its group', () => {
  simulator.load('laptop');
  simulator.setFaults('C:', { fileSystem: 5, label: { delayMs: 0 }, space: 1117, openRoot: 32 });
  simulator.setFaults(0, { health: 5, temperature: 1117 });
  const spaceErrors = ['GetDiskFreeSpaceExW', 'GetDiskFreeSpaceW'].map((name) => call(name, 'C:\\').error);
  expect([labelError('C:\\'), ...spaceErrors]).toEqual([0, 1117, 5]);
  expect(['C:\\', 'C:\\a'].map((path) => open(path).error)).toEqual([32, 5]);
  expect([property(disk(0), 52).error, ask(disk(0), IOCTL.predictFailure).error]).toEqual([1117, 5]);
});

describe('device nodes', () => {
  const classOf = (id) => nodeProperty(id, 'classGuid').bytes.readUInt32LE().toString(16);

  test('have a class, when disabled too', () => {
    const machine = simulator.generateMachine({ disks: 2 });
    machine.disks[1].disabled = true;
    const otherNodes = [{ instanceId: 'PCI\\VEN_8086&DEV_15B8\\3&1&0&FE', class: 'Net' }];
    simulator.load(machine, { otherNodes });
    const ids = [...machine.disks[1].nodes.slice(0, 2), ...otherNodes].map(({ instanceId }) => instanceId);
    expect(ids.map(classOf)).toEqual(['4d36e967', '4d36e96a', '4d36e972']);
    expect(open(disk(1)).error).toBe(2);
  });

  test("name their parent, but for the tree's root", () => {
    const { nodes } = simulator.load('details/desktop').disks[0];
    const parents = nodes.map(({ instanceId }) => win32.textOf(nodeProperty(instanceId, 'parent').bytes));
    expect(parents).toEqual([...nodes.slice(1).map(({ instanceId }) => instanceId), '']);
  });

  function remove({ instanceId }) {
    return callForText('CM_Request_Device_EjectW', [win32.locateNode(instanceId), dwords(0)], 260, [0]).value;
  }
  const ejectMedium = () =>
    withHandle('\\\\.\\E:', (handle) => ioctl(handle, IOCTL.ejectMedia, 0), { access: GENERIC_READ }).error;

  test('a card in an SD slot is removed, and cannot be ejected', () => {
    const card = simulator.sdCard({ number: 1, letter: 'E' });
    simulator.load('laptop');
    simulator.plug(card);
    expect([ejectMedium(), ...card.disk.nodes.slice(0, 2).map(remove), open(disk(1)).error]).toEqual([1, 0x17, 0, 2]);
  });

  test('a stick on an internal port is ejected, and cannot be removed', () => {
    const stick = simulator.usbStick({ number: 1, letter: 'E', isPortInternal: true });
    simulator.load('laptop');
    simulator.plug(stick);
    expect([...stick.disk.nodes.slice(0, 2).map(remove), ejectMedium()]).toEqual([0x17, 0x17, 0]);
  });
});
