'use strict';
// The short suite for the runtimes that the whole Windows suite does not run on.
const { runtimeNamed } = require('../../scripts/wine/windows-node');
const { WORKSTATION_DISKS } = require('../support/workstation');
const { MACHINES, testExampleMachines } = require('./example-machines');
const { runIn } = require('./run');

describe.each(
  [
    ['node', 24],
    ['node', 26],
    ['bun', 'bun'],
    ['deno', 'deno'],
  ].map(([name, runtime]) => [name, runtimeNamed(runtime).version, runtime]),
)('%s %s', (name, version, runtime) => {
  let ending, seen;
  beforeAll(async () => {
    const { stdout, ...rest } = await runIn(runtime, [require.resolve('./tour'), ...MACHINES]);
    if (!stdout) throw new Error(`the tour ended early, with status ${rest.status}:\n${rest.stderr}`);
    [ending, seen] = [rest, JSON.parse(stdout)];
  });

  test('is the runtime that ran', () => {
    expect(seen.versions[name]).toBe(version);
  });

  testExampleMachines(() => seen.machines);

  test('a stuck disk holds up neither the event loop nor a deadline, and is whole once it answers', () => {
    // On a busy machine the deadline may pass before Windows has even listed the disks.
    expect([['timeout'], ['ERR_TIMEOUT']]).toContainEqual(seen.hang.atDeadline);
    expect(seen.hang.released).toMatchObject(WORKSTATION_DISKS);
  });

  test('a watcher sees a stick come and go', () => {
    expect(seen.watching).toEqual({ added: 7, mounted: ['G:\\'], removed: 7 });
  });

  test('a stick is ejected', () => {
    expect(seen.ejecting).toEqual([0, 1, 3]);
  });

  test('the process ends quietly with an unreferenced watcher, and an aborted call still stuck', () => {
    expect(seen.leaveWorkBehind).toEqual({ aborted: 'AbortError', hungCalls: 1 });
    expect(ending).toEqual({ status: 0, stderr: '' });
  });

  test('process.exit() keeps its status while a watcher is open and a scan is stuck', async () => {
    expect(await runIn(runtime, [require.resolve('./exit')])).toEqual({ status: 7, stdout: '', stderr: '' });
  });
});
