'use strict';

const packagesOf = (lockfile) => Object.entries(require(`../../${lockfile}`).packages);

const LOCKFILES = ['package-lock.json', 'toolchain/package-lock.json', 'toolchain/apps/package-lock.json'];

test.each(LOCKFILES)('%s names no registry', (lockfile) => {
  expect(packagesOf(lockfile).filter(([, { resolved }]) => resolved)).toEqual([]);
});

// An install from git fetches the development dependencies too, on the user's machine.
test('no dependency, even for development, has an install script: such tools belong in toolchain/', () => {
  const names = packagesOf('package-lock.json').flatMap(([name, entry]) => (entry.hasInstallScript ? [name] : []));
  // jest's fsevents is marked as having one, but its package holds the binary and nothing to build.
  expect(names.filter((name) => name !== 'node_modules/fsevents')).toEqual([]);
});
