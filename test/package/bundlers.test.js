'use strict';
// The settings under test are the code blocks of docs/installing.md.
const fs = require('node:fs');
const path = require('node:path');
const { run } = require('../../scripts/setup/run');
const { ensureWindowsNode, runWindowsNode, toWindowsPath } = require('../../scripts/wine');
const { appTool, ensureAppTools } = require('../../toolchain/apps');
const { scratchFolder, writeFiles } = require('../support/folders');
const { WORKSTATION_DISKS } = require('../support/workstation');
const { createAppFromTarball, documented, jsonFromWindows } = require('./app');

const RUN_WEBPACK = `require('webpack')(require('./webpack.config.js'), (error, stats) =>
  console.log(error ?? [...stats.compilation.errors, ...stats.compilation.warnings].join()));`;
const ESBUILD = { settings: 'esbuild.config.js', args: () => ['esbuild.config.js'] };
const BUNDLERS = {
  'esbuild as CommonJS': { ...ESBUILD, type: 'commonjs' },
  'esbuild as an ES module': { ...ESBUILD, type: 'module', edit: (text) => text.replace("'cjs'", "'esm'") },
  webpack: { settings: 'webpack.config.js', args: () => ['--eval', RUN_WEBPACK], type: 'commonjs' },
  Vite: { settings: 'vite.config.mjs', args: () => [appTool('vite'), 'build', '--logLevel', 'warn'], type: 'module' },
};
const WORKING = {
  disks: WORKSTATION_DISKS,
  drives: WORKSTATION_DISKS.map(() => ({ error: null })),
  host: 'a',
  hasOneDiskError: true,
};

const scratch = scratchFolder();
let app;
beforeAll(() => {
  app = createAppFromTarball(scratch);
});

/** Bundles the app with no warning, and returns the bundle, alone in a new folder. */
function bundleWith({ settings, args, type, edit = (text) => text }, { isInlined }) {
  const text = edit(documented('installing.md', `// ${settings}\n`));
  writeFiles(app, { [settings]: isInlined ? text.replace(/^.*\/\/ external\n/m, '') : text });
  const out = path.join(app, 'out');
  fs.rmSync(out, { recursive: true, force: true });
  const env = { ...process.env, NODE_PATH: ensureAppTools() };
  expect(run('sh', ['-c', '"$@" 2>&1', 'sh', process.execPath, ...args()], { cwd: app, env }).trim()).toBe('');

  const folder = path.join(fs.mkdtempSync(path.join(scratch, 'shipped #')), 'app');
  const code = fs.readFileSync(path.join(out, fs.readdirSync(out)[0]), 'utf8');
  expect(code.includes('ERR_ADDON_LOAD')).toBe(isInlined);
  return path.join(writeFiles(folder, { 'main.js': code, 'package.json': JSON.stringify({ type }) }), 'main.js');
}

const inline = (name) => bundleWith(BUNDLERS[name], { isInlined: true });
const ship = (from, folder, to = from) => fs.cpSync(path.join(app, from), path.join(folder, to), { recursive: true });
const shipPrebuilds = (folder) => ship('node_modules/win-disks/prebuilds', folder, 'prebuilds');

describe.each(Object.keys(BUNDLERS))('an app bundled by %s', (name) => {
  test('works with the package external', async () => {
    const bundle = bundleWith(BUNDLERS[name], { isInlined: false });
    ship('node_modules', path.dirname(bundle));
    expect(await jsonFromWindows([bundle])).toMatchObject(WORKING);
  });

  test("works with the package inlined, and finds the app's drivelist on Linux", async () => {
    const bundle = inline(name);
    shipPrebuilds(path.dirname(bundle));
    expect(fs.readFileSync(bundle, 'utf8')).not.toContain(path.basename(scratch));
    expect(await jsonFromWindows([bundle])).toMatchObject(WORKING);

    writeFiles(path.join(bundle, '../node_modules/drivelist'), {
      'package.json': '{ "name": "drivelist" }',
      'index.js': "exports.list = async () => ['from drivelist'];",
    });
    expect(JSON.parse(run(process.execPath, [bundle])).drives).toEqual(['from drivelist']);
  });
});

