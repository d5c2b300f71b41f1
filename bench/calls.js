'use strict';
// The Windows calls of one listDisks(), and of one locate().
const { locate } = require('..');
const simulator = require('../test/simulator');
const { printAtMost, printTable } = require('./support/figures');
const { MACHINES } = require('./support/machines');
const { NO_DEADLINE, SUBJECTS, countersOf, timeListing } = require('./support/subjects');

const NAMES = ['laptop', 'desktop', 'workstation', '24 disks'];
const MOST_CALLS = { desktop: 140, workstation: 175, '24 disks': 720 };
// A volume's five, and two more to learn the file behind a virtual disk.
const MOST_DEVICE_CALLS = { disk: 12, volume: 7 };

const PATHS = {
  root: 'C:\\',
  '2 names': 'C:\\Windows\\notepad.exe',
  '12 names': 'C:\\Users\\me\\source\\repos\\app\\node_modules\\tool\\node_modules\\part\\dist\\esm\\index.js',
};
const MOST_OVER_A_LISTING = 10;

// Threads that race can change a count, and their order depends on the costs.
const COSTS_OF_RUNS = [null, null, 'typical', 'typical'];

/** The counts of the run that made the most calls. */
async function mostCalls(name, work, costsOfRuns = COSTS_OF_RUNS) {
  const runs = [];
  for (const costs of costsOfRuns) {
    const { disks } = simulator.load(MACHINES[name]);
    simulator.setCosts(costs);
    runs.push(await countersOf(() => work(disks.length)));
  }
  return runs.reduce((most, run) => (run.calls > most.calls ? run : most));
}

async function countListings() {
  const [ours, theirs] = [{}, {}];
  for (const name of NAMES) {
    ours[name] = await mostCalls(name, (diskCount) => timeListing(SUBJECTS['win-disks'], diskCount));
    theirs[name] = await mostCalls(name, (diskCount) => timeListing(SUBJECTS.drivelist, diskCount), [null]);
  }
  const cellsOf = ({ calls, deviceCalls, closingCalls }) => [calls, deviceCalls, closingCalls];
  printTable([
    ['one listing', 'win-disks', 'on devices', 'and closes', 'drivelist', 'on devices', 'and closes'],
    ...NAMES.map((name) => [name, ...cellsOf(ours[name]), ...cellsOf(theirs[name])]),
  ]);
  for (const [name, most] of Object.entries(MOST_CALLS)) printAtMost(`${name}, calls`, ours[name].calls, most);
  return ours;
}

async function countLocates(listings) {
  const rows = [];
  for (const name of NAMES) {
    const counts = [];
    for (const path of Object.values(PATHS))
      counts.push((await mostCalls(name, () => locate(path, NO_DEADLINE))).calls);
    rows.push({ name, counts, listing: listings[name].calls });
  }
  printTable([
    ['one locate()', ...Object.keys(PATHS), 'a listing'],
    ...rows.map(({ name, counts, listing }) => [name, ...counts, listing]),
  ]);
  for (const { name, counts, listing } of rows) {
    printAtMost(`${name}, calls for any path`, Math.max(...counts), listing + MOST_OVER_A_LISTING);
  }
}

async function countByDevice() {
  const counts = { disk: [], volume: [] };
  for (const machine of Object.values(MACHINES)) {
    const { disks } = simulator.load(machine);
    await timeListing(SUBJECTS['win-disks'], disks.length);
    const byDevice = Object.values(simulator.deviceCalls()); // Disks first.
    counts.disk.push(...byDevice.slice(0, disks.length));
    counts.volume.push(...byDevice.slice(disks.length));
  }
  for (const [kind, most] of Object.entries(MOST_DEVICE_CALLS)) {
    printAtMost(`a listing's device calls on any ${kind}`, Math.max(...counts[kind]), most);
  }
}

countListings().then(countLocates).then(countByDevice);
