'use strict';
// Machines larger than any first buffer.
const { locate, scan } = require('../..');
const { violationsOf } = require('../support/invariants');
const { PATIENT } = require('../support/patience');
const simulator = require('../simulator');

const MIB = 2 ** 20;
const range = (length) => Array.from({ length }, (_, at) => at);

async function scanOf(machine) {
  simulator.load(machine);
  const snapshot = await scan(PATIENT);
  expect(violationsOf(snapshot)).toEqual([]);
  expect([snapshot, ...snapshot.disks, ...snapshot.volumes].flatMap(({ problems }) => problems)).toEqual([]);
  return snapshot;
}

test('300 GPT partitions, each with its volume', async () => {
  const { disks } = await scanOf(simulator.generateMachine({ disks: 1, volumes: 300 }));
  const labels = disks[0].partitions.map(({ volumes }) => volumes.map(({ label }) => label));
  expect(labels).toEqual(range(300).map((at) => [`Volume ${at}`]));
});

test('200 logical partitions', async () => {
  const machine = simulator.generateMachine({ disks: 2, volumes: 1 });
  const container = (at, type) => ({ number: 0, offset: at * 4 * MIB, size: 4 * MIB, type });
  const logical = (at) => ({ number: at + 1, offset: (at * 4 + 1) * MIB, size: 3 * MIB, type: '07' });
  const chain = range(200).flatMap((at) => [logical(at), at < 199 ? container(at + 1, '05') : null, null, null]);
  const extended = { ...container(0, '0f'), size: 800 * MIB };
  machine.disks[1].layout = { style: 'mbr', id: '00000002', entries: [extended, null, null, null, ...chain] };
  const { partitions, unallocated } = (await scanOf(machine)).disks[1];
  expect(partitions).toMatchObject(range(200).map(logical));
  expect(unallocated).toEqual([{ offset: 800 * MIB, size: 226 * MIB }]);
});

test('a volume in 1,000 pieces on 100 disks', async () => {
  const machine = simulator.generateMachine({ disks: 100 });
  const extents = range(1000).map((at) => [99 - (at % 100), MIB + Math.floor(at / 100) * MIB, MIB]);
  machine.volumes = [{ ...machine.volumes[0], extents }];
  const { disks, volumes } = await scanOf(machine);
  expect(volumes[0].extents).toHaveLength(1000);
  expect(disks.filter(({ partitions, isSystem }) => isSystem && partitions[0].volumes.length === 1)).toHaveLength(100);
  expect((await locate('C:', PATIENT)).disks.map(({ number }) => number)).toEqual(range(100));
});

test('500 long mount points of one volume', async () => {
  const machine = simulator.generateMachine({ disks: 2 });
  const folders = range(500).map((at) => `C:\\${'ж'.repeat(200)}\\${'x'.repeat(200)}\\${1000 + at}\\`);
  machine.volumes[1].mountPoints = [...folders.toReversed(), 'Z:\\'];
  expect((await scanOf(machine)).disks[1].volumes[0].mountPoints).toEqual(['Z:\\', ...folders]);
  expect((await locate(`${folders[250]}file`, PATIENT)).disks).toMatchObject([{ number: 1 }]);
});

test('long names, a high number and a size of 4 PiB', async () => {
  const machine = simulator.generateMachine({ disks: 2 });
  const [name, model, serial, label] = ['磁'.repeat(3000), 'm'.repeat(3000), 's'.repeat(3000), 'é'.repeat(255)];
  const folder = `C:\\${'folder\\'.repeat(400)}end`;
  const disk = Object.assign(machine.disks[1], { number: 70_000, size: 2 ** 52, backingFile: `${folder}.vhdx` });
  machine.volumes[1].extents[0][0] = disk.number;
  disk.nodes[0].friendlyName = name;
  Object.assign(disk.descriptor, { product: model, serial, busType: 15 });
  machine.volumes[0].fileSystem.label = label;
  expect(await scanOf({ ...machine, letters: { 'S:': folder } })).toMatchObject({
    disks: [
      {},
      { path: '\\\\.\\PhysicalDrive70000', name, model, serial, size: 2 ** 52, virtual: { file: disk.backingFile } },
    ],
    volumes: [{ label }, {}, { target: folder }],
  });
});
