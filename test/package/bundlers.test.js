'use strict';
// The settings under test are the code blocks of docs/installing.md.
const fs = require('node:fs');
const path = require('node:path');
const { ROOT, run } = require('../../scripts/setup/run');
const { ensureTools } = require('../../scripts/setup/toolchain');
const { ensureWindowsNode, toWindowsPath } = require('../../scripts/wine');
const { scratchFolder, writeFiles } = require('../support/folders');
const { WORKSTATION_DISKS, runOnWorkstation } = require('../support/workstation');
const { createAppFromTarball } = require('./app');

// parseSnapshots loads its validator and schema late, which a bundler has to notice.
const SNAPSHOT = { formatVersion: 1, host: 'a', takenAt: '2026-01-01T00:00:00Z', disks: [], volumes: [], problems: [] };
const MAIN = `
  require('win-disks/actions');
  require('win-disks/drivelist');
  require('win-disks').parseSnapshots('${JSON.stringify(SNAPSHOT)}');
  require('../list.cjs');
`;
const RUN_WEBPACK = `require('webpack')(require('./webpack.config.js'), (error, stats) =>
  console.log(error ?? [...stats.compilation.errors, ...stats.compilation.warnings].join()));`;

const scratch = scratchFolder();
let app;
beforeAll(() => {
  app = writeFiles(createAppFromTarball(scratch), { 'src/main.js': MAIN });
});

/** Saves the documentation's code block that starts by naming the file `name`. */
function saveDocumented(name) {
  const blocks = fs.readFileSync(path.join(ROOT, 'docs', 'installing.md'), 'utf8').split(/^```\w*\n/m);
  writeFiles(app, { [name]: blocks.find((block) => block.startsWith(`// ${name}\n`)) });
}

const bundleWith = (...args) =>
  run(process.execPath, args, { cwd: app, env: { ...process.env, NODE_PATH: ensureTools() } });

test.each([
  ['esbuild', 'esbuild.config.js', ['esbuild.config.js']],
  ['webpack', 'webpack.config.js', ['--eval', RUN_WEBPACK]],
])('an app bundled by %s lists disks', (_, settings, args) => {
  const bundle = path.join(app, 'out', 'main.js');
  fs.rmSync(bundle, { force: true });
  saveDocumented(settings);
  expect(bundleWith(...args).trim()).toBe('');
  expect(fs.readFileSync(bundle, 'utf8')).not.toContain('ERR_ADDON_LOAD');
  expect(JSON.parse(runOnWorkstation(bundle))).toMatchObject(WORKSTATION_DISKS);
});

describe('a bundle that has swallowed the package', () => {
  const folder = path.join(scratch, 'shipped', 'app');
  const bundle = path.join(folder, 'main.js');
  beforeAll(() => {
    const options = { entryPoints: ['src/main.js'], bundle: true, platform: 'node', outfile: bundle };
    bundleWith('--eval', `require('esbuild').buildSync(${JSON.stringify(options)})`);
  });

  test('says what to do', () => {
    const error = JSON.parse(runOnWorkstation(bundle));
    expect(error).toMatchObject({ code: 'ERR_ADDON_LOAD', message: expect.stringContaining('external') });
  });

  test('works with prebuilds/ beside the program', () => {
    const program = path.join(folder, 'app.exe');
    fs.copyFileSync(ensureWindowsNode(), program);
    fs.cpSync(path.join(app, 'node_modules/win-disks/prebuilds'), path.join(folder, 'prebuilds'), { recursive: true });
    const start = 'console.log(child_process.execFileSync(process.argv[1], [process.argv[2]]).toString())';
    const output = runOnWorkstation('--eval', start, toWindowsPath(program), toWindowsPath(bundle));
    expect(JSON.parse(output)).toMatchObject(WORKSTATION_DISKS);
  });
});
