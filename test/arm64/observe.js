'use strict';
// Runs in arm64 Windows Node. Prints what the library says of each machine, in the shape of its `expect`.
const path = require('node:path');
const { locate, readCounters, scan } = require('../..');
const simulator = require('../simulator');

// Emulation is slow enough to pass for a stuck disk.
const timeout = 200_000;

async function observeScan(options) {
  const snapshot = await scan({ health: true, timeout, ...options });
  const volumes = {};
  for (const volume of snapshot.volumes) {
    const devices = volume.kind === 'subst' ? [] : [volume.device];
    for (const key of [...devices, ...volume.mountPoints]) volumes[key] = volume;
  }
  return { disks: snapshot.disks, volumes, volumeCount: snapshot.volumes.length };
}

async function observe(machine) {
  simulator.load(machine);
  const scanned = await observeScan();
  const details = machine.expect.details && (await observeScan({ details: true, pooled: true }));
  const located = {};
  for (const target of Object.keys(machine.expect.locate ?? {})) {
    located[target] = await locate(target, { timeout }).then(
      ({ volume, disks }) => ({ device: volume.device, disks: disks.map(({ number }) => number) }),
      ({ code }) => code,
    );
  }
  return { layout: scanned, identity: scanned, details, locate: located, counters: await readCounters({ timeout }) };
}

async function main(names) {
  const machines = {};
  for (const name of names) machines[name] = await observe(simulator.readMachine(name));
  console.log(JSON.stringify({ arch: process.arch, host: path.basename(process.execPath), machines }));
}

main(process.argv.slice(2));
