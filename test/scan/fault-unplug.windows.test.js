'use strict';
const { scan } = require('../..');
const simulator = require('../simulator');
const { EVERYTHING, problemsIn } = require('../support/scans');
const { changedDevices, distinct, heldHandles, mixedMachine, nameOf, recordScan } = require('../support/sweep');

test.each([
  ['a stick', 1, ['PhysicalDrive1', '\\Device\\HarddiskVolume100001']],
  ['a DVD drive', 'CdRom0', ['CdRom0', '\\Device\\CdRom0']],
])('%s is pulled out before each call in turn', async (_, target, ownNames) => {
  const machine = mixedMachine();
  const { healthy, calls } = await recordScan(machine);
  // By number, and then by name: threads take the numbers in another order each time.
  const ownCalls = distinct(calls.filter(({ device }) => ownNames.includes(device)));
  const moments = [...calls.map(({ number }) => number), ...ownCalls.map(({ call, device }) => ({ call, device }))];
  const problemCodes = new Set();
  for (const moment of moments) {
    simulator.load(machine);
    simulator.unplugBefore(moment, target);
    const snapshot = await scan(EVERYTHING);
    const bystanders = changedDevices(healthy, snapshot)
      .map(nameOf)
      .filter((name) => !ownNames.includes(name));
    const systemDisks = snapshot.disks.filter(({ isSystem }) => isSystem).map(({ number }) => number);
    expect({ moment, bystanders, systemDisks, held: heldHandles() }).toEqual({
      moment,
      bystanders: [],
      systemDisks: [0],
      held: 0,
    });
    for (const { code } of problemsIn(snapshot)) problemCodes.add(code);
  }
  expect([...problemCodes]).toEqual(['gone']);
});
