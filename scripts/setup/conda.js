'use strict';
// Programs that Debian lacks come from conda-forge. micromamba itself is the user's to install.
const { spawnSync } = require('node:child_process');
const { cacheEntry, hashOf } = require('./cache');
const { SetupError, progress, run } = require('./run');

const PACKAGES = {
  actionlint: ['actionlint=1.7.12'],
  powershell: ['powershell=7.6.6'],
  // To the build, and with the clang that it drives, since the prebuilds must come out byte for byte.
  zig: ['zig_impl_linux-64=0.15.2=h79395d0_15', 'libllvm20=20.1.8', 'libclang-cpp20.1=20.1.8'],
};

/** What the user must do before this machine can have `program`, or null if nothing. */
function unmetNeed(program) {
  if (spawnSync('micromamba', ['--version']).status === 0) return null;
  return `needs ${program} from conda-forge: put micromamba (https://mamba.readthedocs.io) on the PATH and run again`;
}

/** Installs `program` unless it is cached, and returns the folder that holds its bin/ and lib/. */
function ensureCondaProgram(program) {
  return cacheEntry(`conda-${program}`, hashOf(PACKAGES[program]), (draft, prefix) => {
    const need = unmetNeed(program);
    if (need) throw new SetupError(`this ${need}`);
    progress(`installing ${program} from conda-forge`);
    const options = ['--prefix', draft, '--relocate-prefix', prefix, '--override-channels', '--channel', 'conda-forge'];
    run('micromamba', ['create', '--yes', ...options, ...PACKAGES[program]]);
  });
}

module.exports = { ensureCondaProgram, unmetNeed };
