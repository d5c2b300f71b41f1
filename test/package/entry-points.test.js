'use strict';
const fs = require('node:fs');
const path = require('node:path');
const { version } = require('../../package.json');
const { ROOT, run } = require('../../scripts/setup/run');
const { scratchFolder, writeFiles } = require('../support/folders');
const { WORKSTATION_DISKS, runOnWorkstation } = require('../support/workstation');
const { createAppFromTarball } = require('./app');

// Each error is expected, so that a type that has decayed to `any` fails the check.
const TYPED_PROGRAM = `
  import { listDisks, type Disk } from 'win-disks';
  import * as actions from 'win-disks/actions';
  import { list } from 'win-disks/drivelist';

  export const disks: Promise<Disk[]> = listDisks({ optical: true });
  // @ts-expect-error: a size may be null
  export const sizes: Promise<number[]> = disks.then((all) => all.map((disk) => disk.size));
  // @ts-expect-error: a device is named by a string
  export const devices: Promise<number[]> = list().then((all) => all.map((drive) => drive.device));
  // @ts-expect-error: there is no such action
  actions.absent();
`;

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

  test.each(['win-disks', 'win-disks/drivelist', 'win-disks/actions'])('give the same exports of %s', (entry) => {
    const { required, imported } = result.names[entry];
    expect(required).not.toEqual([]);
    expect(imported).toEqual(required);
  });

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

test.each([
  ['node16', 'node16', ['program.cts', 'program.mts']],
  ['bundler', 'esnext', ['program.ts']],
])('TypeScript finds the types with %s resolution', (moduleResolution, module, files) => {
  const types = { types: ['node'], typeRoots: [path.join(ROOT, 'node_modules', '@types')] };
  const compilerOptions = { moduleResolution, module, target: 'es2022', strict: true, noEmit: true, ...types };
  writeFiles(app, {
    'tsconfig.json': JSON.stringify({ compilerOptions, files }),
    ...Object.fromEntries(files.map((file) => [file, TYPED_PROGRAM])),
  });
  expect(run(process.execPath, [require.resolve('typescript/bin/tsc'), '--project', app])).toBe('');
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
