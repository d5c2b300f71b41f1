'use strict';
// Links and folders that the user may not read.
const { locate } = require('../..');
const { observePath, onVolume } = require('../support/expectations');
const { PATIENT } = require('../support/patience');
const { smallMachine } = require('../support/scans');
const simulator = require('../simulator');

const [ON_C, ON_E] = [onVolume(1, 0), onVolume(100_002, 2)];
const LINKS = { 'C:\\jump': 'E:\\x', 'C:\\a\\b\\c\\jump': 'E:\\', 'C:\\gone': 'E:\\missing\\x', 'C:\\near': 'C:\\x' };

describe.each([
  [5, []],
  [32, []],
  [50, []],
  [5, ['dontReparseUnknown']],
])('a junction whose target is refused with %i, and the switches %j', (code, switches) => {
  beforeEach(() => {
    simulator.load(smallMachine(), { links: LINKS, switches });
    simulator.setFaults('C:', { reparsePoint: code });
  });

  test.each(['C:\\jump', 'C:\\a\\b\\c\\jump', 'C:\\gone\\new.txt'])(
    "%s is an error, not the link's disk",
    async (path) => {
      await expect(locate(path, PATIENT)).rejects.toMatchObject({ code: 'ERR_WIN32', win32: code });
    },
  );

  test.each([
    ['C:\\jump\\file', ON_E],
    ['C:\\a\\b\\c\\jump\\missing\\new.txt', ON_E],
    ['C:\\near\\file', ON_C],
    ['C:\\plain', ON_C],
  ])('%s is where a name in it opens', async (path, expected) => {
    expect(await observePath(path, PATIENT)).toEqual(expected);
  });
});

describe('a name whose attributes are refused', () => {
  beforeEach(() => {
    simulator.load(smallMachine(), { links: LINKS });
    simulator.fail('GetFileAttributesW', 5);
  });

  test('is an error if it proves to be a link', async () => {
    await expect(locate('C:\\jump', PATIENT)).rejects.toMatchObject({ code: 'ERR_WIN32', win32: 5 });
  });

  test("is otherwise on its folder's volume, as another user's profile is", async () => {
    simulator.setFaults('C:', { fileSystem: 5 });
    expect(await observePath('C:\\Users\\ben\\a', PATIENT)).toEqual(ON_C);
  });
});
