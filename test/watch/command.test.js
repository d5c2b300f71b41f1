'use strict';
const { PATIENT, runOn } = require('../cli/support/simulated');

// The first run installs and builds what it lacks, which takes minutes.
beforeAll(() => runOn('laptop', ['--version']), 30 * 60_000);

test('the command names the mount point that came or went', async () => {
  const args = ['watch', ...PATIENT];
  const { stdout } = await runOn('laptop', args, require.resolve('./fixtures/mount-while-watching.js'));
  expect(stdout).toMatch(/ mount +C:\\stick\\? STICK1, [^]* unmount +C:\\stick\\? STICK1, /);
  expect(stdout).not.toContain('E:');
});
