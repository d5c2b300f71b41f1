'use strict';
// A module's name is its path from the root without the extension, such as `lib/model/disk`.
const path = require('node:path');
const manifest = require('../../package.json');
const { ROOT } = require('../setup/run');

const nameOf = (file) => path.relative(ROOT, file).replaceAll(path.sep, '/').replace(/\.ts$/, '');
const sourceOf = (name) => path.join(ROOT, `${name}.ts`);
const outputOf = (name) => `${name.replace(/^(lib\/)?/, 'dist/')}.js`;

const ENTRY_POINTS = Object.values(manifest.exports)
  .flatMap((target) => target.default ?? [])
  .map((output) => output.replace(/^\.\/dist\/(.*)\.js$/, 'lib/$1'));

module.exports = { ENTRY_POINTS, nameOf, outputOf, sourceOf };
