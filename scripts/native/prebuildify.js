'use strict';
const path = require('node:path');
const { ensureDependencies } = require('../setup/project');
const { ROOT, run } = require('../setup/run');
const { ensureTools } = require('../setup/toolchain');

// On Windows prebuildify hands node-gyp's command to a shell unquoted, where a space in the user's home would split it.
// So node-gyp is found by the PATH, and the folder for Node's headers is relative.
const HEADERS_FOLDER = path.join('node_modules', '.cache', 'node-gyp');

function withFirstOnPath(env, folder) {
  const variable = Object.keys(env).find((key) => key.toUpperCase() === 'PATH'); // Windows spells it Path.
  return { ...env, [variable]: `${folder}${path.delimiter}${env[variable]}` };
}

/** Builds binding.gyp with node-gyp, which on Windows means MSVC, into prebuilds/win32-<arch>/ under `root`. */
function gypBuild(arch, { root = ROOT, env = process.env } = {}) {
  ensureDependencies();
  const modules = ensureTools();
  const target = ['--napi', '--platform', 'win32', '--arch', arch, '--target', process.versions.node];
  run(process.execPath, [require.resolve('prebuildify/bin.js'), ...target, '--cache', HEADERS_FOLDER], {
    cwd: root,
    env: withFirstOnPath(env, path.join(modules, '.bin')),
  });
}

module.exports = { gypBuild };
