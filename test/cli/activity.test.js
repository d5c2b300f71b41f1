'use strict';
const { internal } = require('../support/internal');

const { activityTable, ratesOf } = internal('cli/views/activity');
const { styleOf } = internal('cli/terminal/style');

const disk = { number: 1, instanceId: 'A', queueDepth: 3, problems: [] };
const before = {
  ...disk,
  bytesRead: 1e9,
  bytesWritten: 2e9,
  reads: 100,
  writes: 200,
  readTime: 50,
  writeTime: 60,
  idleTime: 9000,
};
const after = {
  ...disk,
  bytesRead: 1e9 + 4096,
  bytesWritten: 2e9 + 2 ** 21,
  reads: 120,
  writes: 260,
  readTime: 90,
  writeTime: 220,
  idleTime: 10_500,
};
const RATES = {
  bytesReadPerSecond: 2048,
  bytesWrittenPerSecond: 2 ** 20,
  readsPerSecond: 10,
  writesPerSecond: 30,
  latency: 2.5,
  busy: 0.25,
};
const UNKNOWN = Object.fromEntries(Object.keys(RATES).map((key) => [key, null]));

test.each([
  ['a disk at work', after, before, RATES],
  [
    'counts that wrap',
    { ...after, reads: 5, writes: 0 },
    { ...before, reads: 2 ** 32 - 15, writes: 2 ** 32 - 60 },
    RATES,
  ],
  [
    'an idle disk',
    { ...before, idleTime: 11_001 },
    before,
    { ...Object.fromEntries(Object.keys(RATES).map((key) => [key, 0])), latency: null },
  ],
  ['another disk with the same number', { ...after, instanceId: 'B' }, before, UNKNOWN],
  ['a twin on the same port', { ...after, reads: 1, idleTime: 20 }, before, UNKNOWN],
  ['a disk that did not answer before', after, { ...disk, bytesRead: null, reads: null, idleTime: null }, UNKNOWN],
])('the rates of %s', (_name, now, earlier, rates) => {
  expect(ratesOf(now, [{ ...before, number: 0 }, earlier], 2000)).toEqual(rates);
});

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
