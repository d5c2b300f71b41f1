'use strict';
// A path of many names is first tried with one open that refuses links.
const { listDisks, locate } = require('../..');
const { fileSystem } = require('../support/devices');
const { observePath, onVolume } = require('../support/expectations');
const { PATIENT } = require('../support/patience');
const { smallMachine } = require('../support/scans');
const simulator = require('../simulator');

const SHARE = '\\Device\\LanmanRedirector\\;M:0000000000012345\\nas\\home';
const [ON_C, ON_D, ON_E] = [onVolume(1, 0), onVolume(2, 1), onVolume(100_002, 2)];
const ON_SHARE = { device: SHARE, disks: [] };
const DEEP = 'a\\b\\c\\d\\e';

function start(switches) {
  simulator.load(smallMachine(), {
    switches,
    links: { 'C:\\first': 'D:\\', [`C:\\${DEEP}\\last`]: 'E:\\x', 'C:\\loop\\a\\b\\c': 'C:\\loop\\a\\b\\c' },
    symbolicLinks: { 'C:\\a\\b\\team': '\\\\nas\\home', 'C:\\a\\b\\c\\up': '..\\..\\..\\first' },
    redirects: { 'C:\\Users\\anna': 'D:\\Profile' },
    letters: { 'O:': 'C:\\a\\b\\c\\d' },
  });
  simulator.setMountPoints('E:', ['E:\\', 'C:\\a\\b\\stick\\']);
  simulator.plug({ volumes: [{ device: SHARE, mountPoints: ['M:\\'], driveType: 4, fileSystem: fileSystem('NTFS') }] });
  simulator.startLog();
}

describe.each([[[]], [['redirectsReparse']], [['dontReparseUnknown']]])('with the switches %j', (switches) => {
  beforeEach(() => start(switches));

  test.each([
    [`C:\\${DEEP}\\file`, ON_C],
    [`C:\\${DEEP}\\missing\\file`, ON_C],
    [`C:\\missing\\${DEEP}`, ON_C],
    [`C:\\${'folder\\'.repeat(400)}file`, ON_C],
    [`C:\\first\\${DEEP}`, ON_D],
    [`C:\\first\\${DEEP}\\missing\\new\\file`, ON_D],
    [`C:\\${DEEP}\\last`, ON_E],
    [`C:\\${DEEP}\\last\\${DEEP}`, ON_E],
    [`C:\\a\\b\\stick\\${DEEP}`, ON_E],
    [`C:\\a\\b\\c\\up\\${DEEP}`, ON_D],
    ['O:\\e\\last\\file', ON_E],
    [`C:\\Users\\anna\\${DEEP}`, ON_D],
    [`C:\\Users\\anna\\${DEEP}\\missing\\new\\file`, ON_D],
    [`C:\\a\\b\\team\\${DEEP}`, ON_SHARE],
    [`M:\\${DEEP}`, ON_SHARE],
    [`C:\\loop\\${DEEP}`, 'ERR_LINK_CYCLE'],
  ])('path %# is where Windows would open it, and no server is asked', async (path, expected) => {
    expect([path, await observePath(path, PATIENT)]).toEqual([path, expected]);
    expect(simulator.deviceCalls()[SHARE]).toBe(0);
  });
});

test("however deep, a path with no link takes at most a listing's calls and 10", async () => {
  const callsOf = async (ask) => {
    simulator.load('laptop');
    await ask();
    await simulator.idle({ except: ['threads'] });
    return simulator.counters().calls;
  };
  const listing = await callsOf(() => listDisks(PATIENT));
  expect(await callsOf(() => locate(`C:\\${'folder\\'.repeat(40)}file`, PATIENT))).toBeLessThanOrEqual(listing + 10);
});

test('a file system that hangs is a timeout, and costs one thread', async () => {
  start();
  simulator.setFaults('D:', { fileSystem: 'hang' });
  for (const name of ['one', 'two']) {
    expect(await observePath(`D:\\${DEEP}\\${name}`, { timeout: 700 })).toBe('ERR_TIMEOUT');
    await simulator.waitFor(({ hungCalls }) => hungCalls > 0);
  }
  expect(simulator.counters().hungCalls).toBe(1);
});
