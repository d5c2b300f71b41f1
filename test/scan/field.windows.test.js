'use strict';
// Machines from public reports and captures.
const { observePaths, observeScan } = require('../support/expectations');
const { scanPatiently } = require('../support/devices');
const { violationsOf } = require('../support/invariants');
const { PATIENT } = require('../support/patience');
const simulator = require('../simulator');

const OPTIONS = { identity: { health: true }, details: { health: true, details: true, pooled: true } };
const SAME_FACTS = simulator.SWITCHES.filter(({ keepsFacts }) => keepsFacts).map(({ name }) => name);

describe.each(['field', 'details'].flatMap((folder) => simulator.machineNames(folder)))('%s', (name) => {
  const machine = simulator.readMachine(name);
  const { locate: places = {}, ...groups } = machine.expect;

  test.each([
    ['as it is', []],
    ['with every doubtful answer the other way', SAME_FACTS],
  ])('is as expected %s', async (_, switches) => {
    simulator.load(machine, { switches });
    for (const [group, expected] of Object.entries(groups)) {
      expect(await observeScan({ ...PATIENT, ...OPTIONS[group] })).toMatchObject(expected);
    }
    expect(await observePaths(Object.keys(places), PATIENT)).toEqual(places);
    expect(violationsOf(await scanPatiently(OPTIONS.details))).toEqual([]);
  });
});
