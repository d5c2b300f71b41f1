'use strict';
// listDisks() against drivelist when every device call takes 1 ms, and no other call any time.
const simulator = require('../test/simulator');
const { median, msWithSpread, printAtLeast, printAtMost, printTable, times } = require('./support/figures');
const { MACHINES } = require('./support/machines');
const { timeInTurn } = require('./support/subjects');

// drivelist takes two seconds for 24 disks.
const ROUNDS = { laptop: 21, workstation: 15, '1 disk': 21, '24 disks': 5 };
const LEAST_SPEED = { laptop: 1, workstation: 3, '24 disks': 20 };
const MOST_GROWTH = 3;

async function compare(name) {
  const { disks } = simulator.load(MACHINES[name]);
  simulator.setLatency(1);
  const { ours, theirs } = await timeInTurn(disks.length, { rounds: ROUNDS[name], warmUp: 1 });
  return { ours, theirs, speed: median(theirs) / median(ours) };
}

async function main() {
  const rows = {};
  for (const name of Object.keys(ROUNDS)) rows[name] = await compare(name);
  printTable([
    ['1 ms a device call', 'rounds', 'win-disks', 'drivelist', 'speed'],
    ...Object.entries(rows).map(([name, { ours, theirs, speed }]) => {
      return [name, ours.length, msWithSpread(ours), msWithSpread(theirs), times(speed)];
    }),
  ]);
  for (const [name, least] of Object.entries(LEAST_SPEED)) {
    printAtLeast(`${name}, speed to drivelist's`, rows[name].speed, least, times);
  }
  const growth = median(rows['24 disks'].ours) / median(rows['1 disk'].ours);
  printAtMost("24 disks, time to one disk's", growth, MOST_GROWTH, times);
}

main();
