'use strict';
// A stage keeps about one core busy, so two run at once.
const { fork } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { ROOT, progress } = require('../setup/run');
const { ONE_FAILED } = require('./tally');

const STAGES_AT_ONCE = Math.min(2, os.availableParallelism());

async function runStage(name, jestArguments, output) {
  const start = Date.now();
  const stdio = ['ignore', ...output, 'ipc'];
  const child = fork(path.join(__dirname, 'run-stage.js'), [name, ...jestArguments], { stdio });
  let tally = ONE_FAILED;
  child.on('message', (message) => (tally = message));
  await once(child, 'close');
  return { name, tally, seconds: Math.round((Date.now() - start) / 1000) };
}

// Its output is printed whole at its end, so that two stages' lines do not mix.
async function runLogged(name, jestArguments) {
  const file = path.join(ROOT, 'build', `test-${name}.log`);
  const log = fs.openSync(file, 'w');
  progress(`started ${name}; follow it in ${path.relative(ROOT, file)}`);
  const result = await runStage(name, jestArguments, [log, log]);
  fs.closeSync(log);
  console.log(`\n== ${name} ==\n${fs.readFileSync(file, 'utf8')}`);
  return result;
}

/** Starts the stages in the order given, and resolves to `{ name, tally, seconds }` for each. */
async function runStages(names, jestArguments) {
  if (names.length === 1) return [await runStage(names[0], jestArguments, ['inherit', 'inherit'])];
  const results = [];
  const waiting = names.entries();
  const takeTurns = async () => {
    for (const [at, name] of waiting) results[at] = await runLogged(name, jestArguments);
  };
  await Promise.all(Array.from({ length: STAGES_AT_ONCE }, takeTurns));
  return results;
}

module.exports = { runStages };
