'use strict';
// The examples of the README and of the API, watching and actions pages run as printed.
const fs = require('node:fs');
const { volumeNow } = require('../support/acting');
const { examplesOf, runExample } = require('../support/doc-examples');
const { quiet } = require('../support/watching');
const simulator = require('../simulator');

const outputOf = async (page, index) => (await runExample(examplesOf(page)[index].code)).output;

beforeEach(() => simulator.load('workstation', { elevated: true }));

test('the README prints what it says that it prints', async () => {
  const [, printed] = /```text\n([^`]+)\n```/.exec(fs.readFileSync(require.resolve('../../README.md'), 'utf8'));
  expect(await outputOf('README.md', 0)).toEqual(printed.split('\n'));
});

test('the API page lists partitions with their letters', async () => {
  expect((await outputOf('docs/api.md', 0)).slice(0, 4)).toEqual([
    '\\\\.\\PhysicalDrive0 SAMSUNG MZFLV512HCJH-000MV',
    '  1 EFI system',
    '  2 Microsoft reserved',
    '  3 Basic data C:\\',
  ]);
});

test('the watching page waits for a stick', async () => {
  const output = outputOf('docs/watch.md', 0);
  await simulator.waitFor(({ registrations }) => registrations > 3);
  await quiet();
  simulator.plug(simulator.usbStick({ number: 4, letter: 'K' }));
  expect(await output).toEqual(['4 connected. Plug in a stick.', 'Found Acme Stick USB Device', 'Mounted at K:\\']);
});

test.each([
  [0, ['SanDisk Cruzer Glide 3.0 USB Device can be unplugged']],
  [1, ['USB']],
  [2, ['3 disks left']],
])('example %i of the actions page', async (index, output) => {
  expect(await outputOf('docs/actions.md', index)).toEqual(output);
});

test('the first example of the actions page names what vetoed', async () => {
  simulator.update(2, { veto: { type: 4, name: 'WSearch' } });
  expect(await outputOf('docs/actions.md', 0)).toEqual(['In use: WSearch']);
});

test('the example that changes a letter puts the old one back when the new one is taken', async () => {
  simulator.setMountPoints('F:\\', ['X:\\']);
  await expect(outputOf('docs/actions.md', 1)).rejects.toMatchObject({ code: 'ERR_MOUNT_POINT' });
  expect((await volumeNow('E:\\')).label).toBe('USB');
});
