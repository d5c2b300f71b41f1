'use strict';
// What require('win-disks') adds to a program's start.
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const simulator = require('../test/simulator');
const { median, ms, printTable, printVerdict, samplesInTurn } = require('./support/figures');

const ROUNDS = 11;
const PACKAGE = JSON.stringify(path.join(__dirname, '..'));
const SIMULATOR = JSON.stringify(require.resolve('../test/simulator'));

// Without the simulator, whose own start would count as Node's.
const bareNode = (code) => execFileSync(process.execPath, ['-e', code], { env: { ...process.env, NODE_OPTIONS: '' } });

function wholeRun() {
  const start = performance.now();
  bareNode('0');
  return performance.now() - start;
}

const requireTime = () =>
  Number(
    bareNode(
      `const start = performance.now(); require(${PACKAGE}); const end = performance.now(); console.log(end - start)`,
    ),
  );

async function threadsStarted() {
  const code = `require(${PACKAGE}); process.on('exit', () => console.log(require(${SIMULATOR}).counters().threadsStarted))`;
  const { status, stdout, stderr } = await simulator.runChild('laptop', ['-e', code]);
  assert.equal(status, 0, stderr);
  return Number.parseInt(stdout);
}

async function main() {
  const [run, own] = (await samplesInTurn([wholeRun, requireTime], { rounds: ROUNDS, warmUp: 1 })).map(median);
  printTable([
    [`median of ${ROUNDS}`, 'time'],
    ["require('win-disks')", ms(own)],
    ['node -e 0, from spawn to exit', ms(run)],
  ]);
  printVerdict(own < run / 5, 'under a fifth of node -e 0', `${((100 * own) / run).toFixed(1)}%`);
  const threads = await threadsStarted();
  printVerdict(threads === 0, 'starts no thread', `${threads} started`);
}

main();
