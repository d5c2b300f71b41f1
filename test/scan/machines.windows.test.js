'use strict';
const { locateAll, scan } = require('../..');
const { observePaths, observeScan, placeOf } = require('../support/expectations');
const { PATIENT, hasHang, patienceFor } = require('../support/patience');
const simulator = require('../simulator');

const MACHINES = simulator.machineNames().map((name) => ({ name, machine: simulator.readMachine(name) }));

describe.each(MACHINES)('$name', ({ machine }) => {
  const { locate: places, ...groups } = machine.expect;
  beforeEach(() => void simulator.load(machine));

  test.each(Object.keys(groups))('%s is as expected', async (group) => {
    const options = { ...patienceFor(machine), health: group === 'identity' };
    expect(await observeScan(options)).toMatchObject(groups[group]);
  });

  if (!places) return;

  test('locate is as expected, path by path and all at once', async () => {
    expect(await observePaths(Object.keys(places), patienceFor(machine))).toEqual(places);
    const results = await locateAll(Object.keys(places), patienceFor(machine));
    expect(results.map(({ value, reason }) => reason?.code ?? placeOf(value))).toEqual(Object.values(places));
  });
});

describe.each(MACHINES.filter(({ machine }) => !hasHang(machine)))('health on $name', ({ machine }) => {
  async function callsOf(options) {
    simulator.load(machine);
    simulator.startLog();
    const { disks } = await scan({ ...PATIENT, ...options });
    return { disks, calls: simulator.calls() };
  }

  test('a plain scan sends no SMART command, reads no sector and changes nothing', async () => {
    const [plain, asked] = [await callsOf(), await callsOf({ health: true })];
    const isSmart = ({ api, call, argument }) =>
      api === 'DeviceIoControl' && /PREDICT|SMART|PASS_THROUGH|nvme|temperature/.test(call + argument);
    expect(asked.calls.filter(isSmart)).not.toEqual([]);
    expect(plain.calls.filter(isSmart)).toEqual([]);
    expect(plain.calls.filter(({ api, changes }) => changes || /ReadFile/.test(api))).toEqual([]);
    expect(plain.disks).toEqual(asked.disks.map((disk) => ({ ...disk, health: null })));
  });
});
