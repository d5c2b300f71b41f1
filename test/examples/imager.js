'use strict';
const { randomBytes } = require('node:crypto');
const fs = require('node:fs');
const { example } = require('./support/run');

const MIB = 2 ** 20;
const NAME = 'Acme Stick USB Device';
const IMAGE = 'C:\\Files\\pi.img';
const STICK = { number: 91, letter: 'E' };
const CHOOSE = ['91: ', '91'];
const CONFIRM = ['To go on', NAME];

module.exports = (on) => {
  const { run, fileOf, writeFile } = example('imager.mjs', on);
  const image = randomBytes(2 * MIB + 700);
  const oldContents = Buffer.alloc(8 * MIB, 0xee);
  beforeEach(() => {
    writeFile(IMAGE, image);
    writeFile('device', oldContents);
  });

  const write = (scene) => run([IMAGE, '--write'], { drives: [STICK], answers: [CHOOSE, CONFIRM], ...scene });
  const writerSteps = ({ steps }) => steps.flatMap((step) => /^writer: (.*)/.exec(step)?.[1] ?? []);
  const deviceHolds = (contents) => fs.readFileSync(fileOf('device')).equals(contents);

  function expectRefusal(result, reason) {
    expect(result).toMatchObject({ status: 1, error: expect.stringMatching(reason) });
    expect(deviceHolds(oldContents)).toBe(true);
  }

  test.each([
    [512, 1024],
    [4096, 4096],
  ])('a second process locks, writes sectors of %i bytes, releases, waits and ejects', async (sector, lastBlock) => {
    const stick = { ...STICK, sector };
    const result = await write({
      drives: [stick, { number: 92, letter: 'F' }],
      changes: [['writer: release', ['change', { ...stick, format: 7 }]]],
    });
    expect(result).toMatchObject({ status: 0, error: '' });
    expect(writerSteps(result)).toEqual([
      'start',
      `lock, protecting ${IMAGE}`,
      expect.stringMatching(/^open \\\\\?\\usbstor#.*(91|5b)&0#/),
      `write ${MIB} at 0`,
      `write ${MIB} at ${7 * MIB}`,
      `write ${MIB} at ${MIB}`,
      `write ${lastBlock} at ${2 * MIB}`,
      `write ${MIB} at 0`,
      'sync',
      'close',
      'release',
      'wait, with a limit',
      'tried the volumes',
      'eject',
      'exit with disks 0,92',
    ]);
    const expected = Buffer.from(oldContents).fill(0, 0, 2 * MIB + lastBlock);
    image.copy(expected.fill(0, 7 * MIB));
    expect(deviceHolds(expected)).toBe(true);
    expect(result.output.slice(-2)).toEqual(['The new volume is E:\\', `You can take ${NAME} out.`]);
  });

  test('an image that fills the disk, and that Windows cannot mount, is written and ejected', async () => {
    const linux = randomBytes(8 * MIB);
    writeFile(IMAGE, linux);
    const result = await write({
      changes: [
        ['writer: release', ['change', { ...STICK, state: 'unrecognized' }]],
        ['writer: tried', ['passLimit']],
      ],
    });
    expect(result).toMatchObject({ status: 0, output: expect.arrayContaining([expect.stringMatching(/no volume/)]) });
    expect(writerSteps(result).at(-1)).toBe('exit with disks 0');
    expect(deviceHolds(linux)).toBe(true);
  });

  test('the list is live and careful, and without --write nothing is locked or opened', async () => {
    writeFile('F:\\Files\\pi.img', image);
    const result = await run(['F:\\Files\\pi.img'], {
      drives: [
        { number: 92, letter: 'F' },
        { number: 93, letter: 'G', state: 'locked' },
        { number: 94, letter: 'H', isHardDisk: true },
        { number: 95, letter: 'I', size: 256e9 },
      ],
      changes: [['main: say Plug in', ['plug', { ...STICK, label: 'A\x1b[2J' }]]],
      answers: [['E:\\', '91']],
    });
    expect(result).toMatchObject({ status: 0, steps: ['main: start', 'main: exit with disks 0,91,92,93,94,95'] });
    expect(result.output[0]).toMatch(/^Plug in a stick/);
    expect(result.output.at(-1)).toBe(
      `Would write ${image.length} bytes to ${NAME} (0.0 GB, E:\\, A?[2J). Add --write to do so.`,
    );
    expect(result.output.filter((line) => /^ +(?!91)\d+:/.test(line))).toEqual([]);
  });

  test.each([
    ['the system disk', { answers: [['91: ', '0']] }, /"0" is not the number of a disk on the list/],
    ['another name', { answers: [CHOOSE, ['To go on', 'yes']] }, /not its name/],
    ['the end of the input', { answers: [CHOOSE] }, /not its name/],
    ['a stick pulled before the lock', { changes: [['writer: lock', ['unplug', 91]]] }, /no longer connected/],
    ['a swapped card', { changes: [['writer: lock', ['change', { ...STICK, format: 7 }]]] }, /is not what it was/],
  ])('nothing is written for %s', async (_, scene, reason) => expectRefusal(await write(scene), reason));

  test.each([
    ['is one byte too large', 8 * MIB + 1, /has 8388609 bytes, and .* holds only 8388608/],
    ['is empty', 0, /is empty/],
  ])('an image that %s is refused', async (_, size, reason) => {
    writeFile(IMAGE, Buffer.alloc(size));
    expectRefusal(await write(), reason);
  });

  test('a failed write leaves no partition table and no lock, and is the error that is shown', async () => {
    const result = await write({
      changes: [
        [`writer: write 1024`, ['fail', { code: 'EIO' }]],
        ['writer: release', ['fail', { code: 'ERR_WIN32' }]],
      ],
    });
    expect(result).toMatchObject({ status: 1, error: `Writing failed, and ${NAME} may be partly written: EIO` });
    expect(writerSteps(result).slice(-3)).toEqual(['close', 'release', 'exit with disks 0,91']);
    expect(fs.readFileSync(fileOf('device')).subarray(0, MIB).equals(Buffer.alloc(MIB))).toBe(true);
  });

  test.each([
    [
      'is pulled',
      [
        ['writer: wait', ['unplug', 91]],
        ['writer: tried', ['passLimit']],
      ],
      0,
      /has been taken out/,
    ],
    ['is in use', [['writer: wait', ['veto', 91]]], 1, /Wrote \d+ bytes.*WSearch/],
  ])('the user is told if the written stick %s', async (_, changes, expectedStatus, message) => {
    const { status, output, error } = await write({ changes });
    expect([status, [...output, error].join()]).toEqual([expectedStatus, expect.stringMatching(message)]);
  });

  // What follows does not depend on the machine, and a process is slow to start under Wine.
  if (on !== 'fake') return;

  test.each([
    [[], /^Usage/],
    [[IMAGE, '--force'], /^Usage/],
    [['C:\\Files\\other.img'], /no such file/],
  ])('the arguments %j are refused', async (args, reason) => expectRefusal(await run(args), reason));

  test('opening the device is tried again after errors 5 and 32', async () => {
    const result = await write({ changes: ['EPERM', 'EBUSY'].map((code) => ['writer: open', ['fail', { code }]]) });
    expect(result.status).toBe(0);
    expect(writerSteps(result).filter((step) => step.startsWith('open'))).toHaveLength(3);
  });

  test('a Node that adds a backslash to the path is named as the cause', async () => {
    const changes = [['writer: open', ['fail', { code: 'EIO', path: '\\\\?\\usbstor#disk\\' }]]];
    expectRefusal(await write({ changes }), /Update Node/);
  });
};
