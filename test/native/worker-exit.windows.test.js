'use strict';
const simulator = require('../simulator');
const { STAGES } = require('./fixtures/stages');
const { smallMachine } = require('../support/scans');

const exitAt = (...args) => simulator.runChild(smallMachine(), [require.resolve('./fixtures/exit'), ...args]);

test.each(STAGES)('process.exit() ends the process with its status at the stage "%s"', async (stage) => {
  const clean = { status: 7, stdout: '', stderr: '' };
  expect(await Promise.all([exitAt(stage), exitAt(stage, 'worker')])).toEqual([clean, clean]);
});

test("hung calls leave the event loop and libuv's one thread free, and the process ends by itself", async () => {
  const machine = simulator.generateMachine({ disks: 8 });
  for (const disk of machine.disks) disk.faults = { layout: 'hang' };
  const env = { UV_THREADPOOL_SIZE: '1' };
  const { stdout, ...rest } = await simulator.runChild(machine, [require.resolve('./fixtures/hung-host')], { env });
  expect({ ...rest, stdout: stdout.trim() }).toEqual({ status: 0, stdout: '8 calls hang', stderr: '' });
});
