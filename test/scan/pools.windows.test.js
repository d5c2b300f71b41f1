'use strict';
// The real disks under a Storage Space: 1, 2 and 3 are under disk 4, which has D:.
const { listDisks, locate } = require('../..');
const { disable, eject } = require('win-disks/actions');
const drivelist = require('win-disks/drivelist');
const { diskOf, fixedDisk, scanPatiently, systemNumbers } = require('../support/devices');
const { PATIENT } = require('../support/patience');
const { problemsIn } = require('../support/scans');
const simulator = require('../simulator');

const POOLED = { pooled: true };
const SECOND_SPACE = 'STORAGE\\DISK\\{0B7C2F11-5D3E-4A68-9C41-7E2A90D1F356}';
const numbersOf = (disks) => disks.map(({ number }) => number);

let space;
beforeEach(() => {
  space = simulator.load('details/storage-spaces', { elevated: true }).disks[4];
});

function addSecondSpace() {
  const nodes = [{ instanceId: SECOND_SPACE }, ...space.nodes.slice(1)];
  simulator.plug(fixedDisk(5, 'F', { nodes, descriptor: space.descriptor }));
}

test('members are listed only with `pooled`, and never by the drop-in', async () => {
  expect(numbersOf(await listDisks(PATIENT))).toEqual([0, 4]);
  expect(numbersOf(await listDisks({ ...PATIENT, ...POOLED }))).toEqual([0, 1, 2, 3, 4]);
  expect((await drivelist.list()).map(({ device }) => device.at(-1))).toEqual(['0', '4']);
});

test('a member has its health', async () => {
  const { nodes, descriptor } = fixedDisk(2).disk;
  simulator.update(2, { nodes, descriptor, smart: [[5, 98, '180000000000']] });
  const snapshot = await scanPatiently({ ...POOLED, health: true });
  expect(diskOf(snapshot, 2)).toMatchObject({ health: { status: 'warning', reallocatedSectors: 24 } });
  expect(problemsIn(snapshot)).toEqual([]);
});

test('a member names each Space on it, as that Space spells its id', async () => {
  addSecondSpace();
  simulator.update(1, ({ memberOf }) => ({ memberOf: [...memberOf, SECOND_SPACE.toLowerCase()] }));
  const snapshot = await scanPatiently(POOLED);
  expect(diskOf(snapshot, 1).memberOf.toSorted()).toEqual([SECOND_SPACE, space.nodes[0].instanceId]);
});

test('a member of a pool with no Space yet is still a member', async () => {
  simulator.update(1, { memberOf: [] });
  expect(diskOf(await scanPatiently(POOLED), 1)).toMatchObject({ memberOf: [], problems: [] });
});

describe('under a Space with a page file', () => {
  beforeEach(() => simulator.configure({ pageFiles: ['D:\\pagefile.sys'] }));

  test("the members are system disks, and another pool's are not", async () => {
    addSecondSpace();
    simulator.update(3, { memberOf: [SECOND_SPACE] });
    expect(systemNumbers(await scanPatiently(POOLED))).toEqual([0, 1, 2, 4]);
  });

  test.each([
    [
      'Windows keeps them back',
      () =>
        simulator.load('details/storage-spaces', {
          pageFiles: ['D:\\pagefile.sys'],
          switches: ['removalRelationsAbsent'],
        }),
    ],
    ['the query fails', () => simulator.setFaults(1, { memberOf: 5 })],
  ])('a member whose Spaces are unknown because %s is a suspect', async (_, arrange) => {
    arrange();
    expect(systemNumbers(await scanPatiently(POOLED))).toEqual([0, 1, 2, 3, 4]);
  });
});

test('a path on a Space is on the Space', async () => {
  expect(numbersOf((await locate('D:\\a', PATIENT)).disks)).toEqual([4]);
});

test.each([eject, disable])('%p touches no member', async (action) => {
  const { disk } = simulator.usbStick({ number: 6 });
  simulator.plug({ disk: { ...disk, memberOf: [space.nodes[0].instanceId] } });
  const member = diskOf(await scanPatiently(POOLED), 6);
  await expect(action(member, PATIENT)).rejects.toMatchObject({ code: expect.stringMatching(/^ERR_/) });
  expect(simulator.counters().changingCalls).toBe(0);
});
