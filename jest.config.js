'use strict';
// One project for each kind of stage in `npm test`.
const SLOW_PROJECTS = ['native', 'package', 'runtimes', 'arm64'];
const IN_WINDOWS_NODE = '\\.windows\\.test\\.js$';
// The invariants also run on real drives, with no simulator to set up.
const SIMULATOR_SETUP = process.env.SIMULATOR_ADDON ? ['<rootDir>/test/simulator/jest-setup.js'] : [];

const project = (displayName, settings) => ({
  displayName,
  roots: ['<rootDir>/test'],
  // Tests run the built dist/, and the sources only for what it does not export.
  transform: { '\\.(ts|css|ps1)$|/assets/': '<rootDir>/test/support/transform.js' },
  moduleNameMapper: { '(.*)\\?raw$': '$1', '^generated:validator$': '<rootDir>/dist/chunks/validator.js' },
  testMatch: ['**/*.test.js'],
  ...settings,
});

module.exports = {
  // Only a hang should reach this: speed is the benchmarks' business.
  testTimeout: 300_000,
  projects: [
    project('unit', {
      testPathIgnorePatterns: [IN_WINDOWS_NODE, ...SLOW_PROJECTS.map((name) => `<rootDir>/test/${name}/`)],
    }),
    project('windows', { testMatch: ['**/*.windows.test.js'], setupFilesAfterEnv: SIMULATOR_SETUP }),
    ...SLOW_PROJECTS.map((name) =>
      project(name, { testMatch: [`**/test/${name}/**/*.test.js`], testPathIgnorePatterns: [IN_WINDOWS_NODE] }),
    ),
  ],
};
