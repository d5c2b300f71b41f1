'use strict';
const { describeWithConda } = require('../support/conda');
const { runArm64Node } = require('../../scripts/arm64');
const { MACHINES, testExampleMachines } = require('../runtimes/example-machines');

// The first run also downloads and boots Wine.
const SETUP_TIMEOUT_MS = 1_200_000;

// One process sees every machine, because starting it is the slow part.
describeWithConda('zig', () => {
  let observed;
  beforeAll(async () => {
    const options = { machine: true, exeName: 'renamed.exe', capture: true };
    const { status, stdout, stderr } = await runArm64Node([require.resolve('./observe'), ...MACHINES], options);
    if (status !== 0) throw new Error(`arm64 Node ended with status ${status}:\n${stderr}`);
    observed = JSON.parse(stdout);
  }, SETUP_TIMEOUT_MS);

  test('the arm64 prebuild loads in a program that is not named node.exe', () => {
    expect(observed).toMatchObject({ arch: 'arm64', host: 'renamed.exe' });
  });

  test('it reads counters', () => {
    const counting = { number: 1, bytesRead: 81604378624, reads: 1530221, idleTime: 35_100_000, queueDepth: 2 };
    expect(observed.machines['details/desktop'].counters).toMatchObject([{ reads: null }, counting, { reads: null }]);
  });

  testExampleMachines(() => observed.machines);
});
