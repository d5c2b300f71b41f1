'use strict';
const { internal } = require('../support/internal');

const { activityTable } = internal('cli/views/activity');
const { styleOf } = internal('cli/terminal/style');

const disk = { number: 1, instanceId: 'A', queueDepth: 3, problems: [] };
const RATES = {
  bytesReadPerSecond: 2048,
  bytesWrittenPerSecond: 2 ** 20,
  readsPerSecond: 10,
  writesPerSecond: 30,
  latency: 2.5,
  busy: 0.25,
};
const UNKNOWN = Object.fromEntries(Object.keys(RATES).map((key) => [key, null]));

test('the table has a dash for the unknown, and keeps a name as text', () => {
  const stuck = { ...disk, ...UNKNOWN, number: 2, name: null, queueDepth: null, problems: [{ code: 'timeout' }] };
  const disks = [{ ...disk, ...RATES, name: 'Acme\x1b' }, stuck];
  const table = activityTable(new Date(2026, 0, 1, 9, 30), disks, { ...styleOf({ 'no-color': true }), width: 120 });
  expect(
    table
      .trim()
      .split('\n')
      .map((line) => line.split(/ {2,}/)),
  ).toEqual([
    ['09:30:00', 'READ/s', 'WRITE/s', 'r/s', 'w/s', 'ms', 'QUEUE', 'BUSY'],
    ['Disk 1 Acme<U+001B>', '2.00 KiB', '1.00 MiB', '10', '30', '2.5', '3', '25%'],
    ['Disk 2 (did not answer in time)', ...Array(7).fill('-')],
  ]);
});
