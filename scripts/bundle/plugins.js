'use strict';
// The two imports that have no TypeScript behind them: see imports.d.ts.
const fs = require('node:fs');
const Ajv = require('ajv');
const standaloneCode = require('ajv/dist/standalone');
const schema = require('../../schema/snapshot.schema.json');

/** With plain line feeds, whatever the checkout did to it. */
const readText = (file) => fs.readFileSync(file, 'utf8').replaceAll('\r\n', '\n');

const rawText = {
  name: 'raw-text',
  load: {
    filter: { id: /\?raw$/ },
    handler: (id) => ({ code: `export default ${JSON.stringify(readText(id.slice(0, -4)))};`, moduleType: 'js' }),
  },
};

/** The schema, compiled, as a function that gives the validator. */
function compileValidator() {
  // The tests check the schema itself.
  const options = { allowUnionTypes: true, validateSchema: false, meta: false, verbose: true, inlineRefs: false };
  const ajv = new Ajv({ ...options, code: { source: true, lines: true } });
  const code = standaloneCode(ajv, ajv.compile(schema));
  return `function createValidator() {\nconst module = {};\n${code}\nreturn module.exports;\n}`;
}

const VALIDATOR = { id: /^generated:validator$/ };

/** Makes the function in `code` the default export of `generated:validator`. */
const validatorAs = (code) => ({
  name: 'validator',
  resolveId: { filter: VALIDATOR, handler: (id) => id },
  load: { filter: VALIDATOR, handler: () => ({ code: `export default ${code}`, moduleType: 'js' }) },
});

module.exports = { compileValidator, rawText, validatorAs };
