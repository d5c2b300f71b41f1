'use strict';
/* global document, getComputedStyle, axe */
const axeCore = require('axe-core');
const { GIB, disk, health, snapshot, volume } = require('./support/build');
const { show } = require('./support/command');
const { detailed, largeFleet, smallFleet } = require('./support/fleet');
const { kept, keptSnapshots } = require('./support/kept');
const { reportPages } = require('./support/page');

const { texts, column, ...pages } = reportPages();
let page;
const open = async (...args) => (page = await pages.open(...args));
const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);

test('begins with what needs attention, the most urgent first', async () => {
  await open(smallFleet());
  expect(await column('attention', 2)).toEqual([
    'Disk failing',
    'Unreachable',
    'Low space',
    'Low space',
    'Disk offline',
  ]);
  expect(await column('attention', 3)).toEqual(['SQL-01', 'WEB-03', 'SQL-01, SQL-02', 'DESIGN-07', 'SQL-01, SQL-02']);
  expect(await column('attention', 1)).toEqual(['Critical', 'Critical', 'Critical', 'Warning', 'Warning']);
  expect((await texts('h2'))[0]).toContain('Needs attention');
});

describe('the verdict', () => {
  const windows = (fields, drive) =>
    disk(0, [volume('C', drive)], { isSystem: true, systemRoles: ['windows'], health: health(), ...fields });
  const on = (day, machine) => ({ ...machine, takenAt: `2026-03-${day}T09:30:00.000Z` });
  const filtered = (machine, ...args) => JSON.parse(show(machine, ['--json', ...args]));
  const server = snapshot('SQL', [windows(), disk(1, [], { health: health('failing') })]);

  test('is green for a machine that was read in full', async () => {
    await open(snapshot('PC', [windows(), disk(1, [], { hasMedia: false })]));
    expect([await texts('.tile.good .figure'), await texts('#blind-spots')]).toEqual([['Nothing'], []]);
  });

  test.each([
    ['a filter', server, ['--system'], /The filter --system left out/],
    ['a saved filter', filtered(server, '--disk', '0'), [], /The filter --disk 0 left out/],
    ['unread health', snapshot('PC', [windows(), disk(1)]), [], /No health figures for 1 of 2 disks.*--health/],
    ['a locked volume', snapshot('PC', [windows({}, { state: 'locked', free: null })]), [], /1 locked or offline/],
    ['a silent volume', snapshot('PC', [windows({}, { state: 'unknown', free: null })]), [], /1 volume that gave/],
    ['no disk at all', snapshot('PC', []), [], /No disk is listed for 1 host/],
    ['a pool', snapshot('PC', [windows(), detailed().disks[3]]), [], /--pooled/],
  ])('is not green with %s, and says so beside it', async (_name, machine, args, words) => {
    await open(machine, { args });
    expect(await texts('.tile.good')).toEqual([]);
    expect(await texts('#totals + #blind-spots li')).toEqual([expect.stringMatching(words)]);
  });

  test('a host is OK only if it was read in full', async () => {
    await open([snapshot('A', [windows()]), snapshot('B', [windows({ health: null })]), filtered(server, '--system')]);
    expect(await column('hosts', 2)).toEqual(['OK', 'Health unknown', 'Filtered']);
  });

  test.each(['--system', '--usb', '--no-system'])('a newer snapshot with %s hides no failing disk', async (filter) => {
    const unread = { ...server, disks: server.disks.map((each) => ({ ...each, health: null })) };
    await open([on('02', filtered(unread, filter)), on('01', server)]);
    expect(await column('attention', 2)).toEqual(['Disk failing']);
    expect([await texts('h3'), await column('disks', 1)]).toEqual([['SQL'], ['Disk 0', 'Disk 1']]);
  });

  test('nor does a full snapshot hide what a newer, filtered one shows', async () => {
    const full = snapshot('SQL', [windows({}, { free: GIB }), server.disks[1]]);
    await open([on('01', server), on('02', filtered(full, '--system'))]);
    expect(await column('attention', 2)).toEqual(['Disk failing', 'Low space']);
    expect(await column('volumes', 1)).toEqual(['C:']);
  });

  test.each([
    [[], ['DEAD', 'AWAY'], /^30 days old:/],
    [['--max-age', '10d'], ['DEAD'], /^30 days old:/],
    [['--stale-after', '10d'], ['DEAD'], /^30 days older than the newest/],
  ])('with %j, old snapshots need attention', async (args, hosts, age) => {
    const days = { AWAY: '25', DEAD: '01', NOW: '31', WEEKEND: '28' };
    await open(
      Object.entries(days).map(([name, day]) => on(day, snapshot(name, [windows()]))),
      { args },
    );
    expect(await column('attention', 3)).toEqual(hosts);
    expect((await column('attention', 5))[0]).toMatch(age);
  });

  test('each kind has a count, a filter and its share of the first rows, the worst first', async () => {
    const full = (_, i) => snapshot(`PC-${i}`, [windows({}, { free: 4 * GIB - i * 2 ** 20 })]);
    const worn = (pendingSectors) =>
      snapshot(`W-${pendingSectors}`, [windows({ health: health('warning', { pendingSectors }) })]);
    await open([...Array.from({ length: 60 }, full), worn(1), worn(9)]);
    expect(await texts('.kinds button')).toEqual(['Low space 60', 'Health warning 2']);
    const hosts = await column('attention', 3);
    expect([hosts.length, hosts[0], ...hosts.slice(-2)]).toEqual([12, 'PC-59', 'W-9', 'W-1']);
    await page.click('.kinds :text("Health warning")');
    expect([await column('attention', 3), await texts('#attention .count')]).toEqual([['W-9', 'W-1'], ['2 of 62']]);
    await page.click('.kinds :text("Health warning")');
    await page.click('#attention .show-all');
    expect(await column('attention', 3)).toHaveLength(62);
  });
});

