'use strict';
// The process of one stage of `npm test`: run-stage.js STAGE [JEST ARGUMENTS…]. It sends its tally to its parent.
const { runMain } = require('../setup/run');
const { STAGES } = require('./stages');

runMain(async ([name, ...jestArguments]) => {
  process.send(await STAGES[name](jestArguments));
});