describe.each(['esbuild as CommonJS', 'esbuild as an ES module'])('inlined by %s, with no prebuilds', (name) => {
  let bundle;
  beforeAll(() => {
    bundle = inline(name);
  });

  test('it loads nothing from the folders above, and says what to do and what it tried', async () => {
    for (const above of ['../..', '../../..']) shipPrebuilds(path.join(bundle, above));
    const { code, message } = (await jsonFromWindows([bundle])).disks;
    const beside = (file) => path.win32.join(toWindowsPath(file), '../prebuilds/win32-x64/win-disks.node');
    expect(code).toBe('ERR_ADDON_LOAD');
    expect(message).toContain('Copy its prebuilds folder beside the bundle');
    expect(message.split(/\n +/).slice(1)).toEqual([bundle, ensureWindowsNode()].map(beside));
  });

  test('it obeys WIN_DISKS_PREBUILD', async () => {
    const env = { WIN_DISKS_PREBUILD: toWindowsPath(path.join(app, 'node_modules/win-disks')) };
    expect(await jsonFromWindows([bundle], { env })).toMatchObject(WORKING);
  });
});

test.each(['esbuild as CommonJS', 'webpack', 'Vite'])('%s keeps only what listDisks needs', (name) => {
  writeFiles(app, { 'src/disks.mjs': "import { listDisks } from 'win-disks'; listDisks();" });
  const edit = (text) => text.replace('src/main.mjs', 'src/disks.mjs');
  const small = fs.readFileSync(bundleWith({ ...BUNDLERS[name], edit }, { isInlined: true }), 'utf8');
  const whole = fs.readFileSync(inline(name), 'utf8');
  const partsIn = (code) =>
    ['schemaPath', 'json-schema.org', 'drivelist-original'].filter((mark) => code.includes(mark));
  expect(partsIn(whole)).toHaveLength(3);
  expect(partsIn(small)).toEqual([]);
  expect(small).not.toContain('volumeChange');
  expect(whole).not.toContain(require('../../lib/testing/examples/laptop.json').disks[0].name);
});

test.each([
  ['from the CommonJS files', 'esbuild as CommonJS', 'commonjs', 'bundle: true,', '$& conditions: [],'],
  [
    'by webpack as an ES module',
    'webpack',
    'module',
    /output: \{/,
    'experiments: { outputModule: true }, $& module: true,',
  ],
  ['by Vite as CommonJS', 'Vite', 'commonjs', 'build: {', "$& rollupOptions: { output: { format: 'cjs' } },"],
])('the package can also be inlined %s', async (_, name, type, setting, changed) => {
  expect(documented('installing.md', `// ${BUNDLERS[name].settings}`)).toMatch(setting);
  const edit = (text) => text.replace(setting, changed);
  const bundle = bundleWith({ ...BUNDLERS[name], type, edit }, { isInlined: true });
  shipPrebuilds(path.dirname(bundle));
  expect(await jsonFromWindows([bundle])).toMatchObject(WORKING);
});

test('a single executable works with prebuilds/ beside it', async () => {
  const build = path.dirname(inline('esbuild as CommonJS'));
  writeFiles(build, {
    'sea.json': JSON.stringify({ main: 'main.js', output: 'blob', disableExperimentalSEAWarning: true }),
  });
  const made = await runWindowsNode(['--experimental-sea-config', 'sea.json'], { cwd: build, capture: true });
  expect(made).toMatchObject({ status: 0 });

  const program = path.join(fs.mkdtempSync(path.join(scratch, 'sea-')), 'app.exe');
  fs.copyFileSync(ensureWindowsNode(), program);
  const fuse = ['--sentinel-fuse', 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2'];
  run(process.execPath, [appTool('postject'), program, 'NODE_SEA_BLOB', path.join(build, 'blob'), ...fuse]);
  shipPrebuilds(path.dirname(program));

  const start = 'console.log(child_process.execFileSync(process.argv[1]).toString())';
  expect(await jsonFromWindows(['--eval', start, toWindowsPath(program)])).toMatchObject(WORKING);
});
