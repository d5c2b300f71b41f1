'use strict';
// Lets jest require the sources, for the tests of what the package does not export. jest keeps the results.
const crypto = require('node:crypto');
const { version } = require('typescript/package.json');

const COMPILER_OPTIONS = { module: 'commonjs', target: 'es2023', esModuleInterop: true };

function compile(text, fileName) {
  if (!fileName.endsWith('.ts')) return `module.exports = ${JSON.stringify(text)};`;
  return require('typescript').transpileModule(text, { fileName, compilerOptions: COMPILER_OPTIONS }).outputText;
}

module.exports = {
  getCacheKey: (text, fileName) =>
    crypto
      .createHash('sha1')
      .update(JSON.stringify([version, COMPILER_OPTIONS, fileName, text]))
      .digest('hex'),
  process: (text, fileName) => ({ code: compile(text, fileName) }),
};