test('says why a table has more rows than the tiles count', async () => {
  await open(kept('card-reader'));
  expect([(await texts('.figure'))[1], await texts('#disks .count')]).toEqual(['2', ['4']]);
  expect(await texts('.intro')).toEqual([expect.stringContaining('count 4 of'), expect.stringContaining('count 2 of')]);
});

test('shows and finds firmware', async () => {
  await open(snapshot('PC', [disk(0), disk(1, [], { firmware: '3B2QGXA7' })]));
  await page.fill('#search', '3b2qgxa7');
  expect(await column('disks', 6)).toEqual(['3B2QGXA7']);
  expect(await texts('.part h4')).toEqual([expect.stringContaining('Disk 1')]);
});

test('counts a shared LUN once, and a machine by its newest snapshot', async () => {
  const lun = (free) => disk(1, [volume('S', { free })], { san: { isMultipath: true, wwn: '60a9' } });
  const windows = () => disk(0, [volume('C')], { isSystem: true, systemRoles: ['windows'] });
  const older = {
    ...snapshot('a', [windows(), lun(GIB), disk(2, [volume('D')], { bus: 'usb' })]),
    takenAt: '2025-01-01T00:00:00Z',
  };
  await open([snapshot('a', [windows(), lun(40 * GIB)]), older, snapshot('b', [lun(40 * GIB)])]);
  expect(await texts('.figure')).toEqual(['None found', '2', '2', '200 GiB', '110 GiB', '90.0 GiB']);
  expect(await texts('#maps .badge')).toContain('shared by 2 hosts');
  expect(await page.textContent('footer')).toContain('1 older snapshot');
});

test('draws each piece of a disk, and its usage, in proportion', async () => {
  await open(kept('dynamic-disks'), { args: ['--disk', '3'] });
  await page.locator('.map').scrollIntoViewIfNeeded();
  const widths = (selector) => page.$$eval(selector, (all) => all.map((each) => each.getBoundingClientRect().width));
  const [[map], boxes, fills] = await Promise.all(['.map', '.segment', '.fill'].map(widths));
  expect(await texts('.segment b')).toEqual(['F: Simple', 'G: Between', 'F: Simple']);
  expect(boxes.map((width) => Math.round((width / map) * 15))).toEqual([4, 4, 7]);
  expect(fills[1] / boxes[1]).toBeCloseTo(1 - 4200001536 / 4294963200, 2);
});

test('keeps every label as text', async () => {
  const hostile = `</script></title></style>"'><img src=x onerror=alert(1)>&amp;$&`;
  const problems = [{ code: 'failed', call: hostile, win32: null, message: hostile }];
  const drive = volume('D', { label: hostile, fileSystem: hostile, target: hostile, mountPoints: [hostile], problems });
  const machine = snapshot(hostile, [disk(0, [drive], { name: hostile, serial: hostile })], [{ ...drive, path: 'x' }]);
  await open({ ...machine, problems }, { args: ['--title', hostile] });
  await page.fill('#search', hostile);
  expect(await page.locator('img, [onerror], body script').count()).toBe(0);
  expect(await page.title()).toBe(`${hostile}: ${hostile}`);
  expect(await texts('h3')).toEqual([hostile]);
  expect(await column('disks', 3)).toEqual([hostile]);
});

