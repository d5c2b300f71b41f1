'use strict';
const fs = require('node:fs');
const Ajv = require('ajv');
const standaloneCode = require('ajv/dist/standalone');
const { LIBRARY, nameOf, requireOf } = require('./modules');

/** `import text from './file?raw'` gives the file's text, with plain line feeds whatever the checkout did to it. */
const rawText = {
  name: 'raw-text',
  load: {
    filter: { id: /\?raw$/ },
    handler(id) {
      const text = fs.readFileSync(id.replace(/\?raw$/, ''), 'utf8').replaceAll('\r\n', '\n');
      return { code: `export default ${JSON.stringify(text)};`, moduleType: 'js' };
    },
  },
};

/** Makes `code` the source of every module whose id matches. */
const generated = (id, code) => ({
  name: 'generated',
  resolveId: { filter: { id: /^generated:/ }, handler: (source) => source },
  load: { filter: { id }, handler: (source) => ({ code: code(source), moduleType: 'js' }) },
});

/** Requires each of Node's modules when the module that imports it starts, and not at the top of the bundle. */
const lateBuiltins = {
  name: 'late-builtins',
  resolveId: {
    filter: { id: /^node:/ },
    handler: (source, importer) => (importer.startsWith('late:') ? null : `late:${source}`),
  },
  load: { filter: { id: /^late:/ }, handler: (id) => `module.exports = require('${id.replace('late:', '')}');` },
};

/** The source of a module whose default export makes the schema's validator. Inside a function it can be shaken out. */
function compileValidator(schema) {
  // The tests check the schema itself.
  const options = { allowUnionTypes: true, validateSchema: false, meta: false, verbose: true, inlineRefs: false };
  const ajv = new Ajv({ ...options, code: { source: true, lines: true } });
  const code = standaloneCode(ajv, ajv.compile(schema));
  return `export default function createValidator() {\nconst module = {};\n${code}\nreturn module.exports;\n}`;
}

/** For the bundle `file`: takes the modules that `isShared` accepts from the library, and adds their names to `needs`. */
function fromLibrary(file, isShared, needs = new Set()) {
  return {
    name: 'from-library',
    load: {
      filter: { id: /\.ts$/ },
      handler(id) {
        const name = nameOf(id);
        if (!isShared(name)) return null;
        needs.add(name);
        return `module.exports = ${requireOf(LIBRARY, file)}.modules['${name}']();`;
      },
    },
  };
}

module.exports = { compileValidator, fromLibrary, generated, lateBuiltins, rawText };
