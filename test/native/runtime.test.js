'use strict';
const { scratchFolder } = require('../support/folders');
const { buildSanitized, runSanitized, sourcesIn } = require('./sanitizers');

const CLEAN = { status: 0, stderr: '' };
const scratch = scratchFolder();

let runtime;
beforeAll(() => {
  runtime = buildSanitized(scratch, sourcesIn('cpp/runtime', 'cpp/support', 'test/native/runtime'), [
    '-fsanitize=thread',
  ]);
});

test('1,000 requests that overlap, hang, stop and time out have no race, and read as JSON at any moment', async () => {
  const lines = [];
  expect(await runSanitized(runtime.program, ['storm'], { onLine: (line) => lines.push(line) })).toEqual(CLEAN);
  expect(lines).toHaveLength(1000);
  const devices = lines.flatMap((line) => JSON.parse(line)).filter(({ type }) => type === 'device');
  expect(new Set(devices.map((device) => device.state === 'done'))).toEqual(new Set([true, false]));
});

test.each([
  ['300 hung devices hold up neither the healthy ones nor a later request, and recover', 'manyHung'],
  ['requests that wait at hung devices give up their threads when they are stopped', 'stoppedWaiters'],
  ['a request with no time left does not declare a slow call stuck', 'expiredRequest'],
  ['a cancellation that hangs holds up no other', 'stuckCancellation'],
  ['probes pause, a request settles without a silent one, and only those that are resumed finish', 'pausedProbes'],
  ['an exception ends only its own probe', 'throwingProbe'],
])('%s', async (_, scenario) => {
  expect(await runSanitized(runtime.program, [scenario])).toEqual(CLEAN);
});

test.each([
  [
    'a record written without its lock',
    ['cpp/runtime/probe.cc', /std::lock_guard lock\(request_.mutex_\);\s*(record_.add)/, '$1'],
    /ThreadSanitizer: (data race|heap-use-after-free)/,
  ],
  [
    'an answer shared with a later request',
    ['cpp/runtime/pending_calls.cc', / && other->startedAt > deadline\.start\(\)/, ''],
    /no answer is older than its request/,
  ],
])('the storm finds %s', async (_, fault, report) => {
  const program = runtime.withFault(...fault);
  // Finding a race takes the right interleaving, which one run need not have.
  let stderr = '';
  for (let run = 0; run < 10 && stderr === ''; run += 1) ({ stderr } = await runSanitized(program, ['storm']));
  expect(stderr).toMatch(report);
});
