'use strict';
// Looks at the simulated machine in the terms of a machine file's `expect`.
const { locate, scan } = require('../..');

/** A snapshot's disks, and its volumes keyed by mount point and by NT name. */
async function observeScan(options) {
  const { disks, volumes } = await scan(options);
  const named = volumes.flatMap((volume) => [volume.device, ...volume.mountPoints].map((name) => [name, volume]));
  return { disks, volumes: Object.fromEntries(named), volumeCount: volumes.length };
}

const placeOf = ({ volume, disks }) => ({ device: volume.device, disks: disks.map(({ number }) => number) });

/** Where `locate` puts a path, or the code of its error. */
const observePath = (path, options) => locate(path, options).then(placeOf, (error) => error.code ?? error);

async function observePaths(paths, options) {
  return Object.fromEntries(await Promise.all(paths.map(async (path) => [path, await observePath(path, options)])));
}

/** The place of `\Device\HarddiskVolumeN` on these disks. */
const onVolume = (number, ...disks) => ({ device: `\\Device\\HarddiskVolume${number}`, disks });

module.exports = { observePath, observePaths, observeScan, onVolume, placeOf };
