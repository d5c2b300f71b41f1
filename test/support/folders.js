'use strict';
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { ensureAptPackages } = require('../../scripts/setup/apt');
const { cacheEntry } = require('../../scripts/setup/cache');
const { ROOT, run } = require('../../scripts/setup/run');

/** A folder outside the checkout that lasts as long as the calling test file. */
function scratchFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'win-disks-test-')));
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

// By way of an empty repository, since the checkout may be an unpacked archive, or another user's.
function unignoredFiles() {
  ensureAptPackages(['git']);
  const empty = cacheEntry('git', 'empty', (draft) => run('git', ['init', '--bare', draft]));
  const names = run('git', [
    '--git-dir',
    empty,
    '--work-tree',
    ROOT,
    'ls-files',
    '-z',
    '--others',
    '--exclude-standard',
  ]);
  return names.split('\0').filter(Boolean);
}

/** Copies what a commit of the working tree would hold. With `linkModules`, the copy shares its node_modules. */
function copyCheckout(target, { linkModules = false } = {}) {
  for (const name of unignoredFiles()) fs.cpSync(path.join(ROOT, name), path.join(target, name));
  if (linkModules) fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(target, 'node_modules'));
  return target;
}

/** Writes `{ relativePath: text }`, and returns the folder. */
function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

module.exports = { copyCheckout, scratchFolder, writeFiles };
