'use strict';
const path = require('node:path');
const { ensureDependencies } = require('../setup/project');
const { ROOT, run } = require('../setup/run');
const { ensureTools } = require('../setup/toolchain');

// On Windows prebuildify hands node-gyp's command to a shell unquoted, where a space in the user's home would split it.
// So node-gyp is found by the PATH, and the folder for Node's headers is relative.
const HEADERS_FOLDER = path.join('node_modules', '.cache', 'node-gyp');

function withFirstOnPath(env, folder) {
  const name = Object.keys(env).find((key) => key.toUpperCase() === 'PATH'); // Windows spells it Path.
  return { ...env, [name]: `${folder}${path.delimiter}${env[name]}` };
}

/** Builds binding.gyp with node-gyp, which on Windows means MSVC, into prebuilds/win32-<arch>/ under `root`. */
function gypBuild(arch, { root = ROOT, env = process.env } = {}) {
  ensureDependencies();
  const modules = ensureTools();
  const options = ['--napi', '--platform', 'win32', '--arch', arch, '--target', process.versions.node];
  run(process.execPath, [path.join(modules, 'prebuildify', 'bin.js'), ...options, '--cache', HEADERS_FOLDER], {
    cwd: root,
    env: withFirstOnPath(env, path.join(modules, '.bin')),
  });
}

module.exports = { gypBuild };
