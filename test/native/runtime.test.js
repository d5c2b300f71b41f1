'use strict';
const { scratchFolder } = require('../support/folders');
const { buildSanitized, runSanitized, sourcesIn } = require('./sanitizers');

const CLEAN = { status: 0, stderr: '' };
const scratch = scratchFolder();

let jobs;
beforeAll(() => {
  jobs = buildSanitized(scratch, sourcesIn('cpp/runtime', 'cpp/support', 'test/native/runtime'), ['-fsanitize=thread']);
});

test('1,000 jobs that overlap, hang, stop and time out have no race, and read as JSON at any moment', async () => {
  const lines = [];
  expect(await runSanitized(jobs.program, ['storm'], { onLine: (line) => lines.push(line) })).toEqual(CLEAN);
  expect(lines).toHaveLength(1000);
  const devices = lines.flatMap((line) => JSON.parse(line)).filter(({ type }) => type === 'device');
  expect(new Set(devices.map((device) => 'stalledAt' in device))).toEqual(new Set([true, false]));
});

test.each([
  ['300 hung devices hold up neither the healthy ones nor a later job, and recover', 'manyHung'],
  ['jobs that overlap at many hung devices hold a bounded number of threads', 'crowd'],
  ['a job with no time left does not declare a slow call stuck', 'expiredJob'],
  ['a cancellation that hangs holds up no other', 'stuckCancellation'],
  ['an exception ends only its own probe', 'throwingProbe'],
])('%s', async (_, scenario) => {
  expect(await runSanitized(jobs.program, [scenario])).toEqual(CLEAN);
});

test.each([
  [
    'a record written without its lock',
    ['cpp/runtime/probe.cc', /std::lock_guard lock\(job_.mutex_\);\s*(record_.add)/, '$1'],
    /ThreadSanitizer: (data race|heap-use-after-free)/,
  ],
  [
    'an answer shared with a later job',
    ['cpp/runtime/pending_calls.cc', / && other->startedAt > deadline->start\(\)/, ''],
    /no answer is older than its job/,
  ],
])('the storm finds %s', async (_, fault, report) => {
  const program = jobs.withFault(...fault);
  // Finding a race takes the right interleaving, which one run need not have.
  let stderr = '';
  for (let run = 0; run < 10 && stderr === ''; run += 1) ({ stderr } = await runSanitized(program, ['storm']));
  expect(stderr).toMatch(report);
});
