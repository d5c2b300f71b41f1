'use strict';
const { modules } = require('../../build/internal');

/**
 * A module that the package does not export, such as `lib/model/disk`. It uses the library's own DiskError and addon,
 * but is otherwise a second copy, so replacing one of its functions changes nothing in the library.
 */
function internal(name) {
  const start = modules[name] ?? modules[`${name}/index`];
  if (!start) throw new Error(`There is no module ${name}`);
  return start();
}

module.exports = { internal };
