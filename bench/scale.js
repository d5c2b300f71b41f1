'use strict';
// How time and memory grow from 100 disks and 1,000 volumes to ten times as many.
const assert = require('node:assert/strict');
const simulator = require('../test/simulator');
const { medianOf, megabytes, ms, printTable, printVerdict, times } = require('./support/figures');

const SIZES = [100, 1000];
const VOLUMES_ON_A_DISK = 10;
const PROCESSES = 3;
const [MOST_GROWTH, MOST_EXTRA_BYTES] = [12, 150e6];

// Memory once taken is not given back, so each sample needs a process.
async function sample(disks) {
  const args = ['--expose-gc', require.resolve('./support/scale-sample'), disks, disks * VOLUMES_ON_A_DISK];
  const { status, stdout, stderr } = await simulator.runChild({}, args.map(String));
  assert.equal(status, 0, stderr);
  return { disks, ...JSON.parse(stdout) };
}

async function main() {
  const samples = [];
  for (let round = 0; round < PROCESSES; round += 1) for (const disks of SIZES) samples.push(await sample(disks));
  const [small, large] = SIZES.map((disks) => {
    const own = samples.filter((one) => one.disks === disks);
    return { disks, time: medianOf(own, 'times'), memory: medianOf(own, 'extraBytes'), calls: medianOf(own, 'calls') };
  });
  printTable([
    [`median over ${PROCESSES} processes, free calls`, 'time', 'extra memory', 'calls'],
    ...[small, large].map(({ disks, time, memory, calls }) => {
      return [`${disks} disks, ${disks * VOLUMES_ON_A_DISK} volumes`, ms(time), megabytes(memory), calls];
    }),
  ]);
  for (const key of ['time', 'memory']) {
    const growth = large[key] / small[key];
    printVerdict(growth <= MOST_GROWTH, `at most ${MOST_GROWTH}x the ${key}`, times(growth));
  }
  printVerdict(large.memory < MOST_EXTRA_BYTES, 'under 150 MB extra', megabytes(large.memory));
}

main();
