'use strict';
// locateAll() of a backup's worth of paths: against single locate() calls, ten times as many, and a short deadline.
const assert = require('node:assert/strict');
const { locate, locateAll } = require('..');
const simulator = require('../test/simulator');
const figures = require('./support/figures');
const { watchLoop } = require('./support/first-call');
const { MACHINES } = require('./support/machines');
const { NO_DEADLINE } = require('./support/subjects');

const { median, medianOf, megabytes, ms, msWithSpread, printAtMost, printTable, samplesInTurn, times } = figures;

const [FEW, MANY] = [10_000, 100_000];
const FILES_IN_A_FOLDER = 100;
const FOLDERS = { '3 names': 'C:\\Photos', '6 names': 'C:\\Users\\me\\Pictures\\2026' };
const [SINGLE_CALLS, MOST_GROWTH] = [400, 12];
const SHORT = { timeout: 300, mostOverMs: 100, longestStallMs: 100 };
const ROUNDS = 3;

const filesIn = (folder, count) =>
  Array.from({ length: count }, (_, at) => `${folder}\\album ${Math.floor(at / FILES_IN_A_FOLDER)}\\${at}.jpg`);

async function timeOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function locateEvery(paths) {
  const results = await locateAll(paths, NO_DEADLINE);
  assert.ok(results.every(({ value }) => value?.disks.length === 1));
}

async function compareTimes(name, folder) {
  const [singles, few, many] = [SINGLE_CALLS, FEW, MANY].map((count) => filesIn(folder, count));
  const oneByOne = async () => {
    for (const path of singles) await locate(path, NO_DEADLINE);
  };
  const works = [oneByOne, () => locateEvery(few), () => locateEvery(many)];
  const measurements = works.map((work) => () => timeOf(work));
  const samples = await samplesInTurn(measurements, { rounds: ROUNDS, warmUp: 1 });
  printTable([
    [`laptop, free calls`, `${SINGLE_CALLS} locate()`, `${FEW} paths`, `${MANY} paths`],
    [name, ...samples.map(msWithSpread)],
  ]);
  const [singlesMs, fewMs, manyMs] = samples.map(median);
  const asSingleCalls = Math.ceil((SINGLE_CALLS * fewMs) / singlesMs);
  printAtMost(`${name}, ${FEW} paths in single calls' time`, asSingleCalls, SINGLE_CALLS);
  printAtMost(`${name}, time for ten times the paths`, manyMs / fewMs, MOST_GROWTH, times);
}

/** In a process of its own, as memory once taken is not given back. */
async function printMemorySample(count) {
  const paths = filesIn(FOLDERS['6 names'], count);
  await locate(paths[0], NO_DEADLINE);
  globalThis.gc();
  const before = simulator.memory().resident;
  await locateEvery(paths);
  console.log(JSON.stringify({ extraBytes: simulator.memory().peakResident - before }));
}

async function compareMemory() {
  const measurements = [FEW, MANY].map((count) => async () => {
    const args = ['--expose-gc', __filename, String(count)];
    const { status, stdout, stderr } = await simulator.runChild(MACHINES.laptop, args);
    assert.equal(status, 0, stderr);
    return JSON.parse(stdout);
  });
  const samples = await samplesInTurn(measurements, { rounds: ROUNDS });
  const [few, many] = samples.map((own) => medianOf(own, 'extraBytes'));
  printTable([
    [`median of ${ROUNDS} processes`, `${FEW} paths`, `${MANY} paths`],
    ['extra memory', megabytes(few), megabytes(many)],
  ]);
  printAtMost('memory for ten times the paths', many / few, MOST_GROWTH, times);
}

async function measureShortDeadline() {
  const paths = filesIn(FOLDERS['6 names'], MANY);
  const measure = async () => {
    const start = performance.now();
    const { disks: results, stallMs } = await watchLoop(() => locateAll(paths, { timeout: SHORT.timeout }));
    const overMs = performance.now() - start - SHORT.timeout;
    return { overMs, stallMs, finished: results.filter(({ value }) => value).length };
  };
  const [samples] = await samplesInTurn([measure], { rounds: ROUNDS });
  const [overMs, stallMs, finished] = ['overMs', 'stallMs', 'finished'].map((key) => medianOf(samples, key));
  console.log(`${finished} of ${MANY} paths were finished by a deadline of ${SHORT.timeout} ms`);
  printAtMost('time past the deadline', overMs, SHORT.mostOverMs, ms);
  printAtMost('longest stall of the event loop', stallMs, SHORT.longestStallMs, ms);
}

async function main() {
  simulator.load(MACHINES.laptop);
  for (const [name, folder] of Object.entries(FOLDERS)) await compareTimes(name, folder);
  await measureShortDeadline();
  await compareMemory();
}

const [count] = process.argv.slice(2);
if (count) printMemorySample(Number(count));
else main();
