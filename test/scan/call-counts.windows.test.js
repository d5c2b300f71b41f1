'use strict';
// How many calls Windows gets. Their time is the benchmark's business.
const { listDisks, locate } = require('../..');
const { PATIENT } = require('../support/patience');
const simulator = require('../simulator');

async function callsOf(machine, ask) {
  simulator.load(machine);
  simulator.startLog();
  await ask();
  // A listing does not wait for what it has no use for, but that has been asked all the same.
  await simulator.idle({ except: ['threads'] });
  return simulator.calls();
}

const MANY = simulator.generateMachine({ disks: 24 });

describe.each([
  ['a desktop', 'details/desktop', 140, ['C:\\Users\\anna\\Documents\\a.txt', 'E:']],
  ['a workstation', 'workstation', 175, ['C:\\Users\\anna\\Documents\\a.txt', 'O:\\Calculus', 'F:\\jump\\a', 'M:\\a']],
  ['24 disks', MANY, 720, ['C:\\Users\\anna\\Documents\\a.txt', 'Z:\\a']],
])('on %s', (_, machine, budget, paths) => {
  const listing = () => callsOf(machine, () => listDisks(PATIENT));

  test(`a listing makes at most ${budget} calls`, async () => {
    expect((await listing()).length).toBeLessThanOrEqual(budget);
  });

  test.each(paths)("locating %s enumerates once, and makes at most a listing's calls and 10", async (path) => {
    const calls = await callsOf(machine, () => locate(path, PATIENT));
    const count = (name) => calls.filter(({ api }) => api === name).length;
    // One set is of disks, and one of optical drives.
    expect([count('FindFirstVolumeW'), count('SetupDiGetClassDevsW') <= 2]).toEqual([1, true]);
    expect(calls.length).toBeLessThanOrEqual((await listing()).length + 10);
  });
});
