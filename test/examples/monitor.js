'use strict';
const { example } = require('./support/run');

module.exports = (on) => {
  const { run } = example('monitor.mjs', on);

  test('it shows health, low space and the rates of the one disk that works', async () => {
    const { status, output } = await run(['1'], {
      drives: [
        { number: 91, letter: 'E', size: 64e9, free: 2e9 },
        { number: 92, letter: 'F', isHardDisk: true, isFailing: true },
      ],
      changes: [['main: readCounters'], ['main: readCounters', ['work', 92, { bytesWritten: 900e6 }]]],
    });
    expect(status).toBe(0);
    expect(output).toEqual([
      'Disk 0, SAMSUNG MZFLV512HCJH-000MV: health ok.',
      'Disk 91, Acme Stick USB Device: health not reported.',
      'Disk 92, Acme Stick USB Device: health failing. The disk predicts its own failure',
      'E:\\ is low on space: 2.0 of 64.0 GB are free.',
      expect.stringMatching(/^Disk 92 reads 0\.0 MB\/s, writes [1-9][\d.]+ MB\/s and is \d+% busy\.$/),
    ]);
  });

  test('it runs until it is stopped, and tells of a disk that comes, fails and goes', async () => {
    const drive = { number: 91, letter: 'E', isHardDisk: true, isFailing: false };
    const { output } = await run([], {
      changes: [
        ['main: readCounters', ['plug', drive]],
        ['main: say Disk 91', ['change', { ...drive, isFailing: true, label: 'NEW' }]],
        ['main: say Disk 91', ['unplug', 91]],
        ['main: say Disk 91', ['stop']],
      ],
    });
    expect(output.slice(1)).toEqual([
      'Disk 91, Acme Stick USB Device: health ok.',
      'Disk 91, Acme Stick USB Device: health failing. The disk predicts its own failure',
      'Disk 91, Acme Stick USB Device, is gone.',
    ]);
  });

  // What follows does not depend on the machine, and a process is slow to start under Wine.
  if (on !== 'fake') return;

  test.each([[['soon']], [['0']], [['1', '2']]])('the arguments %j are refused', async (args) => {
    expect(await run(args)).toMatchObject({ status: 1, error: expect.stringMatching(/^Usage/) });
  });
};
