'use strict';
const { ratesBetween } = require('../..');

const disk = { number: 1, instanceId: 'A', queueDepth: 3, problems: [] };
const before = {
  ...disk,
  time: 5000,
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
  time: 7000,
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
    { ...before, time: 7000, idleTime: 11_001 },
    before,
    { ...Object.fromEntries(Object.keys(RATES).map((key) => [key, 0])), latency: null },
  ],
  ['another disk with the same number', { ...after, instanceId: 'B' }, before, UNKNOWN],
  ['a twin on the same port', { ...after, reads: 1, idleTime: 20 }, before, UNKNOWN],
  [
    'a disk that did not answer before',
    after,
    { ...disk, time: 5000, bytesRead: null, reads: null, idleTime: null },
    UNKNOWN,
  ],
  ['two readings of one moment', after, after, UNKNOWN],
  ['readings in the wrong order', { ...before, time: 1000 }, before, UNKNOWN],
])('the rates of %s', (_name, now, earlier, rates) => {
  const row = { ...disk, instanceId: now.instanceId, ...rates };
  expect(ratesBetween([{ ...before, number: 0 }, earlier], [now])).toEqual([row]);
});

test.each([
  [[undefined, []], '"before" must be an array'],
  [[[], Promise.resolve([])], '"after" must be an array'],
  [[[null], []], '"before[0]" must be an object'],
  [[[before], [after, disk]], '"after[1]" must be a row of readCounters()'],
])('%j is refused: %s', (args, message) => {
  expect(() => ratesBetween(...args)).toThrow(message);
});
