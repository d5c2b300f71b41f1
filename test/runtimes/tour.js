'use strict';
// tour.js MACHINE…: uses each part of the addon once, prints what happened, and then has nothing left to do.
const { once } = require('node:events');
const { listDisks, listDisksSync, watch } = require('win-disks');
const { eject } = require('win-disks/actions');
const simulator = require('../simulator');
const { PATIENT } = require('../support/patience');
const { observeMachines } = require('./observe-machines');

const STICK = 2;

const numbers = (disks) => disks.map(({ number }) => number);
const problemCodes = (disks) => disks.flatMap(({ problems }) => problems.map(({ code }) => code));

const stuck = () => simulator.waitFor(({ hungCalls }) => hungCalls > 0);

async function hang() {
  simulator.setFaults(STICK, { layout: 'hang' });
  const result = listDisks(PATIENT);
  await stuck();
  const atDeadline = await listDisks({ timeout: 500 }).then(problemCodes, ({ code }) => [code]);
  simulator.release();
  return { atDeadline: [...new Set(atDeadline)], released: await result };
}

async function watching() {
  const watcher = watch(PATIENT);
  const next = async (name) => (await once(watcher, name))[0];
  await next('ready');
  simulator.plug(simulator.usbStick({ number: 7, letter: 'G' }));
  const [added, mounted] = await Promise.all([next('add'), next('mount')]);
  simulator.unplug(7);
  const removed = await next('remove');
  await watcher.close();
  return { added: added.number, mounted: mounted.mountPoints, removed: removed.number };
}

async function ejecting() {
  await eject((await listDisks(PATIENT))[STICK], PATIENT);
  return numbers(listDisksSync(PATIENT));
}

// Neither the watcher nor the stuck call may keep the process alive.
async function leaveWorkBehind() {
  const watcher = watch(PATIENT);
  await once(watcher, 'ready');
  watcher.unref();
  const controller = new AbortController();
  simulator.setFaults(0, { health: 'hang' }); // The watcher does not ask for it.
  const result = listDisks({ ...PATIENT, health: true, signal: controller.signal });
  await stuck();
  controller.abort();
  return { aborted: await result.catch(({ name }) => name), hungCalls: simulator.counters().hungCalls };
}

async function main(names) {
  const seen = { versions: process.versions, machines: await observeMachines(names) };
  for (const part of [hang, watching, ejecting, leaveWorkBehind]) {
    simulator.load('workstation');
    seen[part.name] = await part();
  }
  console.log(JSON.stringify(seen));
}

main(process.argv.slice(2));
