'use strict';
const fs = require('node:fs');
const path = require('node:path');
const { version } = require('../../package.json');
const { run } = require('../../scripts/setup/run');
const { scratchFolder } = require('../support/folders');
const { WORKSTATION_DISKS, runOnWorkstation } = require('../support/workstation');
const { createAppFromTarball, jsonFromWindows } = require('./app');

const scratch = scratchFolder();
let app;
beforeAll(() => {
  app = createAppFromTarball(scratch);
});

describe('import and require', () => {
  let result;
  beforeAll(() => {
    result = JSON.parse(runOnWorkstation(path.join(app, 'entry-points.mjs')));
  });

  test.each(['win-disks', 'win-disks/drivelist', 'win-disks/actions', 'win-disks/testing'])(
    'give the same exports of %s',
    (entry) => {
      const { required, imported } = result.names[entry];
      expect(required).not.toEqual([]);
      expect(imported).toEqual(required);
    },
  );

  test('list disks from an ES module', () => {
    expect(result.disks).toMatchObject(WORKSTATION_DISKS);
    expect(result.drives.map(({ device }) => device).sort()).toEqual(result.disks.map((disk) => disk.path));
  });

  test('succeed on Linux, where calls reject', () => {
    const { disks, drives } = JSON.parse(run(process.execPath, [path.join(app, 'entry-points.mjs')]));
    const unsupported = { code: 'ERR_UNSUPPORTED_PLATFORM', isDiskError: true };
    expect({ disks, drives }).toEqual({ disks: unsupported, drives: unsupported });
  });
});

test('importing reads the library and node-gyp-build; listing adds only the binary', async () => {
  const { imported, listed } = await jsonFromWindows([path.join(app, 'loaded.cjs')]);
  expect(imported).toEqual(['index.js', 'library.js', 'package.json', 'node-gyp-build.js']);
  expect(listed).toEqual([...imported, 'win-disks.node']);
});

describe('the win-disks command', () => {
  const command = () => path.join(app, 'node_modules', '.bin', 'win-disks');

  test('is linked and runs', () => {
    expect(run(command(), ['--version'], { cwd: app })).toContain(version);
  });

  test('prints the disks', () => {
    const script = fs.realpathSync(command());
    expect(runOnWorkstation(script, '--timeout', '120000')).toContain('Samsung64GB');
  });
});