test('searches every list by all words, without case or accents', async () => {
  await open([...smallFleet(), snapshot('PARIS', [disk(0, [volume('D', { label: 'Données' })])])]);
  await page.fill('#search', 'DONNEES');
  expect([await texts('h3'), await column('volumes', 1)]).toEqual([['PARIS'], ['PARIS']]);
  await page.fill('#search', 'design 4c530001');
  expect(await texts('.part h4')).toEqual([expect.stringContaining('Disk 2')]);
  await page.fill('#search', 'no such thing');
  expect([await texts('.item'), await texts('#matches')]).toEqual([[], ['0 found']]);
});

test('a link leads to a disk that the search had hidden', async () => {
  await open(smallFleet());
  await page.fill('#search', 'replace');
  await page.click('#attention a:visible');
  expect(await texts('.host:has(:target) h3')).toEqual(['SQL-01']);
});

test('works by keyboard: search, and sorting by value with the unknown last', async () => {
  const sizes = [900 * GIB, null, 2048 * GIB, 80 * GIB];
  await open(
    snapshot(
      'PC',
      sizes.map((size, number) => disk(number, [], { size })),
    ),
  );
  await page.keyboard.type('/disk 80');
  expect(await column('disks', 5)).toEqual(['80.0 GiB']);
  await page.keyboard.press('Escape');
  while ((await page.evaluate(() => document.activeElement.textContent)) !== 'Size') await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  expect(await column('disks', 5)).toEqual(['80.0 GiB', '900 GiB', '2.00 TiB', '']);
  await page.keyboard.press('Space');
  expect(await column('disks', 5)).toEqual(['2.00 TiB', '900 GiB', '80.0 GiB', '']);
  expect(await texts('[aria-sort=descending]')).toEqual(['Size']);
});

test('shows a long list in part, but searches, sorts and prints all of it', async () => {
  await open(largeFleet(60));
  expect(await column('hosts', 1)).toHaveLength(50);
  await page.fill('#search', 'pc-0060');
  expect(await column('hosts', 1)).toEqual(['PC-0060']);
  await page.fill('#search', '');
  await page.dblclick('#hosts th button');
  expect((await column('hosts', 1))[0]).toBe('PC-0060');
  await page.emulateMedia({ media: 'print' });
  expect(await column('hosts', 1)).toHaveLength(60);
  await page.emulateMedia({ media: 'screen' });
  await page.click('#hosts .show-all');
  expect(await column('hosts', 1)).toHaveLength(60);
});

test('is whole without scripts, and shows no dead control', async () => {
  await open(largeFleet(60), { javaScriptEnabled: false });
  expect(await column('hosts', 1)).toHaveLength(60);
  expect(await page.locator('input:visible, button:visible').count()).toBe(0);
});

test('follows the dark theme, can be switched, and prints light', async () => {
  await open(smallFleet(), { colorScheme: 'dark' });
  const dark = await background();
  await page.click('#theme');
  expect(await background()).not.toBe(dark);
  await page.click('#theme');
  expect(await background()).toBe(dark);
  await page.emulateMedia({ media: 'print' });
  expect(await background()).toBe('rgb(255, 255, 255)');
  expect(await page.isVisible('nav')).toBe(false);
});

test.each([
  ['a phone', 360, 'screen', 'html, .scroll'],
  ['A4 paper', 700, 'print', 'html, .scroll'],
])('fits the width of %s', async (_name, width, media, selector) => {
  await open([...keptSnapshots(), detailed()], { viewport: { width, height: 800 } });
  await page.emulateMedia({ media });
  const overflows = await page.$$eval(selector, (all) => all.map((each) => each.scrollWidth - each.clientWidth));
  expect(Math.max(...overflows)).toBe(0);
});

test.each(['light', 'dark'])('axe finds no barrier in the %s theme', async (colorScheme) => {
  await open([...smallFleet(), kept('troubled'), kept('card-reader'), detailed()], { colorScheme });
  await page.evaluate(axeCore.source);
  const { violations, passes } = await page.evaluate(() => axe.run());
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(passes.map(({ id }) => id)).toContain('color-contrast');
});
