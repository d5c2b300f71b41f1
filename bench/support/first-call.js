'use strict';
// first-call.js PACKAGE time|stall COSTS SIMULATOR_RULES: an app that imports a package, lists the disks, and prints
// what that took. Until it has, it uses no module of Node's, not even for `performance`: a package must pay for its own.
const [name, measure, costs, rules] = process.argv.slice(2);
const LIST = { 'win-disks': 'listDisks', drivelist: 'list' };

const now = () => Number(process.hrtime.bigint()) / 1e6;

/** The longest gap between turns of the event loop. Watching keeps a core busy, so it would spoil the other times. */
async function watchLoop(list) {
  let disks;
  let stallMs = 0;
  let last = now();
  list().then((answer) => (disks = answer));
  while (!disks) {
    await new Promise(setImmediate);
    const turn = now();
    stallMs = Math.max(stallMs, turn - last);
    last = turn;
  }
  return { disks, stallMs };
}

async function main() {
  require(rules).setCosts(costs === 'free' ? null : costs);
  const start = now();
  const list = require(name)[LIST[name]];
  const imported = now();
  const { disks, stallMs } = measure === 'stall' ? await watchLoop(list) : { disks: await list() };
  const end = now();
  console.log(
    JSON.stringify({ importMs: imported - start, callMs: end - imported, totalMs: end - start, stallMs, disks }),
  );
}

if (require.main === module) main();
else module.exports = { watchLoop };
