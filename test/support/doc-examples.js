'use strict';
// Runs the JavaScript examples of a documentation page, so that the page cannot drift from the product.
const fs = require('node:fs');
const path = require('node:path');
const { format } = require('node:util');

const ROOT = path.join(__dirname, '..', '..');
const HEADING_OR_BLOCK = /^#+ (?<heading>.+)$|^```(?<language>\w*)\n(?<code>[^]*?)^```$/gm;
const AsyncFunction = (async () => {}).constructor;

/** The `js` blocks of a page such as `docs/recipes.md`, in order, as `{ heading, code }`. */
function examplesOf(page) {
  const text = fs.readFileSync(path.join(ROOT, page), 'utf8').replaceAll('\r\n', '\n');
  const examples = [];
  let heading = '';
  for (const { groups } of text.matchAll(HEADING_OR_BLOCK)) {
    heading = groups.heading ?? heading;
    if (groups.language === 'js') examples.push({ heading, code: groups.code });
  }
  return examples;
}

function requireAsUser(name) {
  const entry = /^win-disks(\/.+)?$/.exec(name);
  return require(entry ? path.join(ROOT, require('../../package.json').exports[`.${entry[1] ?? ''}`].default) : name);
}

function withRequires(code) {
  return code.replace(
    /^import (?:\* as )?([^;]+?) from ('[^']+');/gm,
    (_, names, source) => `const ${names.replaceAll(' as ', ': ')} = require(${source});`,
  );
}

/**
 * Runs an example, which may use `import`, `require` and top-level `await`, and sees the keys of `scope` as variables.
 * Resolves to `{ output, value }`: the lines that it logged, and the value of the expression `result` at its end.
 */
async function runExample(code, { scope = {}, result = 'undefined' } = {}) {
  const output = [];
  const log = (...values) => void output.push(format(...values));
  const variables = { require: requireAsUser, console: { log, warn: log, error: log }, ...scope };
  const run = new AsyncFunction(...Object.keys(variables), `{${withRequires(code)}\nreturn (${result});}`);
  return { value: await run(...Object.values(variables)), output };
}

module.exports = { examplesOf, runExample };
