'use strict';
// Each file that `win-disks doctor` wrote becomes these tests by lying in test/machines/recorded.
const path = require('node:path');
const { scan } = require('../..');
const simulator = require('../simulator');
const { observeScan } = require('../support/expectations');
const { violationsOf } = require('../support/invariants');
const { conclusionsOn, load, patienceFor, record } = require('./support/replay');

const OPTIONS_OF_GROUP = { layout: {}, details: { health: true, details: true, pooled: true } };

describe.each(simulator.machineNames('recorded'))('%s', (name) => {
  // By its path, as a user's file may have any name.
  const machine = simulator.readMachine(path.join(__dirname, '..', 'machines', `${name}.json`));

  test('keeps the invariants', async () => {
    await load(machine);
    expect(violationsOf(await scan(patienceFor(machine)))).toEqual([]);
  });

  for (const [group, expected] of Object.entries(machine.expect)) {
    test(`${group} is as the cmdlets said`, async () => {
      await load(machine);
      expect(await observeScan({ ...patienceFor(machine), ...OPTIONS_OF_GROUP[group] })).toMatchObject(expected);
    });
  }

  test('scans the same when it is recorded again', async () => {
    expect(await conclusionsOn((await record(machine)).plain)).toEqual(await conclusionsOn(machine));
  });
});
