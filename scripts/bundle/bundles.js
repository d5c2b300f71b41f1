'use strict';
// For Node, the library is one CommonJS file whose modules start when they are first asked for. The entry points and
// the command all take them from there. For bundlers it is also ES modules, of which they keep only what an app uses.
const path = require('node:path');
const { rolldown } = require('rolldown');
const schema = require('../../schema/snapshot.schema.json');
const { ROOT, SetupError } = require('../setup/run');
const { facadeOf } = require('./facade');
const { licensesOf } = require('./licenses');
const { ENTRY_POINTS, LIBRARY, MODULES, outputOf, requireOf, sourceOf } = require('./modules');
const { compileValidator, fromLibrary, generated, lateBuiltins, rawText } = require('./plugins');

const VALIDATOR = 'dist/validator.js';
const INTERNAL = 'build/internal.js';
const TESTING = 'lib/testing/index';
const COMMAND = 'cli/main';
const VALIDATOR_IMPORT = /^generated:validator$/;

const inLibrary = (name) => name.startsWith('lib/') && !name.startsWith('lib/testing/');

/** Resolves to the chunks, each with its `fileName` from the root, its `code` and its `moduleIds`. */
async function bundle(input, plugins, output) {
  const build = await rolldown({
    input,
    cwd: ROOT,
    platform: 'node',
    external: (id) => [LIBRARY, VALIDATOR].some((file) => id.endsWith(`/${path.basename(file)}`)),
    makeAbsoluteExternalsRelative: false,
    plugins: [...plugins, rawText],
    checks: { pluginTimings: false },
    onLog: (level, log, report) => report(level === 'warn' ? 'error' : level, log),
  });
  try {
    return (await build.generate({ comments: { jsdoc: false }, ...output })).output;
  } catch (error) {
    throw new SetupError(error.message);
  } finally {
    await build.close();
  }
}

const commonJs = (file, input, ...plugins) =>
  bundle(input, plugins, { format: 'cjs', entryFileNames: file, codeSplitting: false, strict: true, esModule: true });

/** A bundle that exports `modules`: for each name, a function that starts that module and gives its exports. */
function tableOf(file, names, ...plugins) {
  const rows = [...names].sort().map((name) => `'${name}': () => require(${JSON.stringify(sourceOf(name))}),`);
  const table = generated(/^generated:table$/, () => `export const modules = {\n${rows.join('\n')}\n};`);
  return commonJs(file, 'generated:table', table, ...plugins);
}

function esModules(validator) {
  // With a file for each feature, a bundler drops a whole feature without having to prove its code free of effects.
  const features = MODULES.filter((name) => /^lib\/(\w+\/)?index$/.test(name));
  const sourceFor = (name) => (ENTRY_POINTS.includes(name) ? `generated:${name}` : sourceOf(name));
  const input = Object.fromEntries(features.map((name) => [name.replace('lib/', ''), sourceFor(name)]));
  // Node gives the whole of a CommonJS module as its default export, so a bundler must too.
  const withDefault = generated(/^generated:lib\//, (id) => {
    const source = JSON.stringify(sourceOf(id.replace('generated:', '')));
    return `import * as all from ${source};\nexport * from ${source};\nexport default all;`;
  });
  const names = { entryFileNames: 'dist/esm/[name].mjs', chunkFileNames: 'dist/esm/shared-[hash].mjs' };
  return bundle(input, [withDefault, validator], { format: 'esm', minifyInternalExports: false, ...names });
}

/** Resolves to `{ path from the root: text }`. */
async function bundleAll() {
  const validatorSource = compileValidator(schema);
  const validator = generated(VALIDATOR_IMPORT, () => validatorSource);
  // It is as large as the rest of the library, and a program that lists disks should not have to read it.
  const validatorOnDemand = generated(
    VALIDATOR_IMPORT,
    () => `export default () => ${requireOf(VALIDATOR, LIBRARY)}();`,
  );

  const facades = ENTRY_POINTS.filter(inLibrary).map(facadeOf);
  // The tests watch the addon that the library has loaded.
  const shared = new Set(['lib/native/load', ...facades.flatMap(({ needs }) => needs)]);
  const onLibrary = (name) => commonJs(outputOf(name), sourceOf(name), fromLibrary(outputOf(name), inLibrary, shared));
  const users = await Promise.all(MODULES.filter((name) => name === COMMAND || name === TESTING).map(onLibrary));
  const others = await Promise.all([
    tableOf(LIBRARY, shared, validatorOnDemand, lateBuiltins),
    commonJs(VALIDATOR, 'generated:validator', validator),
    esModules(validator),
    tableOf(
      INTERNAL,
      MODULES,
      validator,
      fromLibrary(INTERNAL, (name) => shared.has(name)),
    ),
  ]);

  const chunks = [...users, ...others].flat();
  const shipped = chunks.filter(({ fileName }) => fileName !== INTERNAL).flatMap(({ moduleIds }) => moduleIds);
  return {
    ...Object.fromEntries(chunks.map(({ fileName, code }) => [fileName, code])),
    ...Object.fromEntries(facades.map(({ file, code }) => [file, code])),
    'dist/LICENSES.txt': licensesOf([require.resolve('ajv'), ...shipped]),
  };
}

module.exports = { bundleAll };
