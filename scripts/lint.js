'use strict';
// npm run lint: checks every source file. npm run format: rewrites those that the formatters would change.
const { parseArgs } = require('node:util');
const { FORMATTERS, LINTERS, runTools } = require('./lint/tools');
const { runMain } = require('./setup/run');
const { countFailures, describeSkips } = require('./test/tally');

runMain((args) => {
  const { values } = parseArgs({ args, options: { format: { type: 'boolean' } } });
  const tally = runTools(values.format ? FORMATTERS : LINTERS);
  process.stdout.write(describeSkips(tally));
  return countFailures(tally) > 0 ? 1 : 0;
});
