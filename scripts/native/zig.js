'use strict';
// zig is the compiler of the prebuilds: clang, a linker and the Windows headers, for both architectures.
const fs = require('node:fs');
const path = require('node:path');
const { cacheEntry, hashOf } = require('../setup/cache');
const { ensureCondaProgram } = require('../setup/conda');
const { SetupError, progress, run } = require('../setup/run');

const TARGETS = { x64: 'x86_64-windows-gnu', arm64: 'aarch64-windows-gnu' };
// For each set of these flags, zig builds another C++ runtime.
const CODE_FLAGS = ['-std=c++20', '-O2', '-s'];

/** Installs zig, and returns the `program` and the folder of its `windowsHeaders`. */
function ensureZig() {
  if (process.platform !== 'linux' || process.arch !== 'x64') throw new SetupError('cross-compiling needs x64 Linux');
  const prefix = ensureCondaProgram('zig');
  return {
    program: path.join(prefix, 'bin', 'x86_64-conda-linux-gnu-zig'),
    windowsHeaders: path.join(prefix, 'lib', 'zig', 'libc', 'include', 'any-windows-any'),
  };
}

/** Returns the command that compiles C++ for `arch`, as a program and its first arguments. */
function ensureZigCompiler(arch) {
  const command = [ensureZig().program, 'c++', '-target', TARGETS[arch], ...CODE_FLAGS];
  // The first link builds the runtime. Done here, it is announced, and its megabytes of warnings are out of sight.
  cacheEntry('zig-runtime', hashOf(command), (draft) => {
    progress(`building the C++ runtime for Windows ${arch} (once, about 4 minutes)`);
    fs.writeFileSync(path.join(draft, 'empty.cc'), '');
    run(command[0], [...command.slice(1), '-shared', 'empty.cc', '-o', 'empty.dll'], { cwd: draft });
  });
  return command;
}

module.exports = { TARGETS, ensureZig, ensureZigCompiler };
