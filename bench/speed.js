'use strict';
// listDisks() against drivelist, and against its own limit, at each level of costs.
const simulator = require('../test/simulator');
const { median, ms, msWithSpread, printAtLeast, printAtMost, printTable, times } = require('./support/figures');
const { limitOf } = require('./support/limit');
const { MACHINES } = require('./support/machines');
const { SUBJECTS, countersOf, timeInTurn } = require('./support/subjects');

const NAMES = ['laptop', 'workstation', '24 disks'];
// Free calls come first, before thousands of listings have had V8 optimise more of our code than an app's would.
const ROUNDS = { free: 101, typical: 61, low: 21, high: 7 };
const WARM_UP = 2;

// A tenth under 0.95, 2.1 and 4.7 times.
const LEAST_SPEED = { laptop: 0.855, workstation: 1.89, '24 disks': 4.23 };
const MOST_OVER_LIMIT = 1.5;

// In a listing of its own, since the log takes time.
async function readCharges() {
  const { processorMs } = await countersOf(() => {
    simulator.startLog();
    return SUBJECTS['win-disks']();
  });
  return { limit: limitOf(simulator.calls({ closing: true })), processorMs };
}

async function compare(costs, name) {
  const { disks } = simulator.load(MACHINES[name]);
  simulator.setCosts(costs === 'free' ? null : costs);
  const { ours, theirs } = await timeInTurn(disks.length, { rounds: ROUNDS[costs], warmUp: WARM_UP });
  const { limit, processorMs } = await readCharges();
  const [speed, overLimit] = [median(theirs) / median(ours), median(ours) / limit];
  return { costs, name, ours, theirs, speed, limit, overLimit, processorMs };
}

function printRows(rows) {
  printTable([
    ['machine', 'costs', 'rounds', 'win-disks', 'drivelist', 'speed', 'limit', 'time to limit', 'our calls spin'],
    ...rows.map(({ costs, name, ours, theirs, speed, limit, overLimit, processorMs }) => {
      const charges = costs === 'free' ? ['', '', ''] : [ms(limit), times(overLimit), ms(processorMs)];
      return [name, costs, ours.length, msWithSpread(ours), msWithSpread(theirs), times(speed), ...charges];
    }),
  ]);
}

async function main() {
  const rows = [];
  for (const costs of Object.keys(ROUNDS)) for (const name of NAMES) rows.push(await compare(costs, name));
  printRows(rows);

  const at = (costs, name) => rows.find((row) => row.costs === costs && row.name === name);
  for (const [name, least] of Object.entries(LEAST_SPEED)) {
    printAtLeast(`${name}, typical costs, speed to drivelist's`, at('typical', name).speed, least, times);
  }
  for (const name of NAMES) {
    printAtMost(`${name}, typical costs, time to the limit`, at('typical', name).overLimit, MOST_OVER_LIMIT, times);
  }
}

main();
