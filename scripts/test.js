'use strict';
// npm test [-- STAGE… [-- JEST ARGUMENTS…]]
const { ensureDist } = require('./setup/project');
const { SetupError, progress, runMain } = require('./setup/run');
const { runStages } = require('./test/schedule');
const { STAGES } = require('./test/stages');
const { ONE_FAILED, countFailures, describeSkips, describeTally, sum } = require('./test/tally');

function parseArguments(args) {
  const divider = args.includes('--') ? args.indexOf('--') : args.length;
  const names = args.slice(0, divider);
  const unknown = names.find((name) => !Object.hasOwn(STAGES, name));
  if (unknown !== undefined) {
    throw new SetupError(`'${unknown}' is no stage on this system. There are: ${Object.keys(STAGES).join(', ')}`);
  }
  return {
    names: names.length > 0 ? [...new Set(names)] : Object.keys(STAGES),
    jestArguments: args.slice(divider + 1),
  };
}

async function setUpAndRun({ names, jestArguments }) {
  try {
    ensureDist();
  } catch (error) {
    progress(error instanceof SetupError ? error.message : error.stack);
    return [{ name: 'set-up', tally: ONE_FAILED, seconds: 0 }];
  }
  return runStages(names, jestArguments);
}

runMain(async (args) => {
  const results = await setUpAndRun(parseArguments(args));
  const total = sum(results.map(({ tally }) => tally));
  console.log(describeSkips(total));
  for (const { name, tally, seconds } of results) {
    const verdict = countFailures(tally) > 0 ? 'FAIL' : 'ok  ';
    console.log(`${verdict} ${name.padEnd(12)}${describeTally(tally)} in ${seconds} s`);
  }
  console.log(`\n${describeTally(total)}`);
  return countFailures(total) > 0 ? 1 : 0;
});
