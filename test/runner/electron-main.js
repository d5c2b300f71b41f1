'use strict';
// The main script of an Electron app that has win-disks installed. Its exit status says whether the addon works there.
const assert = require('node:assert/strict');
const { once } = require('node:events');
const { app } = require('electron');

async function check() {
  const { listDisks, locate, watch } = require('win-disks');
  const options = { timeout: 60_000 };
  const ids = (disks) => disks.map(({ instanceId }) => instanceId);

  const disks = await listDisks(options);
  const windows = await locate(process.env.SystemRoot, options);
  assert.ok(windows.disks.length > 0, 'Windows is on no disk');
  assert.deepEqual(ids(windows.disks), ids(disks.filter(({ systemRoles }) => systemRoles.includes('windows'))));

  const watcher = watch(options);
  const [snapshot] = await once(watcher, 'ready');
  await watcher.close();
  assert.deepEqual(ids(snapshot.disks.filter(({ kind }) => kind === 'disk')), ids(disks));
  console.log(`${disks.length} disks in Electron ${process.versions.electron} on ${process.arch}`);
}

// Electron would show an uncaught error in a dialog, and wait.
app
  .whenReady()
  .then(check)
  .then(
    () => app.exit(0),
    (error) => {
      console.error(error);
      app.exit(1);
    },
  );
