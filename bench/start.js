'use strict';
// A new process on the laptop, from importing the package to its first answer.
const { firstCallsInTurn, installApp } = require('./support/app');
const { medianOf, ms, msWithSpread, printAtMost, printTable, times } = require('./support/figures');
const { MACHINES } = require('./support/machines');

const TURNS = { rounds: 31, warmUp: 1 };
const MOST_TIME = 1.2;

const cellsOf = (samples) => [
  ms(medianOf(samples, 'importMs')),
  ms(medianOf(samples, 'callMs')),
  msWithSpread(samples.map(({ totalMs }) => totalMs)),
];

async function main() {
  const app = installApp();
  const cases = [];
  for (const costs of ['typical', 'free']) {
    cases.push({ costs, ...(await firstCallsInTurn(app, MACHINES.laptop, { measure: 'time', costs, ...TURNS })) });
  }
  printTable([
    [`median of ${TURNS.rounds} processes`, 'costs', 'import', 'first call', 'both'],
    ...cases.flatMap(({ costs, ours, theirs }) => [
      ['win-disks', costs, ...cellsOf(ours)],
      ['drivelist', costs, ...cellsOf(theirs)],
    ]),
  ]);
  for (const { costs, ours, theirs } of cases) {
    const ratio = medianOf(ours, 'totalMs') / medianOf(theirs, 'totalMs');
    printAtMost(`${costs}, time to drivelist's`, ratio, MOST_TIME, times);
  }
}

main();
