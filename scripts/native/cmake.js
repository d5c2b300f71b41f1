'use strict';
// The cross build: cmake-js configures CMake and Ninja, which drive zig.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { ensureAptPackages } = require('../setup/apt');
const { hashFiles, hashOf, withLock } = require('../setup/cache');
const { ensureDependencies } = require('../setup/project');
const { ROOT, run } = require('../setup/run');
const { ensureNodeApiHeaders } = require('../setup/toolchain');
const { ensureResourceCompiler } = require('./mingw');
const { TARGETS, ensureZigCompiler } = require('./zig');

const ARCHITECTURES = Object.keys(TARGETS);

const prebuildPath = (arch) => path.join(ROOT, 'prebuilds', `win32-${arch}`, 'win-disks.node');

// Only once for the same settings: Ninja itself has CMake look again when a file is added or CMakeLists.txt changes.
function configure(arch, root, folder) {
  const [zig, ...zigArguments] = ensureZigCompiler(arch);
  const settings = {
    CMAKE_TOOLCHAIN_FILE: path.join(root, 'toolchain', 'zig.cmake'),
    CMAKE_RC_COMPILER: ensureResourceCompiler(),
    ZIG_ARGUMENTS: zigArguments.join(' '),
    NODE_API_HEADERS: ensureNodeApiHeaders(),
  };
  const stamp = path.join(folder, hashOf(zig, settings, hashFiles(settings.CMAKE_TOOLCHAIN_FILE)));
  if (fs.existsSync(stamp)) return;
  fs.rmSync(folder, { recursive: true, force: true }); // CMake keeps its first compiler settings for good.
  const args = [
    ...[require.resolve('cmake-js/bin/cmake-js'), 'configure', '--directory', root, '--out', folder],
    ...['--generator', 'Ninja', '--cc', zig, '--cxx', zig, '--log-level', 'error'],
    ...Object.entries(settings).map(([name, value]) => `--CD${name}=${value}`),
  ];
  run(process.execPath, args, { cwd: root });
  fs.writeFileSync(stamp, '');
}

/** Brings one of Ninja's targets up to date, and returns the build folder. */
function make(target, arch, root) {
  ensureDependencies();
  ensureAptPackages(['cmake', 'ninja-build']);
  const folder = path.join(root, 'build', `cmake-${arch}`);
  withLock(`build-${arch}-${hashOf(root)}`, () => {
    configure(arch, root, folder);
    run('ninja', ['-C', folder, '--quiet', '-j', String(os.availableParallelism()), target]);
  });
  return folder;
}

/** Builds what has changed in the checkout at `root`, and returns the path of the binary. */
const crossBuild = (arch, root = ROOT) => path.join(make('win-disks', arch, root), 'Release', 'win-disks.node');

/** The sources, definitions and libraries that CMake builds with, by its own account. */
function describeCrossBuild(arch = 'x64') {
  const lines = fs.readFileSync(path.join(make('build.ninja', arch, ROOT), 'description.txt'), 'utf8').split('\n');
  const [sources, defines, libraries] = lines.map((line) => line.split(';'));
  return { sources, defines, libraries };
}

module.exports = { ARCHITECTURES, crossBuild, describeCrossBuild, prebuildPath };
