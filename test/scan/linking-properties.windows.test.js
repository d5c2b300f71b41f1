'use strict';
const fc = require('fast-check');
const { scan } = require('../..');
const simulator = require('../simulator');
const { NEVER, problemsIn, startOn } = require('../support/scans');

const MIB = 2 ** 20;
const SLOT = 64 * MIB;
const SETTINGS = { seed: 20261221, numRuns: 120 };
const DYNAMIC = { mbr: '42', gpt: 'af9b60a0-1431-4f62-bc68-3311714a69ad' };

const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });

// Partitions touch, and each has four slots for extents. The same offsets recur on every disk.
const diskShapes = fc.uniqueArray(
  fc.record({ number: fc.nat(40), style: fc.constantFrom('mbr', 'gpt'), partitions: fc.integer({ min: 1, max: 4 }) }),
  { minLength: 1, maxLength: 6, selector: ({ number }) => number },
);

function slotsOn({ number, partitions }) {
  return Array.from({ length: partitions * 4 }, (_, at) => ({
    partition: `${number}/${Math.floor(at / 4) + 1}`,
    extent: [number, MIB + at * SLOT, SLOT],
  }));
}

/** Deals the slots out to volumes of the given numbers of extents. `places` has each volume's partitions. */
function machineOf(shapes, slots, extentCounts) {
  const left = [...slots];
  const shares = extentCounts.map((count) => left.splice(0, count)).filter((share) => share.length > 0);
  const base = simulator.generateMachine({ disks: shapes.length, volumes: shares.length, letters: 4 });
  const disks = shapes.map(({ number, style, partitions }, at) => {
    const entries = Array.from({ length: partitions }, (_, index) => ({
      number: index + 1,
      offset: MIB + index * 4 * SLOT,
      size: 4 * SLOT,
      type: DYNAMIC[style],
      guid: base.disks[at].layout.id,
    }));
    while (style === 'mbr' && entries.length < 4) entries.push(null);
    const id = style === 'mbr' ? '0badcafe' : base.disks[at].layout.id;
    return { ...base.disks[at], number, size: 2 * MIB + 16 * SLOT, layout: { style, id, entries } };
  });
  const volumes = base.volumes.map((volume, at) => ({ ...volume, extents: shares[at].map(({ extent }) => extent) }));
  const places = shares.flatMap((share, at) => share.map(({ partition }) => `${volumes[at].device} ${partition}`));
  return { machine: { ...base, disks, volumes }, places: new Set(places) };
}

const cases = diskShapes
  .chain((shapes) =>
    fc.tuple(
      fc.constant(shapes),
      shuffled(shapes.flatMap(slotsOn)),
      fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 12 }),
    ),
  )
  .map((parts) => machineOf(...parts))
  .chain(({ machine, places }) =>
    fc.record({
      machine: fc.constant(machine),
      places: fc.constant(places),
      reordered: fc.record({
        disks: shuffled(machine.disks),
        volumes: shuffled(machine.volumes),
        switches: fc.subarray(['reverseExtents', 'reverseGptEntries', 'spannedVolumeHasNumber']),
      }),
    }),
  );

function scanOf(machine, overrides) {
  simulator.load(machine, overrides);
  return scan({ timeout: NEVER });
}

beforeAll(() => startOn(simulator.generateMachine({ disks: 6, volumes: 12 })));

test('each volume lands on exactly the partitions and disks that hold its extents', () =>
  fc.assert(
    fc.asyncProperty(cases, async ({ machine, places, reordered }) => {
      const snapshot = await scanOf(machine, reordered);
      const found = snapshot.disks.flatMap((disk) =>
        disk.partitions.flatMap(({ number, volumes }) =>
          volumes.map(({ device }) => `${device} ${disk.number}/${number}`),
        ),
      );
      expect(found.sort()).toEqual([...places].sort());
      for (const { number, volumes, isSystem } of snapshot.disks) {
        const held = machine.volumes.filter(({ extents }) => extents.some(([disk]) => disk === number));
        expect(volumes.map(({ device }) => device).sort()).toEqual(held.map(({ device }) => device).sort());
        expect(isSystem).toBe(held.includes(machine.volumes[0]));
      }
      expect(problemsIn(snapshot)).toEqual([]);
    }),
    SETTINGS,
  ));

test('the order in which Windows lists anything changes nothing', () =>
  fc.assert(
    fc.asyncProperty(cases, async ({ machine, reordered }) => {
      const { disks, volumes } = await scanOf(machine);
      expect(await scanOf(machine, reordered)).toMatchObject({ disks, volumes });
    }),
    SETTINGS,
  ));

test('whichever queries fail, no volume lands in a wrong place and no system disk goes unmarked', () => {
  const faultsOf = (...names) =>
    fc.infiniteStream(fc.dictionary(fc.constantFrom(...names), fc.constantFrom(5, 21, 50, 1117), { maxKeys: 1 }));
  const diskFaults = faultsOf('open', 'number', 'descriptor', 'geometry', 'layout');
  const volumeFaults = faultsOf('open', 'extents', 'fileSystem', 'mountPoints');
  const withFaults = (devices, stream) => devices.map((device) => ({ ...device, faults: stream.next().value }));
  return fc.assert(
    fc.asyncProperty(cases, diskFaults, volumeFaults, async ({ machine, places }, ...streams) => {
      const faulty = { disks: withFaults(machine.disks, streams[0]), volumes: withFaults(machine.volumes, streams[1]) };
      const { disks } = await scanOf(machine, faulty);
      expect(disks).toHaveLength(machine.disks.length);
      for (const disk of disks) {
        const { number } = machine.disks.find(({ nodes }) => nodes[0].instanceId === disk.instanceId);
        for (const partition of disk.partitions) {
          for (const { device } of partition.volumes)
            expect(places).toContain(`${device} ${number}/${partition.number}`);
        }
        if (machine.volumes[0].extents.some(([holder]) => holder === number)) expect(disk.isSystem).toBe(true);
      }
    }),
    SETTINGS,
  );
});
