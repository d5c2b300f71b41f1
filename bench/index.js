'use strict';
// npm run bench [-- TOPIC…]: prints each topic's figures, and fails if a target is missed.
const os = require('node:os');
const path = require('node:path');
const { SetupError, runMain } = require('../scripts/setup/run');
const { runWindowsNode } = require('../scripts/wine');

// Each in a process of its own, so that none inherits another's heap or threads.
const inWindowsNode = (topic) => async () => {
  const script = path.join(__dirname, `${topic}.js`);
  return (await runWindowsNode(['--expose-gc', script], { machine: true, drivelist: true })).status === 0;
};

const WINDOWS_TOPICS = [
  'start',
  'speed',
  'slow-devices',
  'calls',
  'event-loop',
  'require',
  'scale',
  'locate',
  'watch',
  'idle',
  'soak',
];
const TOPICS = Object.fromEntries(WINDOWS_TOPICS.map((topic) => [topic, inWindowsNode(topic)]));
TOPICS.report = () => require('./report').benchReport();

runMain(async (args) => {
  const unknown = args.find((name) => !Object.hasOwn(TOPICS, name));
  if (unknown !== undefined)
    throw new SetupError(`'${unknown}' is no topic. There are: ${Object.keys(TOPICS).join(', ')}`);
  console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, load ${os.loadavg()[0].toFixed(1)}`);
  const missed = [];
  for (const name of args.length > 0 ? args : Object.keys(TOPICS)) {
    console.log(`\n== ${name} ==`);
    if (!(await TOPICS[name]())) missed.push(name);
  }
  console.log(missed.length > 0 ? `\nMISSED or failed: ${missed.join(', ')}` : '\nEvery target was met.');
  return missed.length > 0 ? 1 : 0;
});
