'use strict';
// locateAll for a backup's worth of paths.
const { getEventListeners } = require('node:events');
const { locateAll } = require('../..');
const { observePath, onVolume, placeOf } = require('../support/expectations');
const { PATIENT } = require('../support/patience');
const { NEVER, callsHang, nothingHeld, smallMachine } = require('../support/scans');
const simulator = require('../simulator');
const { withTimePassing } = require('./clock');

const [ON_C, ON_D, ON_E] = [onVolume(1, 0), onVolume(2, 1), onVolume(100_002, 2)];
const filesIn = (folder, count) => Array.from({ length: count }, (_, at) => `${folder}\\${at % 10}\\${at}.jpg`);
const outcomeOf = ({ value, reason }) => reason?.code ?? placeOf(value);
const distinctOutcomes = (results) => [...new Set(results.map((it) => JSON.stringify(outcomeOf(it))))].map(JSON.parse);

beforeEach(() => {
  simulator.load(smallMachine(), {
    links: { 'C:\\jump': 'D:\\', 'D:\\a\\b\\back': 'C:\\a', 'C:\\a\\loop': 'C:\\a\\loop' },
    symbolicLinks: {
      'C:\\a\\7\\7.jpg': 'E:\\7.jpg',
      'C:\\a\\b\\c\\7\\7.jpg': 'E:\\7.jpg',
      'C:\\b\\c\\up': '..\\..\\jump',
    },
    redirects: { 'C:\\c': 'E:\\moved' },
    letters: { 'O:': 'C:\\a' },
  });
});

test('each of a random crowd has the answer that it has alone', async () => {
  let seed = 7;
  const pick = (items) => items[(seed = (seed * 48271) % 2147483647) % items.length];
  const names = ['a', 'a', 'b', 'b', 'c', 'jump', 'back', 'loop', 'up', 'missing', '7', '7.jpg'];
  const randomPath = () => {
    const parts = Array.from({ length: pick([0, 1, 2, 3, 4, 6]) }, () => pick(names));
    return [pick(['C:', 'C:', 'C:', 'D:', 'O:', 'Q:']), ...parts].join('\\');
  };
  const paths = Array.from({ length: 1500 }, randomPath);
  const outcomes = (await locateAll(paths, PATIENT)).map(outcomeOf);
  expect(outcomes).toEqual(expect.arrayContaining([ON_C, ON_D, ON_E, 'ERR_LINK_CYCLE', 'ERR_NOT_FOUND']));
  for (let at = 0; at < paths.length; at += 11)
    expect([paths[at], outcomes[at]]).toEqual([paths[at], await observePath(paths[at], PATIENT)]);
});

test.each(['C:\\a', 'C:\\a\\b\\c'])('one link among the files of %s is seen, in a few calls a file', async (folder) => {
  const paths = filesIn(folder, 2000);
  const results = await locateAll(paths, PATIENT);
  expect(results.map(outcomeOf)).toEqual(paths.map((_, at) => (at === 7 ? ON_E : ON_C)));
  expect(simulator.counters().calls).toBeLessThan(3.5 * paths.length);
});

test('a failed call spoils only its own path', async () => {
  simulator.fail({ call: 'GetFileAttributesW', skip: 4, times: 1 }, 1117);
  simulator.fail({ call: 'GetFileAttributesW', skip: 5, times: 1 }, 23);
  const paths = [...'0123456789'].map((name) => `D:\\${name}`);
  const failed = (await locateAll(paths, PATIENT)).flatMap(({ reason }, at) => (reason ? [[paths[at], reason]] : []));
  expect(failed.map(([, { win32 }]) => win32)).toEqual([1117, 23]);
  for (const [path, { message }] of failed) expect(message).toContain(path);
});

test('a crowd that waits for a hung volume holds up no path on another, and one thread', async () => {
  simulator.setFaults('D:', { fileSystem: 'hang' });
  const [hung, healthy] = [[...filesIn('D:\\x', 600), ...filesIn('C:\\jump', 600)], filesIn('C:\\x', 600)];
  const answer = locateAll([...hung, ...healthy], { timeout: NEVER });
  simulator.startLog();
  const isLast = ({ argument }) => argument?.endsWith(healthy.at(-1).slice(2));
  await simulator.waitFor(() => simulator.calls().some(isLast));
  expect(simulator.counters().hungCalls).toBe(1);
  simulator.clearFaults('D:');
  simulator.release();
  expect(distinctOutcomes(await answer)).toEqual([ON_D, ON_C]);
});

test('at the deadline the finished paths have their answers, and only the one being asked names a call', async () => {
  simulator.block({ call: 'NtOpenFile', skip: 100 });
  const paths = filesIn('C:\\x\\y', 5000);
  const results = await withTimePassing(
    (options) => locateAll(paths, options),
    () => callsHang(1),
  );
  expect(results.map(outcomeOf)).toEqual(paths.map((_, at) => (at < 100 ? ON_C : 'ERR_TIMEOUT')));
  const [asked, ...waiting] = results.slice(100).map(({ reason }) => reason);
  expect(asked).toMatchObject({ call: 'NtOpenFile', message: expect.stringContaining(paths[100].slice(2)) });
  expect(waiting.filter(({ call, message }) => call !== null || !message.includes('its turn'))).toEqual([]);

  simulator.startLog();
  simulator.release();
  await nothingHeld();
  expect(simulator.calls().filter(({ call }) => /NtOpenFile|FinalPathName/.test(call))).toEqual([]);
});

test('paths on many volumes put one listener on a signal, which ends them all', async () => {
  const { volumes } = simulator.load(simulator.generateMachine({ disks: 2, volumes: 16, letters: 16 }));
  for (const { device } of volumes) simulator.setFaults(device, { fileSystem: 'hang' });
  const controller = new AbortController();
  const paths = volumes.flatMap(({ mountPoints }) => filesIn(mountPoints[0], 20));
  const outcome = locateAll(paths, { timeout: NEVER, signal: controller.signal }).catch((reason) => reason);
  await callsHang(volumes.length);
  expect(getEventListeners(controller.signal, 'abort')).toHaveLength(1);
  controller.abort('enough');
  expect(await outcome).toBe('enough');
  expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
});
