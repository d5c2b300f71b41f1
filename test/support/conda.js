'use strict';
const { unmetNeed } = require('../../scripts/setup/conda');

/**
 * Declares tests that need a program from conda-forge. Where it cannot be had they are skipped under the reason,
 * which `npm test` reports. So `declare` may call ensureCondaProgram only from a test or a hook.
 */
function describeWithConda(program, declare) {
  const need = unmetNeed(program);
  if (need) describe.skip(need, declare);
  else describe(`with ${program}`, declare);
}

module.exports = { describeWithConda };
