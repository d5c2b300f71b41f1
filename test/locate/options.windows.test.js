'use strict';
// Every public function uses the options that it checks, also those from a class's getters.
const library = require('../..');
const { PATIENT } = require('../support/patience');
const simulator = require('../simulator');

function asGetters(values) {
  class Options {}
  for (const [key, value] of Object.entries(values))
    Object.defineProperty(Options.prototype, key, { get: () => value });
  return new Options();
}

beforeEach(() => void simulator.load('workstation'));

test.each([
  ['listDisks', []],
  ['listDisksSync', []],
  ['listVolumes', []],
  ['scan', []],
  ['list', []],
  ['readCounters', []],
  ['locate', ['C:']],
  ['locateAll', [['C:']]],
  ['disksUnder', ['C:']],
])('%s heeds a signal', async (name, before) => {
  const call = async () => library[name](...before, asGetters({ signal: AbortSignal.abort('enough') }));
  await expect(call()).rejects.toBe('enough');
});

test('a flag is heeded', async () => {
  const { volume } = await library.locate('M:', asGetters({ ...PATIENT, network: true }));
  expect(volume.label).toBe('Local Disk');
});
