'use strict';
const { execFile, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const { hashFiles } = require('../../scripts/setup/cache');
const { scratchFolder, writeFiles } = require('../support/folders');

const scratch = scratchFolder();
const options = { env: { ...process.env, XDG_CACHE_HOME: scratch }, cwd: scratch, timeout: 120_000 };

/** Node's arguments for a process that makes the entry `name` by running `body`, and prints what the entry holds. */
const making = (name, body) => [
  '--print',
  `const { cacheEntry } = require(${JSON.stringify(require.resolve('../../scripts/setup/cache'))});
   fs.readdirSync(cacheEntry('${name}', 'key', (draft) => { ${body} })).join()`,
];
const create = (name) => `fs.writeFileSync(draft + '/${name}', '');`;

test('processes that want one entry at once make it once, and all see it whole', async () => {
  const pause = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);';
  const args = making('shared', `fs.appendFileSync('makers', 'x'); ${create('a')} ${pause} ${create('b')}`);
  const results = await Promise.all([1, 2, 3, 4].map(() => promisify(execFile)(process.execPath, args, options)));
  expect(results.map(({ stdout }) => stdout.trim())).toEqual(['a,b', 'a,b', 'a,b', 'a,b']);
  expect(fs.readFileSync(path.join(scratch, 'makers'), 'utf8')).toBe('x');
});

test.each([
  ['throws', "throw new Error('no network')"],
  ['is-killed', "process.kill(process.pid, 'SIGKILL')"],
])('a maker that %s leaves neither its lock nor its files', (name, failure) => {
  expect(spawnSync(process.execPath, making(name, create('half') + failure), options).status).not.toBe(0);
  expect(String(spawnSync(process.execPath, making(name, create('whole')), options).stdout).trim()).toBe('whole');
});

test("a lock left before a restart is not taken for that of a process which now has its owner's id", () => {
  writeFiles(scratch, { [`win-disks/locks/restarted-key/${process.pid}-0`]: '' });
  expect(String(spawnSync(process.execPath, making('restarted', create('whole')), options).stdout).trim()).toBe(
    'whole',
  );
});

test("a folder's key follows its files' names and contents, not its place", () => {
  const keyOf = (folder, files) => hashFiles(writeFiles(path.join(scratch, folder), files));
  const key = keyOf('first', { 'sub/a': '1' });
  expect(keyOf('moved', { 'sub/a': '1' })).toBe(key);
  expect(keyOf('edited', { 'sub/a': '2' })).not.toBe(key);
  expect(keyOf('renamed', { 'sub/b': '1' })).not.toBe(key);
});
