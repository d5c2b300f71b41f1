'use strict';
// A limit on the size of files stands in for a disk that fills: a write takes what fits, and the next one fails.
const fs = require('node:fs');
const path = require('node:path');
const { MAIN, ROOT, scratchFolder, start } = require('./support/command');
const { KEPT_FILE } = require('./support/kept');

const scratch = scratchFolder();
const LIMIT = 512;

test.each([
  [['--from', KEPT_FILE], 1],
  [['--from', KEPT_FILE, '--json'], 1],
  [['--from', KEPT_FILE, '--csv', '-o', '-'], 1],
  [['--from', KEPT_FILE, '--prometheus', '-o', '/dev/stdout'], 1],
  [['volumes', '--from', KEPT_FILE], 1],
  [['report', KEPT_FILE], 1],
  [['check', '--from', KEPT_FILE], 3],
  [['--version'], 1],
])('%j fails when standard output has room for one byte', async (args, status) => {
  const file = scratch('out', 'x'.repeat(LIMIT - 1));
  const limited = ['-c', 'ulimit -f 1; exec "$@" >> "$0"', file, process.execPath, MAIN, ...args];
  const stderr = 'win-disks: cannot write the output: file too large\n';
  expect(await start('sh', limited).ended).toMatchObject({ status, stderr });
  expect(fs.statSync(file).size).toBe(LIMIT);
});

test('no command writes to standard output by itself', () => {
  const folder = path.join(ROOT, 'cli');
  const writers = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.ts') && name !== 'main.ts')
    .filter((name) => /stdout\.write|console\.log/.test(fs.readFileSync(path.join(folder, name), 'utf8')));
  expect(writers).toEqual(['output.ts']);
});
