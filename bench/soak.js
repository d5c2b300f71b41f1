'use strict';
// A watcher's threads, handles and memory over 10,000 sticks that come and go.
const { setTimeout: sleep } = require('node:timers/promises');
const simulator = require('../test/simulator');
const { megabytes, printTable, printVerdict } = require('./support/figures');
const { MACHINES } = require('./support/machines');
const { nextEvent, withWatcher } = require('./support/watching');

const CHECKPOINTS = [2000, 6000, 10_000];
// Every stick is awaited, coming and going. Ten at a time keep that to a minute or two.
const AT_ONCE = 10;
const SETTLE_MS = 6500; // Longer than an idle thread lives, or the last burst would decide the count.
const MOST_BYTES_A_CYCLE = 256;
const HELD = ['threads', 'openHandles', 'deviceInfoSets', 'findHandles', 'registrations'];

async function cycles(watcher, firstId) {
  const numbers = Array.from({ length: AT_ONCE }, (_, at) => at + 1);
  const { length } = watcher.snapshot.disks;
  for (const number of numbers)
    simulator.plug(simulator.usbStick({ number, letter: 'DEFGHIJKLMN'[number], id: firstId + number }));
  while (watcher.snapshot.disks.length < length + AT_ONCE) await nextEvent(watcher, 'add');
  for (const number of numbers) simulator.unplug(number);
  while (watcher.snapshot.disks.length > length) await nextEvent(watcher, 'remove');
}

// The least of several readings, as the watcher's periodic check may be running during one.
async function restingState() {
  await sleep(SETTLE_MS);
  const readings = [];
  while (readings.length < 5) {
    globalThis.gc();
    await sleep(130);
    const { heapUsed, heapTotal } = process.memoryUsage();
    // V8 reserves room for its heap in steps of many megabytes, whatever the heap holds.
    readings.push({ ...simulator.counters(), heap: heapUsed, resident: simulator.memory().resident - heapTotal });
  }
  return Object.fromEntries(Object.keys(readings[0]).map((key) => [key, Math.min(...readings.map((one) => one[key]))]));
}

async function soak(watcher) {
  const states = [];
  let adds = 0;
  watcher.on('add', () => (adds += 1));
  for (let id = AT_ONCE; id <= CHECKPOINTS.at(-1); id += AT_ONCE) {
    await cycles(watcher, id);
    if (CHECKPOINTS.includes(id)) states.push({ cycles: id, adds, ...(await restingState()) });
  }
  return states;
}

async function main() {
  const states = await withWatcher(MACHINES.laptop, {}, soak);
  printTable([
    ['cycles', 'adds', ...HELD, 'heap', 'resident outside it'],
    ...states.map((state) => {
      return [
        state.cycles,
        state.adds,
        ...HELD.map((key) => state[key]),
        megabytes(state.heap),
        megabytes(state.resident),
      ];
    }),
  ]);
  const [first, last] = [states[0], states.at(-1)];
  const grown = HELD.filter((key) => last[key] > first[key]);
  printVerdict(
    grown.length === 0,
    'threads and handles flat',
    grown.length > 0 ? `${grown.join(', ')} grew` : 'none grew',
  );
  for (const key of ['heap', 'resident']) {
    // A leak shows in every stretch, and the compiler's warming up in only one.
    const growths = states
      .slice(1)
      .map((state, at) => (state[key] - states[at][key]) / (state.cycles - states[at].cycles));
    const growth = Math.min(...growths);
    printVerdict(
      growth < MOST_BYTES_A_CYCLE,
      `${key} memory flat (under ${MOST_BYTES_A_CYCLE} bytes a cycle)`,
      growth.toFixed(0),
    );
  }
}

main();
