'use strict';
// How soon a watcher tells of a change.
const { setTimeout: sleep } = require('node:timers/promises');
const simulator = require('../test/simulator');
const { median, ms, printAtMost, printTable } = require('./support/figures');
const { MACHINES } = require('./support/machines');
const { nextEvent, withWatcher } = require('./support/watching');

const ROUNDS = 11;
const QUIET_MS = 300; // Between changes, so that each is a lone one.
const SLOWEST_MS = 100;

async function measureDelays(watcher) {
  const stick = simulator.usbStick({ number: 9, letter: 'K' });
  let card;
  const changes = [
    ['stick plugged', 'add', () => simulator.plug(stick)],
    ['stick pulled', 'remove', () => simulator.unplug(9)],
    ['card taken out', 'unmount', () => (card = simulator.removeMedia(1))],
    ['card put in', 'mount', () => simulator.insertMedia(1, card)],
  ].map(([name, event, make]) => ({ name, event, make, delays: [] }));
  simulator.setCosts('typical');
  for (let round = 0; round < ROUNDS; round += 1) {
    for (const { event, make, delays } of changes) {
      await sleep(QUIET_MS);
      const told = nextEvent(watcher, event);
      make();
      const start = performance.now(); // The notification is sent as `make` ends.
      await told;
      delays.push(performance.now() - start);
    }
  }
  return changes;
}

async function main() {
  const changes = await withWatcher(MACHINES.workstation, {}, measureDelays);
  printTable([
    [`workstation, typical costs, ${ROUNDS} rounds`, 'event', 'median', 'worst'],
    ...changes.map(({ name, event, delays }) => [name, event, ms(median(delays)), ms(Math.max(...delays))]),
  ]);
  const slowest = Math.max(...changes.map(({ delays }) => median(delays)));
  printAtMost('notification to event, the slowest median', slowest, SLOWEST_MS, ms);
}

main();
