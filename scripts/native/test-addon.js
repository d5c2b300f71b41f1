'use strict';
// Compiles the addons that only tests load. For x64 that needs nothing beyond Debian, and no runtime has to be built.
const fs = require('node:fs');
const path = require('node:path');
const { hashFiles, hashOf } = require('../setup/cache');
const { ensureDependencies } = require('../setup/project');
const { ROOT, run } = require('../setup/run');
const { ensureNodeApiHeaders } = require('../setup/toolchain');
const { MINGW_RUNTIME, ensureMingwCompiler } = require('./mingw');
const { ensureZigCompiler } = require('./zig');

const HOST_IMPORTS = path.join(ROOT, 'cpp', 'binding', 'host_imports.cc');
const NODE_ADDON_API = path.join(ROOT, 'node_modules', 'node-addon-api');

// Debian's MinGW has no arm64.
function compilerFor(arch) {
  if (arch === 'x64') return { command: ensureMingwCompiler(), runtime: MINGW_RUNTIME };
  return { command: ensureZigCompiler(arch), runtime: [] };
}

/** A key for the cache, which changes when the same sources would compile differently. */
function testAddonKey(arch) {
  ensureDependencies();
  const recipe = hashFiles(__filename, HOST_IMPORTS, path.join(NODE_ADDON_API, 'package.json'));
  return hashOf(recipe, ensureNodeApiHeaders(), compilerFor(arch));
}

/**
 * Compiles an addon that loads under any host name. The folders in `includes` come first, then Node-API's and
 * node-addon-api's. `defines` are `NAME` or `NAME=VALUE`; `flags` go to the compiler as they are.
 */
function compileTestAddon({ arch, sources, includes = [], defines = [], libraries = [], flags = [], output }) {
  const { command, runtime } = compilerFor(arch);
  fs.mkdirSync(path.dirname(output), { recursive: true });
  run(command[0], [
    ...[...command.slice(1), '-shared', ...flags],
    ...['BUILDING_NODE_EXTENSION', 'NAPI_VERSION=8', ...defines].map((define) => `-D${define}`),
    ...includes.map((folder) => `-I${folder}`),
    ...['-isystem', ensureNodeApiHeaders(), '-isystem', NODE_ADDON_API],
    ...[...sources, HOST_IMPORTS, ...libraries.map((library) => `-l${library}`), ...runtime, '-o', output],
  ]);
}

module.exports = { compileTestAddon, testAddonKey };
