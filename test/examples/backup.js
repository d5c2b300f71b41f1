'use strict';
const fs = require('node:fs');
const path = require('node:path');
const { example } = require('./support/run');

const DRIVE = { number: 91, id: 1, letter: 'E', isHardDisk: true };

module.exports = (on) => {
  const { run, fileOf, writeFile } = example('backup.mjs', on);
  const hasBackups = (letter) => fs.existsSync(fileOf(`${letter}:\\Backups`));
  beforeEach(() => writeFile('C:\\Files\\letters\\a.txt', 'Dear all'));

  async function remember() {
    const result = await run(['remember', 'E:'], { drives: [DRIVE] });
    expect(result).toMatchObject({ status: 0, output: ['Backups will go to Acme Stick USB Device.'] });
  }

  test('it waits for the drive under another letter, and passes over a clone that has the old letter', async () => {
    await remember();
    const result = await run(['copy', 'C:\\Files'], {
      drives: [{ ...DRIVE, id: 2, format: 1 }],
      changes: [['main: tried', ['plug', { ...DRIVE, number: 92, letter: 'K' }]]],
    });
    expect(result).toMatchObject({ status: 0, error: '' });
    const [, target] = /^Copied C:\\Files to (K:\\Backups\\[\w.-]+)$/.exec(result.output.at(-1));
    expect(fs.readFileSync(path.join(fileOf(target), 'letters', 'a.txt'), 'utf8')).toBe('Dear all');
    expect(hasBackups('E')).toBe(false);
  });

  test('a folder on the drive itself is refused', async () => {
    await remember();
    writeFile('E:\\Files\\a.txt', 'Dear all');
    const result = await run(['copy', 'E:\\Files'], { drives: [DRIVE] });
    expect(result).toMatchObject({ status: 1, error: expect.stringMatching(/^Nothing was copied: if Acme Stick/) });
    expect(hasBackups('E')).toBe(false);
  });

  // What follows does not depend on the machine, and a process is slow to start under Wine.
  if (on !== 'fake') return;

  test('a copy that fails is called incomplete', async () => {
    await remember();
    writeFile('E:\\Backups', 'a file, where a folder is needed');
    const result = await run(['copy', 'C:\\Files'], { drives: [DRIVE] });
    expect(result).toMatchObject({ status: 1, error: expect.stringMatching(/^The copy in E:.* is not complete/) });
  });

  test.each([
    [[], /^Usage/],
    [['copy', 'C:\\Files'], /^No drive is remembered/],
    [['copy', 'C:\\Files\\letters\\a.txt'], /is not a folder/],
    [['remember', 'Q:'], /Q:/],
    [['remember', 'E:'], /E: is not a readable volume/],
  ])('the arguments %j are refused', async (args, reason) => {
    const result = await run(args, { drives: [{ ...DRIVE, state: 'locked' }] });
    expect(result).toMatchObject({ status: 1, error: expect.stringMatching(reason) });
    expect(fs.existsSync(fileOf('backup-drive.json'))).toBe(false);
  });
};
