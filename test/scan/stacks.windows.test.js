'use strict';
// No disk that carries the system is ever offered, and no other is withheld without cause.
const fc = require('fast-check');
const { list, listDisks } = require('../..');
const { PATIENT } = require('../support/patience');
const { singleRules } = require('../support/sweep');
const simulator = require('../simulator');
const { stacks } = require('./random-stacks');

const SETTINGS = { seed: 20261224, numRuns: 100, endOnFailure: true };
const POOLED = { ...PATIENT, pooled: true };
const CODES = [1, 5, 21, 1117];

const idOf = ({ nodes }) => nodes[0].instanceId.toUpperCase();

/** A disk whose id could not be read still has its interface path. */
function offered(disks, carriers) {
  const isIt = (carrier, { interfacePath }) =>
    interfacePath.toUpperCase().includes(`${idOf(carrier).replaceAll('\\', '#')}#`);
  return carriers.filter((carrier) => disks.some((disk) => isIt(carrier, disk) && !disk.isSystem)).map(idOf);
}

test('the system disks are exactly the carriers, or all disks where a driver hides them', () =>
  fc.assert(
    fc.asyncProperty(stacks, async ({ machine, carriers, isTraceable }) => {
      simulator.load(machine);
      const expected = isTraceable ? carriers : machine.disks;
      const numbersOf = (disks) => disks.map(({ number }) => number);
      const marked = async (options) => numbersOf((await listDisks(options)).filter(({ isSystem }) => isSystem));
      const shown = numbersOf(expected.filter(({ memberOf }) => !memberOf));
      expect(await marked(POOLED)).toEqual(numbersOf(expected));
      expect(await marked(PATIENT)).toEqual(shown);
      const hidden = (await list(PATIENT)).filter(({ isSystem }) => isSystem).map(({ device }) => device);
      expect(hidden).toEqual(expect.arrayContaining(shown.map((number) => `\\\\.\\PhysicalDrive${number}`)));
    }),
    SETTINGS,
  ));

test('no carrier is offered, whichever one or two calls fail', () => {
  const fault = fc.tuple(fc.nat().noBias(), fc.constantFrom(...CODES));
  const trials = fc.array(fc.array(fault, { minLength: 1, maxLength: 2 }), { minLength: 8, maxLength: 8 });
  return fc.assert(
    fc.asyncProperty(stacks, trials, async ({ machine, carriers }, faultSets) => {
      simulator.load(machine);
      simulator.startLog();
      await listDisks(POOLED);
      // In an order that threads do not change, and without the devices that carry nothing.
      const bystanders = machine.disks.filter((disk) => !carriers.includes(disk));
      const rules = singleRules(simulator.calls())
        .filter(({ device }) => !bystanders.some(({ number }) => device === `PhysicalDrive${number}`))
        .sort((a, b) => JSON.stringify(a).localeCompare(JSON.stringify(b)));
      for (const faults of faultSets) {
        const failing = faults.map(([index, code]) => [rules[index % rules.length], code]);
        simulator.clearRules();
        for (const [rule, code] of failing) simulator.fail(rule, code);
        const disks = await listDisks(POOLED).catch((error) => {
          if (error.code !== 'ERR_ENUMERATION') throw error;
          return [];
        });
        expect({ failing, offered: offered(disks, carriers) }).toEqual({ failing, offered: [] });
      }
    }),
    SETTINGS,
  );
});
