'use strict';
// Debian's MinGW: GCC for x64 Windows, and a resource compiler whose output suits any architecture.
const { ensureAptPackages } = require('../setup/apt');

// GCC's usual libraries, but with the C runtime of the prebuilds and of MSVC in place of the old msvcrt.dll. The
// simulator frees what other addons allocate, so all must share one heap.
const LIBRARIES = ['stdc++', 'mingw32', 'gcc', 'gcc_eh', 'winpthread', 'mingwex', 'ucrt', 'kernel32'];

/** The last arguments of a link, for an addon that needs no DLL but Windows' own. */
const MINGW_RUNTIME = [
  ...['-static', '-nodefaultlibs'],
  '-Wl,--defsym,_setjmp=__intrinsic_setjmp', // winpthread calls it by msvcrt's name.
  ...['-Wl,--start-group', ...LIBRARIES.map((library) => `-l${library}`), '-Wl,--end-group'],
];

// The posix variant is the one that has std::mutex and std::thread.
function ensureProgram(name) {
  ensureAptPackages(['g++-mingw-w64-x86-64-posix']);
  return `x86_64-w64-mingw32-${name}`;
}

/** Returns the command that compiles C++ for x64, as a program and its first arguments. */
const ensureMingwCompiler = () => [ensureProgram('g++-posix'), '-std=c++20', '-O2', '-s'];

const ensureResourceCompiler = () => ensureProgram('windres');

module.exports = { MINGW_RUNTIME, ensureMingwCompiler, ensureResourceCompiler };
