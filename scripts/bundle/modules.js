'use strict';
// A module's name is its path from the root without the extension, such as `lib/model/disk`.
const path = require('node:path');
const { filesIn } = require('../setup/cache');
const { ROOT } = require('../setup/run');

/** lib/native/load.ts tells an install from an app's bundle by this name. */
const LIBRARY = 'dist/win-disks.library.js';

const nameOf = (file) => path.relative(ROOT, file).replaceAll(path.sep, '/').replace(/\.ts$/, '');
const sourceOf = (name) => path.join(ROOT, `${name}.ts`);
const outputOf = (name) => `${name.replace(/^(lib\/)?/, 'dist/')}.js`;

const MODULES = ['lib', 'cli']
  .flatMap((folder) => filesIn(path.join(ROOT, folder)))
  .filter((file) => /(?<!\.d)\.ts$/.test(file))
  .map(nameOf);

const ENTRY_POINTS = MODULES.filter((name) =>
  Object.values(require('../../package.json').exports).some((target) => target.default === `./${outputOf(name)}`),
);

/** The code by which one output file requires another. */
const requireOf = (target, from) =>
  `require('${path.posix.relative(path.posix.dirname(from), target).replace(/^(?!\.)/, './')}')`;

module.exports = { ENTRY_POINTS, LIBRARY, MODULES, nameOf, outputOf, requireOf, sourceOf };
