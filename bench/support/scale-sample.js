'use strict';
// scale-sample.js DISKS VOLUMES: prints the peak memory of a process's first listing, and the times of the next ones.
const assert = require('node:assert/strict');
const { once } = require('node:events');
const { Worker, isMainThread, parentPort, workerData } = require('node:worker_threads');
const simulator = require('../../test/simulator');

const TIMED_ROUNDS = 5;

const WORKER_JOBS = {
  // Off the main thread, or the listing could reuse the heap that this leaves and seem to need none.
  load: ({ disks, volumes }) => simulator.load(simulator.generateMachine({ disks, volumes })),
  // The process's own record of its peak includes loading the machine.
  watchMemory({ stop }) {
    let peak = 0;
    parentPort.postMessage('ready');
    while (Atomics.wait(stop, 0, 0, 1) === 'timed-out') peak = Math.max(peak, simulator.memory().resident);
    parentPort.postMessage(Math.max(peak, simulator.memory().resident));
  },
};

const startWorker = (job, settings) => new Worker(__filename, { workerData: { job, ...settings } });

async function extraBytesOf(work) {
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const watcher = startWorker('watchMemory', { stop });
  await once(watcher, 'message');
  globalThis.gc();
  const before = simulator.memory().resident;
  await work();
  Atomics.store(stop, 0, 1);
  const [peak] = await once(watcher, 'message');
  return peak - before;
}

async function main() {
  const { SUBJECTS, timeListing } = require('./subjects');
  const [disks, volumes] = process.argv.slice(2).map(Number);
  await once(startWorker('load', { disks, volumes }), 'exit');
  const measure = async () => {
    simulator.resetCounters();
    const { listing, milliseconds } = await timeListing(SUBJECTS['win-disks'], disks);
    assert.equal(listing.flatMap((disk) => disk.volumes).length, volumes);
    return milliseconds;
  };
  const extraBytes = await extraBytesOf(measure);
  const times = [];
  while (times.length < TIMED_ROUNDS) times.push(await measure());
  console.log(JSON.stringify({ extraBytes, times, calls: simulator.counters().calls }));
}

if (isMainThread) main();
else WORKER_JOBS[workerData.job](workerData);
