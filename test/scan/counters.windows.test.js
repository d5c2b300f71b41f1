'use strict';
const { listDisks, ratesBetween, readCounters } = require('../..');
const { PATIENT } = require('../support/patience');
const { callsHang, smallMachine } = require('../support/scans');
const simulator = require('../simulator');

const FIGURES = ['bytesRead', 'bytesWritten', 'reads', 'writes', 'readTime', 'writeTime', 'idleTime', 'queueDepth'];
const time = expect.any(Number);
const UNKNOWN = { time, ...Object.fromEntries(FIGURES.map((name) => [name, null])) };

function startCounting() {
  simulator.load(smallMachine());
  for (const number of [0, 1, 2]) simulator.advanceCounters(number, { reads: 10 + number });
}

test('each disk has its totals, by number, with times in milliseconds; null where counting is off', async () => {
  const { disks } = simulator.load('details/desktop');
  const idOf = (number) => disks.find((disk) => disk.number === number).nodes[0].instanceId;
  expect(await readCounters(PATIENT)).toEqual([
    { number: 0, instanceId: idOf(0), ...UNKNOWN, problems: [] },
    {
      number: 1,
      instanceId: idOf(1),
      time,
      bytesRead: 81604378624,
      bytesWritten: 23622320128,
      reads: 1530221,
      writes: 902114,
      readTime: 412_000,
      writeTime: 187_500,
      idleTime: 35_100_000,
      queueDepth: 2,
      problems: [],
    },
    { number: 2, instanceId: idOf(2), ...UNKNOWN, problems: [] },
  ]);
});

test('the totals are read afresh, keep parts of a millisecond, and counts are unsigned', async () => {
  startCounting();
  await readCounters(PATIENT);
  simulator.advanceCounters(1, { reads: 2 ** 32 - 12, writes: 2 ** 32 + 5, readTime: 2500, bytesRead: 2 ** 52 });
  const expected = { reads: 2 ** 32 - 1, writes: 5, readTime: 0.25, bytesRead: 2 ** 52, problems: [] };
  expect((await readCounters(PATIENT))[1]).toMatchObject(expected);
});

test("each row has the time of its own disk's answer", async () => {
  const clock = () => Number(process.hrtime.bigint()) / 1e6;
  startCounting();
  const before = await readCounters(PATIENT);
  simulator.advanceCounters(1, { bytesRead: 4096 });
  simulator.setFaults(1, { open: { hang: true, times: 1 } });
  const [start, reading] = [clock(), readCounters(PATIENT)];
  const launched = clock();
  await callsHang(1);
  await new Promise((resolve) => setTimeout(resolve, 50));
  const held = clock() - launched;
  simulator.release();
  const after = await reading;
  expect(after[1].time).toBeGreaterThanOrEqual(start + held);
  expect(after[1].time).toBeLessThanOrEqual(clock());
  expect(ratesBetween(before, after)[1].bytesReadPerSecond).toBeCloseTo(4096_000 / (after[1].time - before[1].time));
});

test('it takes an open and at most two queries a disk, sends no command, and leaves volumes alone', async () => {
  startCounting();
  simulator.update(1, { asleep: true });
  simulator.resetCounters();
  await readCounters(PATIENT);
  const used = Object.entries(simulator.deviceCalls()).filter(([, count]) => count > 0);
  expect(used.map(([name, count]) => [name, count <= 3])).toEqual(
    [0, 1, 2].map((number) => [`PhysicalDrive${number}`, true]),
  );
  expect(simulator.counters()).toMatchObject({ commands: 0, wakingCalls: 0, openHandles: 0 });
});

test.each(['card-reader', 'san-boot', 'details/storage-spaces'])(
  'on %s it has the disks of a listing',
  async (name) => {
    simulator.load(name);
    const identify = (disks) => disks.map(({ number, instanceId }) => ({ number, instanceId }));
    expect(identify(await readCounters(PATIENT))).toEqual(identify(await listDisks(PATIENT)));
  },
);

test.each([
  [{ open: 5 }, 'access-denied'],
  [{ counters: 1117 }, 'failed'],
  [{ counters: { hex: '00'.repeat(40) } }, 'bad-reply'],
])('a disk with %j has a problem, and the others their totals', async (faults, code) => {
  startCounting();
  simulator.setFaults(2, faults);
  expect(await readCounters(PATIENT)).toMatchObject([
    { reads: 10 },
    { reads: 11 },
    { ...UNKNOWN, problems: [{ code }] },
  ]);
});

test('a stuck disk is a timeout, and is not asked again while it is stuck', async () => {
  startCounting();
  simulator.setFaults(2, { counters: 'hang' });
  await readCounters({ timeout: 1000 });
  await callsHang(1);
  const stuck = { ...UNKNOWN, problems: [{ code: 'timeout' }] };
  expect(await readCounters({ timeout: 1000 })).toMatchObject([{ reads: 10 }, { reads: 11 }, stuck]);
  expect(simulator.counters().hungCalls).toBe(1);
});

test('it can be aborted, and refuses a bad deadline', async () => {
  await expect(readCounters({ signal: AbortSignal.abort('enough') })).rejects.toBe('enough');
  await expect(readCounters({ timeout: 'soon' })).rejects.toThrow(/timeout/);
});
