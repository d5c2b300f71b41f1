'use strict';
// The longest that a listing keeps the event loop from turning: a process's first, and later ones.
const simulator = require('../test/simulator');
const { firstCallsInTurn, installApp } = require('./support/app');
const { median, medianOf, ms, msWithSpread, printAtMost, printTable, samplesInTurn } = require('./support/figures');
const { watchLoop } = require('./support/first-call');
const { MACHINES } = require('./support/machines');
const { SUBJECTS, assertComplete } = require('./support/subjects');

const FIRST = { on: ['laptop', '100 disks'], turns: { rounds: 7, warmUp: 1 }, longestMs: 65 / 3 };
const LATER = { on: '100 disks', turns: { rounds: 21, warmUp: 1 }, longestMs: 10 };

// drivelist loads its addon at import and win-disks in the first call, so the stall alone would be unfair.
const cellsOf = (samples) => [ms(medianOf(samples, 'importMs')), msWithSpread(samples.map(({ stallMs }) => stallMs))];

async function measureFirstCalls() {
  const app = installApp();
  const rows = [];
  for (const name of FIRST.on) {
    const settings = { measure: 'stall', costs: 'free', ...FIRST.turns };
    rows.push({ name, ...(await firstCallsInTurn(app, MACHINES[name], settings)) });
  }
  printTable([
    [`median of ${FIRST.turns.rounds} processes`, 'win-disks: import', 'stall', 'drivelist: import', 'stall'],
    ...rows.map(({ name, ours, theirs }) => [name, ...cellsOf(ours), ...cellsOf(theirs)]),
  ]);
  for (const { name, ours } of rows) {
    printAtMost(`${name}, longest stall in the first call`, medianOf(ours, 'stallMs'), FIRST.longestMs, ms);
  }
}

async function measureLaterCalls() {
  const machine = simulator.load(MACHINES[LATER.on]);
  const watchers = Object.values(SUBJECTS).map((list) => async () => {
    const { disks, stallMs } = await watchLoop(list);
    assertComplete(disks, machine.disks.length);
    return stallMs;
  });
  const [ours, theirs] = await samplesInTurn(watchers, LATER.turns);
  printTable([
    [`${LATER.turns.rounds} later calls`, 'win-disks: stall', 'worst', 'drivelist: stall', 'worst'],
    [LATER.on, ...[ours, theirs].flatMap((stalls) => [msWithSpread(stalls), ms(Math.max(...stalls))])],
  ]);
  printAtMost(`${LATER.on}, longest stall in a later call`, median(ours), LATER.longestMs, ms);
}

measureFirstCalls().then(measureLaterCalls);
