'use strict';
const { createAppFromTarball } = require('../package/app');
const { scratchFolder } = require('../support/folders');
const { WORKSTATION_DISKS } = require('../support/workstation');
const { runIn } = require('./run');

const scratch = scratchFolder();
let app;
beforeAll(() => {
  app = createAppFromTarball(scratch);
});

test.each([20, 22, 24, 26, 'bun', 'deno'])(
  "the tarball, installed outside the checkout, lists the workstation's disks on %s",
  async (runtime) => {
    const { status, stdout, stderr } = await runIn(runtime, ['list.cjs'], { cwd: app });
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(JSON.parse(stdout)).toMatchObject(WORKSTATION_DISKS);
  },
);
