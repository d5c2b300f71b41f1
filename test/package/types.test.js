'use strict';
const fs = require('node:fs');
const path = require('node:path');
const { ROOT, run } = require('../../scripts/setup/run');
const { ensureAppTools } = require('../../toolchain/apps');
const { scratchFolder, writeFiles } = require('../support/folders');
const { createAppFromTarball } = require('./app');

// Each error is expected, so that a type that has decayed to `any` fails the check.
const ANY_PROGRAM = `
  import { listDisks, watch, type Disk } from 'win-disks';
  import * as actions from 'win-disks/actions';
  import { list, type Drive } from 'win-disks/drivelist';
  import { makeDisk } from 'win-disks/testing';
  import type { Drive as TheirDrive } from 'drivelist';

  export const disks: Promise<Disk[]> = listDisks({ optical: true });
  // @ts-expect-error: a size may be null
  export const sizes: Promise<number[]> = disks.then((all) => all.map((disk) => disk.size));
  // @ts-expect-error: a device is named by a string
  export const devices: Promise<number[]> = list().then((all) => all.map((drive) => drive.device));
  // @ts-expect-error: there is no such action
  actions.absent();
  // @ts-expect-error: a watcher has no snapshot at first
  watch().snapshot.disks;
  void watch().on('add', (disk) => disk.partitions).close();
  // @ts-expect-error: the listener is given a disk
  watch().on('add', (disk) => disk.mountPoints);
  // @ts-expect-error: a disk is no string
  export const made: string = makeDisk();

  const drives = list();
  export const theirs: Promise<TheirDrive[]> = drives;
  export const ours: Promise<Drive[]> = drives;
  // @ts-expect-error: our own type stays exact
  export const errors: Promise<string[]> = ours.then((all) => all.map((drive) => drive.error));
`;
const NODE_PROGRAM = `${ANY_PROGRAM}
  import { once, type EventEmitter } from 'node:events';

  export const emitter: EventEmitter = watch({ signal: AbortSignal.timeout(1) });
  void once(watch(), 'ready');
  void watch()[Symbol.asyncDispose]();
`;
const NODE_TYPES = { types: ['node'], typeRoots: [path.join(ROOT, 'node_modules', '@types')] };

const scratch = scratchFolder();
let app;
beforeAll(() => {
  app = createAppFromTarball(scratch);
  fs.symlinkSync(path.join(ensureAppTools(), 'drivelist'), path.join(app, 'node_modules/drivelist'));
});

test.each([
  ['node16 resolution', { module: 'node16', ...NODE_TYPES }, NODE_PROGRAM, ['program.cts', 'program.mts']],
  ['node10 resolution', { module: 'commonjs', ...NODE_TYPES }, NODE_PROGRAM, ['program.ts']],
  [
    "bundler resolution, and neither Node's types nor the DOM's",
    { module: 'preserve', lib: ['es2015'], types: [] },
    ANY_PROGRAM,
    ['program.ts'],
  ],
])('a program compiles with %s', (_, options, program, files) => {
  const compilerOptions = { target: 'es2022', strict: true, noEmit: true, skipDefaultLibCheck: true, ...options };
  writeFiles(app, {
    'tsconfig.json': JSON.stringify({ compilerOptions, files }),
    ...Object.fromEntries(files.map((file) => [file, program])),
  });
  expect(run(process.execPath, [require.resolve('typescript/bin/tsc'), '--project', app])).toBe('');
});
