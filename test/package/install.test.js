'use strict';
const fs = require('node:fs');
const path = require('node:path');
const { filesIn } = require('../../scripts/setup/cache');
const { ROOT, npm, run } = require('../../scripts/setup/run');
const { appTool } = require('../../toolchain/apps');
const { copyCheckout, scratchFolder, writeFiles } = require('../support/folders');
const { WORKSTATION_DISKS, runOnWorkstation } = require('../support/workstation');
const { createApp, pack } = require('./app');

const BUILD_TOOLS = ['node-gyp', 'cmake', 'make', 'cc', 'c++', 'gcc', 'g++', 'clang', 'zig', 'python', 'python3'];
const scratch = scratchFolder();

/** Gives `install` an environment with a recorder for every build tool, and returns those that were called. */
function buildToolsCalledBy(install) {
  const bin = fs.mkdtempSync(path.join(scratch, 'bin-'));
  const log = path.join(writeFiles(bin, { log: '' }), 'log');
  for (const tool of BUILD_TOOLS) {
    const recorder = `require('fs').appendFileSync(${JSON.stringify(log)}, '${tool}\\n');`;
    fs.writeFileSync(path.join(bin, tool), `#!/usr/bin/env node\n${recorder}`, { mode: 0o755 });
  }
  const called = () => fs.readFileSync(log, 'utf8').split('\n').filter(Boolean);
  try {
    install({ ...process.env, PATH: `${bin}:${process.env.PATH}` });
  } catch (error) {
    // A package manager may bring its own node-gyp, which gives itself away by looking for Python, and then fails.
    if (called().length === 0) throw error;
  }
  return called();
}

const byNpm = (args, cwd) =>
  buildToolsCalledBy((env) => npm([...args, '--prefer-offline', '--ignore-scripts=false'], { cwd, env }));

const OWN_OPTIONS = {
  yarn: ['--non-interactive', '--cache-folder', path.join(scratch, 'yarn-cache')],
  pnpm: ['--store-dir', path.join(scratch, 'pnpm-store'), '--config.update-notifier=false'],
};

/** Runs Yarn's or pnpm's `add` in a new app. */
function add(manager, source) {
  const app = createApp(fs.mkdtempSync(path.join(scratch, `${manager}-`)));
  const registry = npm(['config', 'get', 'registry']).trim();
  const args = [appTool(manager), 'add', source, '--registry', registry, ...OWN_OPTIONS[manager]];
  let output;
  const buildTools = buildToolsCalledBy((env) => (output = run(process.execPath, args, { cwd: app, env })));
  return { app, output, buildTools };
}

function gitUrl() {
  const repository = copyCheckout(fs.mkdtempSync(path.join(scratch, 'repository-')));
  const identity = ['-c', 'user.name=win-disks', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgSign=false'];
  for (const args of [['init'], ['add', '.'], ['commit', '--no-verify', '--message', 'The working tree']]) {
    run('git', [...identity, ...args], { cwd: repository });
  }
  return `git+file://${repository}`;
}

test('the recorder notices the build that npm or Yarn starts for a package with a binding.gyp', () => {
  const files = { 'package.json': '{ "name": "compiled", "version": "1.0.0" }', 'binding.gyp': '{}' };
  const compiled = writeFiles(path.join(scratch, 'compiled'), files);
  npm(['pack'], { cwd: compiled });
  const app = createApp(path.join(scratch, 'control'));
  const tarball = path.join(compiled, 'compiled-1.0.0.tgz');
  expect(byNpm(['install', tarball], app)).not.toEqual([]);
  expect(add('yarn', tarball).buildTools).not.toEqual([]);
});

describe.each([
  ['tarball', () => pack(scratch)],
  ['git URL', gitUrl],
])('from a %s', (name, source) => {
  const first = path.join(scratch, `${name} install`);
  const second = path.join(scratch, `${name} ci`);

  function fromLockfile() {
    createApp(second);
    for (const file of ['package.json', 'package-lock.json'])
      fs.cpSync(path.join(first, file), path.join(second, file));
    return byNpm(['ci'], second);
  }

  describe.each([
    ['npm install', first, () => byNpm(['install', source()], createApp(first))],
    ['npm ci', second, fromLockfile],
  ])('%s', (_, app, install) => {
    let buildTools;
    beforeAll(() => {
      buildTools = install();
    });

    test('runs no build tool, and leaves no package with an install script', () => {
      expect(buildTools).toEqual([]);
      const { packages } = require(path.join(app, 'node_modules', '.package-lock.json'));
      expect(Object.keys(packages).filter((key) => packages[key].hasInstallScript)).toEqual([]);
    });

    test('brings the two committed prebuilds, and no source, test or binding.gyp', () => {
      const installed = path.join(app, 'node_modules', 'win-disks');
      const files = filesIn(installed).map((file) => path.relative(installed, file));
      const binaries = files.filter((file) => file.endsWith('.node'));
      expect(binaries).toEqual(['prebuilds/win32-arm64/win-disks.node', 'prebuilds/win32-x64/win-disks.node']);
      const differs = (file) =>
        !fs.readFileSync(path.join(installed, file)).equals(fs.readFileSync(path.join(ROOT, file)));
      expect(binaries.filter(differs)).toEqual([]);
      expect(files.filter((file) => /^(cli|cpp|lib|scripts|test|toolchain)\/|\.gyp$/.test(file))).toEqual([]);
    });

    test('gives a copy that lists disks', () => {
      expect(JSON.parse(runOnWorkstation(path.join(app, 'list.cjs')))).toMatchObject(WORKSTATION_DISKS);
    });
  });
});

test.each(['yarn', 'pnpm'])('%s installs the tarball with no script, and the copy lists disks', (manager) => {
  const { app, output, buildTools } = add(manager, pack(scratch));
  expect(buildTools).toEqual([]);
  expect(output).not.toMatch(/prepare|build scripts/i);
  expect(JSON.parse(runOnWorkstation(path.join(app, 'list.cjs')))).toMatchObject(WORKSTATION_DISKS);
});

test('pnpm says how to allow an install from git', () => {
  expect(() => add('pnpm', gitUrl())).toThrow(/pnpm-workspace\.yaml[^]*win-disks@git\+file/);
});
