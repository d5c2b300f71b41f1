'use strict';
// Node gets CommonJS entry points with shared chunks. Bundlers get ES modules, and keep only what an app imports.
const path = require('node:path');
const { rolldown } = require('rolldown');
const { ROOT, SetupError } = require('../setup/run');
const { licensesOf } = require('./licenses');
const { ENTRY_POINTS, nameOf, outputOf, sourceOf } = require('./modules');
const { compileValidator, rawText, validatorAs } = require('./plugins');

// It is as large as the rest of the library, so Node reads it only when a program parses a snapshot.
const VALIDATOR_CHUNK = './validator.js';

/** Resolves to the chunks, each with its `fileName` from the root, its `code` and its `moduleIds`. */
async function bundle(names, validator, output) {
  const build = await rolldown({
    input: Object.fromEntries(names.map((name) => [outputOf(name).replace(/^dist\/|\.js$/g, ''), sourceOf(name)])),
    cwd: ROOT,
    platform: 'node',
    external: [VALIDATOR_CHUNK],
    makeAbsoluteExternalsRelative: false,
    plugins: [rawText, validatorAs(validator)],
    checks: { pluginTimings: false },
    onLog: (level, log, report) => report(level === 'warn' ? 'error' : level, log),
  });
  try {
    return (await build.generate({ comments: { jsdoc: false }, minifyInternalExports: false, ...output })).output;
  } catch (error) {
    throw new SetupError(error.message);
  } finally {
    await build.close();
  }
}

const FOR_NODE = {
  format: 'cjs',
  strict: true,
  esModule: true,
  entryFileNames: 'dist/[name].js',
  chunkFileNames: 'dist/chunks/[name].js',
  // Each further file that an import reads adds to an app's start.
  codeSplitting: { groups: [{ name: 'library', test: (id) => /^lib\/(?!testing\/)/.test(nameOf(id)) }] },
};

const FOR_BUNDLERS = {
  format: 'esm',
  entryFileNames: 'dist/esm/[name].mjs',
  preserveModules: true,
  preserveModulesRoot: path.join(ROOT, 'lib'),
  // Node gives the whole of a CommonJS module as its default export, so a bundler must too.
  footer: ({ facadeModuleId, fileName }) =>
    ENTRY_POINTS.map(sourceOf).includes(facadeModuleId)
      ? `import * as whole from './${path.posix.basename(fileName)}';\nexport default whole;`
      : '',
};

/** Resolves to `{ path from the root: text }`. */
async function bundleAll() {
  const validator = compileValidator();
  const builds = [
    bundle([...ENTRY_POINTS, 'cli/main'], `() => require('${VALIDATOR_CHUNK}')()`, FOR_NODE),
    bundle(ENTRY_POINTS, validator, FOR_BUNDLERS),
  ];
  const chunks = (await Promise.all(builds)).flat();
  return {
    ...Object.fromEntries(chunks.map(({ fileName, code }) => [fileName, code])),
    [path.posix.join('dist/chunks', VALIDATOR_CHUNK)]: `'use strict';\nmodule.exports = ${validator};\n`,
    'dist/LICENSES.txt': licensesOf([require.resolve('ajv'), ...chunks.flatMap(({ moduleIds }) => moduleIds)]),
  };
}

module.exports = { bundleAll };
