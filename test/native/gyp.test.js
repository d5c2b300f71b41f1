'use strict';
// MSVC cannot run here. What can: the comparison with CMake, gyp's MSVC project, and the whole prebuildify path
// with the cross compiler in MSVC's place.
const fs = require('node:fs');
const path = require('node:path');
const { describeCrossBuild } = require('../../scripts/native/cmake');
const { gypDifferences } = require('../../scripts/native/gyp');
const { gypBuild } = require('../../scripts/native/prebuildify');
const { ensureAptPackages } = require('../../scripts/setup/apt');
const { ROOT, run } = require('../../scripts/setup/run');
const { CODE_FLAGS, TARGETS, ensureRuntime, ensureToolchain } = require('../../scripts/setup/toolchain');
const { copyCheckout, scratchFolder, writeFiles } = require('../support/folders');
const { WORKSTATION_DISKS, runOnWorkstation } = require('../support/workstation');

// Node's own installation holds the gyp settings that node-gyp would otherwise download.
const NODE_FOLDER = path.resolve(fs.realpathSync(process.execPath), '..', '..');
const scratch = scratchFolder();

beforeAll(() => ensureAptPackages(['make', 'python3']));

test('binding.gyp has the sources, definitions and libraries of CMakeLists.txt (if not: npm run build)', () => {
  expect(gypDifferences(describeCrossBuild())).toEqual([]);
});

test('a difference between the two is named, whichever has more', () => {
  const cmake = { sources: ['a.cc', 'new.cc'], defines: ['A=1'], libraries: ['mpr'] };
  const gyp = { sources: ['a.cc'], defines: ['A=2'], libraries: ['-lmpr', '-lold'] };
  expect(gypDifferences(cmake, gyp)).toEqual([
    'new.cc is only in CMakeLists.txt',
    'A=1 is only in CMakeLists.txt',
    'A=2 is only in binding.gyp',
    '-lold is only in binding.gyp',
  ]);
});

test.each(['x64', 'arm64'])('the MSVC project for %s has C++20, exceptions and a delay-loaded host', (arch) => {
  const checkout = writeFiles(copyCheckout(path.join(scratch, `msvc-${arch}`), { linkModules: true }), {
    'sdk.gypi': JSON.stringify({ target_defaults: { msvs_windows_target_platform_version: '10.0' } }),
  });
  // gyp takes Visual Studio's presence on trust, and writes its XML only under a Windows code page.
  const asOnWindows = { GYP_MSVS_VERSION: '2022', GYP_MSVS_OVERRIDE_PATH: checkout, LC_ALL: 'en_US.CP1252' };
  const nodeGyp = path.join(ensureToolchain().modules, '.bin', 'node-gyp');
  const args = ['configure', `--nodedir=${NODE_FOLDER}`, `--arch=${arch}`, '--', '-f', 'msvs', '-DOS=win'];
  run(nodeGyp, [...args, '-I', 'sdk.gypi'], { cwd: checkout, env: { ...process.env, ...asOnWindows } });

  const project = fs.readFileSync(path.join(checkout, 'build', 'win_disks.vcxproj'), 'utf8');
  expect(project).toContain(`Release|${arch}`);
  expect(new Set(project.match(/(?<=[/-]std:)\S+/g))).toEqual(new Set(['c++20']));
  expect(project).toContain('<ExceptionHandling>Sync<');
  expect(project).not.toContain('_HAS_EXCEPTIONS=0');
  expect(project).toContain('<DelayLoadDLLs>node.exe');
  expect(project).toContain('setupapi.lib');
});

test('prebuildify builds binding.gyp into a prebuild that lists disks', () => {
  const { zig, env, nodeApiHeaders } = ensureToolchain();
  const root = copyCheckout(path.join(scratch, 'prebuildify'), { linkModules: true });
  fs.rmSync(path.join(root, 'prebuilds'), { recursive: true });
  ensureRuntime('x64');
  const compiler = `${zig} c++ -target ${TARGETS.x64}`;
  const flags = CODE_FLAGS.join(' ');
  const crossCompiling = { CXX: compiler, CXXFLAGS: `${flags} -fexceptions -I${nodeApiHeaders}`, LDFLAGS: flags };
  gypBuild('x64', { root, env: { ...env, ...crossCompiling, JOBS: 'max', npm_config_nodedir: NODE_FOLDER } });
  expect(fs.readdirSync(path.join(root, 'prebuilds', 'win32-x64'))).toEqual(['win-disks.node']);

  fs.cpSync(path.join(ROOT, 'dist'), path.join(root, 'dist'), { recursive: true });
  fs.copyFileSync(path.join(ROOT, 'test/package/fixtures/list.cjs'), path.join(root, 'list.cjs'));
  expect(JSON.parse(runOnWorkstation(path.join(root, 'list.cjs')))).toMatchObject(WORKSTATION_DISKS);
});
