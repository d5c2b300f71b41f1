'use strict';
// MSVC cannot run here. What can: the comparison with CMake, gyp's MSVC project, and the whole prebuildify path
// with the cross compiler in MSVC's place.
const fs = require('node:fs');
const path = require('node:path');
const { version } = require('../../package.json');
const { describeCrossBuild } = require('../../scripts/native/cmake');
const { gypDifferences } = require('../../scripts/native/gyp');
const { gypBuild } = require('../../scripts/native/prebuildify');
const { ensureZigCompiler } = require('../../scripts/native/zig');
const { ensureAptPackages } = require('../../scripts/setup/apt');
const { cacheDir } = require('../../scripts/setup/cache');
const { ROOT, run } = require('../../scripts/setup/run');
const { ensureNodeApiHeaders, ensureTools } = require('../../scripts/setup/toolchain');
const { describeWithConda } = require('../support/conda');
const { copyCheckout, scratchFolder, writeFiles } = require('../support/folders');
const { WORKSTATION_DISKS, runOnWorkstation } = require('../support/workstation');

// Node's own installation holds the gyp settings that node-gyp would otherwise download.
const NODE_FOLDER = path.resolve(fs.realpathSync(process.execPath), '..', '..');
const scratch = scratchFolder();

beforeAll(() => ensureAptPackages(['make', 'python3']));

test('a difference between the two is named, whichever has more', () => {
  const cmake = { sources: ['cpp/a.cc', 'cpp/new.cc'], defines: ['A=1'], libraries: ['mpr'] };
  const gyp = { sources: ['cpp/a.cc'], defines: ['A=2'], libraries: ['-lmpr', '-lold'] };
  expect(gypDifferences(cmake, gyp)).toEqual([
    'cpp/new.cc is only in CMakeLists.txt',
    'A=1 is only in CMakeLists.txt',
    'A=2 is only in binding.gyp',
    '-lold is only in binding.gyp',
  ]);
});

// Node 26 is built by clang, and its settings hand addons these options, at which MSVC's linker stops.
const NODE_26_SETTINGS = {
  VCCLCompilerTool: { AdditionalOptions: ['-flto=thin'] },
  VCLinkerTool: { AdditionalOptions: ['-flto=thin', '/opt:lldltojobs=2'] },
};

describe.each(['x64', 'arm64'])('the MSVC project for %s', (arch) => {
  let project;
  beforeAll(() => {
    const defaults = {
      msvs_windows_target_platform_version: '10.0',
      configurations: { Release: { msvs_settings: NODE_26_SETTINGS } },
    };
    const checkout = copyCheckout(path.join(scratch, `msvc ${arch}`), { linkModules: true });
    writeFiles(checkout, {
      'machine.gypi': JSON.stringify({ target_defaults: defaults }),
    });
    // gyp takes Visual Studio's presence on trust, and writes its XML only under a Windows code page.
    const asOnWindows = { GYP_MSVS_VERSION: '2026', GYP_MSVS_OVERRIDE_PATH: checkout, LC_ALL: 'en_US.CP1252' };
    const nodeGyp = path.join(ensureTools(), '.bin', 'node-gyp');
    const args = ['configure', `--nodedir=${NODE_FOLDER}`, `--arch=${arch}`, '--', '-f', 'msvs', '-DOS=win'];
    run(nodeGyp, [...args, '-I', 'machine.gypi'], { cwd: checkout, env: { ...process.env, ...asOnWindows } });
    project = fs.readFileSync(path.join(checkout, 'build', 'win_disks.vcxproj'), 'utf8');
  });

  test("is for Visual Studio 2026's compiler, with C++20, exceptions and a delay-loaded host", () => {
    expect(project).toContain(`Release|${arch}`);
    expect(project).toContain('<PlatformToolset>v145<');
    expect(new Set(project.match(/(?<=[/-]std:)\S+/g))).toEqual(new Set(['c++20']));
    expect(project).toContain('<ExceptionHandling>Sync<');
    expect(project).not.toContain('_HAS_EXCEPTIONS=0');
    expect(project).toContain('<DelayLoadDLLs>node.exe');
  });

  test('has Control Flow Guard on in the compiler and in the linker', () => {
    const [compiler, linker] = ['ClCompile', 'Link'].map((tool) =>
      project.match(new RegExp(`<${tool}>.*?</${tool}>`, 'gs')),
    );
    for (const settings of [...compiler, ...linker]) expect(settings).toContain('/guard:cf');
  });

  test('names its output as the loader expects', () => {
    expect(project).toContain('<OutputFile>$(OutDir)win-disks.node<');
  });

  test("compiles the version resource with the package's version", () => {
    expect(project).toMatch(/<ResourceCompile Include="[^"]*version\.rc"/);
    expect(project.match(/<ResourceCompile>.*?<\/ResourceCompile>/s)[0]).toContain(`VERSION_TEXT=${version};`);
  });

  test("has none of clang's options from Node 26", () => {
    expect(project).not.toMatch(/flto|lldltojobs/);
  });
});

describeWithConda('zig', () => {
  test('binding.gyp has the sources, definitions and libraries of CMakeLists.txt (if not: npm run build)', () => {
    expect(gypDifferences(describeCrossBuild())).toEqual([]);
  });

  test('prebuildify builds binding.gyp into a prebuild that lists disks, though the home path has a space', () => {
    const root = copyCheckout(path.join(scratch, 'prebuildify'), { linkModules: true });
    fs.rmSync(path.join(root, 'prebuilds'), { recursive: true });
    const env = {
      ...process.env,
      CXX: ensureZigCompiler('x64').join(' '),
      CXXFLAGS: `-std=c++20 -O2 -fexceptions -I${ensureNodeApiHeaders()}`,
      JOBS: 'max',
      npm_config_nodedir: NODE_FOLDER,
      // As on Windows, prebuildify starts node-gyp through a shell, and the temporary folder is in the home folder.
      PREBUILD_SHELL: '/bin/sh',
      TMPDIR: path.join(scratch, 'Jo User'),
    };
    fs.mkdirSync(env.TMPDIR);
    fs.symlinkSync(cacheDir(), path.join(env.TMPDIR, 'win-disks'));
    const home = jest.replaceProperty(process, 'env', { ...process.env, XDG_CACHE_HOME: env.TMPDIR });
    try {
      gypBuild('x64', { root, env });
    } finally {
      home.restore();
    }
    expect(fs.readdirSync(path.join(root, 'prebuilds', 'win32-x64'))).toEqual(['win-disks.node']);

    fs.cpSync(path.join(ROOT, 'dist'), path.join(root, 'dist'), { recursive: true });
    fs.copyFileSync(path.join(ROOT, 'test/package/fixtures/list.cjs'), path.join(root, 'list.cjs'));
    expect(JSON.parse(runOnWorkstation(path.join(root, 'list.cjs')))).toMatchObject(WORKSTATION_DISKS);
  });
});
