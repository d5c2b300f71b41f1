'use strict';
// What the tarball holds.
const fs = require('node:fs');
const path = require('node:path');
const { filesIn } = require('../../scripts/setup/cache');
const { ROOT, npm, run } = require('../../scripts/setup/run');
const { appTool } = require('../../toolchain/apps');
const { copyCheckout, scratchFolder } = require('../support/folders');
const { createAppFromTarball, pack } = require('./app');

const scratch = scratchFolder();
let app;
beforeAll(() => {
  app = createAppFromTarball(scratch);
});

const installed = (...parts) => path.join(app, 'node_modules', 'win-disks', ...parts);

const check = (tool, ...options) => run(process.execPath, [appTool(tool), pack(scratch), ...options], { cwd: scratch });

test('publint finds nothing wrong', () => {
  expect(check('publint', '--strict', '--level', 'warning')).toContain('All good');
});

test('attw finds nothing wrong', () => {
  expect(check('attw', '--no-definitely-typed')).toContain('No problems found');
});

test('node-gyp-build is the only package that comes with it', () => {
  const { packages } = require(path.join(app, 'node_modules', '.package-lock.json'));
  expect(Object.keys(packages).sort()).toEqual(['node_modules/node-gyp-build', 'node_modules/win-disks']);
});

test('it has the manual and the examples, and nothing that only contributors need', () => {
  const has = (name) => fs.existsSync(installed(name));
  expect(['docs/api.md', 'docs/report.png', 'examples/imager.mjs'].filter((name) => !has(name))).toEqual([]);
  expect(['docs/contributing', 'binding.gyp', 'cpp', 'test'].filter(has)).toEqual([]);
});

test('it has no script that npm would warn of', () => {
  const { scripts } = require(installed('package.json'));
  expect(Object.keys(scripts).filter((name) => /^((pre|post)?install|prepare)$/.test(name))).toEqual([]);
});

test.each([
  ['leaves package.json as it was', () => {}],
  ['mends package.json after an interrupted pack', (cwd) => npm(['run', 'prepack'], { cwd })],
])('packing %s', (_, before) => {
  const checkout = copyCheckout(fs.mkdtempSync(path.join(scratch, 'packed-')), { linkModules: true });
  before(checkout);
  npm(['pack', '--dry-run'], { cwd: checkout });
  const manifestIn = (folder) => fs.readFileSync(path.join(folder, 'package.json'), 'utf8');
  expect(manifestIn(checkout)).toBe(manifestIn(ROOT));
});

test('each bundled package has its licence', () => {
  const code = filesIn(installed('dist')).map((file) => fs.readFileSync(file, 'utf8'));
  const marks = code.join('').matchAll(/^\/\/.*node_modules\/((?:@[^/]+\/)?[^/]+)\//gm);
  const bundled = new Set(['ajv', 'string-width', ...[...marks].map(([, name]) => name)]);
  const licenses = fs.readFileSync(installed('dist/LICENSES.txt'), 'utf8');
  expect(bundled).toContain('emoji-regex');
  expect([...bundled].filter((name) => !new RegExp(`^${name} \\d.*\n\n.`, 'm').test(licenses))).toEqual([]);
});

test('every link of the README and the manual leads to a file in it', () => {
  const pages = filesIn(installed()).filter((file) => file.endsWith('.md'));
  const links = pages.flatMap((page) =>
    [...fs.readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) =>
      path.join(page, '..', target),
    ),
  );
  expect(links).toContain(installed('docs/api.md'));
  expect(links.filter((file) => !fs.existsSync(file))).toEqual([]);
});
