'use strict';
// A scan can see half of a device that is being pulled out, and be done before Windows announces the removal.
const { internal } = require('../support/internal');
const { NEVER, smallMachine } = require('../support/scans');
const { describeEvent } = require('../support/watching');
const simulator = require('../simulator');

const { buildStorageSync } = internal('lib/model/storage');
const { Deadline } = internal('lib/native/request');
const { readFacts, requestEverything, snapshotOf } = internal('lib/scan/full-scan');
const { changesBetween } = internal('lib/watch/changes');
const { withLastKnown } = internal('lib/watch/last-known');

const snapshotFrom = (facts) => snapshotOf(buildStorageSync(facts), new Date(0));

test.each([{}, { health: true, details: true }])(
  'with %o, a stick pulled before any call is no change',
  async (options) => {
    const read = () => readFacts(requestEverything(options), new Deadline({ timeout: NEVER }));
    simulator.load(smallMachine());
    const before = await read();
    const { calls } = simulator.counters();
    const events = new Set();
    for (let number = 1; number <= calls; number += 1) {
      simulator.load(smallMachine());
      simulator.unplugBefore(number, 2);
      const after = withLastKnown(buildStorageSync(await read()), buildStorageSync(before), new Set());
      for (const event of changesBetween(snapshotFrom(before), snapshotFrom(after), false))
        events.add(describeEvent(event));
    }
    expect([...events].sort()).toEqual(['remove 2', 'unmount E:\\']);
  },
);
