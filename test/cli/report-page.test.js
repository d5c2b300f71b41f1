'use strict';
// Finding one's way in the report: links, exact search, and screens of each size.
const { NOW, disk, health, snapshot, volume } = require('./support/build');
const { daysAgo, drive, windows } = require('./support/check');
const { detailed, smallFleet } = require('./support/fleet');
const { kept } = require('./support/kept');
const { reportPages } = require('./support/page');

const { open, texts, column } = reportPages();
const PHONE = { viewport: { width: 390, height: 664 } };
const failing = (fields) => drive(1, 'BAD-1', [], { health: health('failing'), ...fields });
const host = (name, ...disks) => snapshot(name, [windows(), ...disks]);

/** Whether all of the first such element is on the screen, once the page has been painted. */
async function isOnScreen(page, selector) {
  await page.evaluate('new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))');
  const { y, height } = await page.locator(`${selector}:visible`).first().boundingBox();
  return y >= 0 && y + height <= page.viewportSize().height;
}

test('tells BitLocker on, off and not read apart, and finds the unprotected volumes', async () => {
  const states = { C: 'on', D: 'off', E: null, F: 'suspended', G: 'locked' };
  const volumes = Object.entries(states).map(([letter, bitLocker]) => volume(letter, { bitLocker }));
  const page = await open(snapshot('PC', [disk(0, volumes)], [volume('N', { kind: 'network' })]));
  const words = ['on', 'off unprotected', 'not read', 'suspended unprotected', 'locked'];
  expect(await column('volumes', 8)).toEqual([...words.map((state) => `BitLocker ${state}`), '']);
  await page.fill('#search', 'unprotected');
  expect(await column('volumes', 1)).toEqual(['D:', 'F:']);
  await page.fill('#search', '"bitlocker not read"');
  expect(await column('volumes', 1)).toEqual(['E:']);
});

describe("a disk's finding", () => {
  test.each([
    [{ location: 'PCIROOT(0)#ATA(C02)' }, 'serial BAD-1, at PCIROOT(0)#ATA(C02)'],
    [{}, 'serial BAD-1, --details would give its location'],
  ])('leads to the disk, and says where it is, with %j', async (fields, words) => {
    const page = await open(host('PC', failing(fields)));
    await page.click('#attention :text("Disk 1")');
    expect([...(await column('attention', 5)), ...(await texts(':target'))]).toEqual(
      Array(2).fill(expect.stringContaining(words)),
    );
  });

  test('leads to the place of a disk that is gone', async () => {
    const page = await open([daysAgo(1, host('PC', drive(1, 'DATA-1', [volume('D')]))), host('PC')]);
    await page.click('#attention :text("Disk 1")');
    expect(await texts(':target')).toEqual([expect.stringMatching(/gone[^]*serial DATA-1[^]*D: · Last seen/)]);
  });

  const many = Array.from({ length: 12 }, (_, i) => drive(i + 2, `DATA-${i}`, [volume('D')]));
  const fleet = Array.from({ length: 130 }, (_, i) =>
    i === 120 ? host('PC-120', ...many, failing()) : host(`PC-${i}`),
  );

  test.each([[{}], [PHONE]])('lands on it past the first 100 hosts, with %j', async (options) => {
    const page = await open(fleet, options);
    await page.click('#attention :text("Disk 1")');
    expect([await texts(':target'), await isOnScreen(page, ':target')]).toEqual([
      [expect.stringContaining('BAD-1')],
      true,
    ]);
  });

  test('lands on it from a link that was sent on', async () => {
    const page = await open(fleet, { hash: '#host-121-14' });
    expect([await texts(':target'), await isOnScreen(page, ':target')]).toEqual([
      [expect.stringContaining('BAD-1')],
      true,
    ]);
  });
});

describe('the search', () => {
  const fleet = [
    host('SQL-1', failing({ firmware: '0004' })),
    host('SQL-10', failing(), drive(2, 'DATA-1', [volume('D', { free: 0, label: 'My 3.5" data' })])),
    { ...host('PC-0004', failing()), sshHost: 'lab' },
  ];

  test('matches a whole value between quotes', async () => {
    const page = await open(fleet);
    const hostsFor = async (query, section) => {
      await page.fill('#search', query);
      return [...new Set(await column(section, 1))];
    };
    expect(await hostsFor('SQL-1', 'hosts')).toEqual(['SQL-1', 'SQL-10']);
    expect(await hostsFor('"SQL-1"', 'hosts')).toEqual(['SQL-1']);
    expect(await texts('h3')).toEqual(['SQL-1']);
    expect(await hostsFor('“sql-1”', 'volumes')).toEqual(['SQL-1']);
    expect(await hostsFor('"sql-1', 'hosts')).toEqual(['SQL-1', 'SQL-10']);
    expect(await hostsFor('"pc-0004"', 'hosts')).toEqual(['PC-0004 (lab)']);
    expect(await hostsFor('acme 0004', 'disks')).toEqual(['PC-0004 (lab)', 'SQL-1']);
    expect(await hostsFor('acme "0004"', 'disks')).toEqual(['SQL-1']);
    expect(await hostsFor('3.5" "d:"', 'volumes')).toEqual(['SQL-10']);
  });

  test("counts by kind, and finds a disk's findings by its firmware", async () => {
    const page = await open(fleet);
    await page.fill('#search', '"0004"');
    expect([await texts('#matches'), await column('attention', 3)]).toEqual([['1 finding, 1 map, 1 drive'], ['SQL-1']]);
    expect(await texts('.kinds button')).toEqual(['Disk failing 1']);
  });

  test("says when a kind's button hides a match", async () => {
    const page = await open(fleet, PHONE);
    await page.click('.kinds :text("Low space")');
    expect(await texts('.hidden-matches')).toEqual([]);
    await page.fill('#search', '"0004"');
    expect(await texts('#attention p')).toEqual([expect.stringContaining('“Low space” hides 1 matching finding')]);
    await page.click('.kinds :text("Low space")');
    expect([await texts('#attention p'), await column('attention', 3)]).toEqual([[], ['SQL-1']]);
  });
});

describe('on each screen', () => {
  const name = 'WEBFRONTENDEUWESTPRODUCTION0001'.repeat(3);
  const drives = [volume('D', { label: 'W'.repeat(32), bitLocker: 'awaiting-activation', free: 0 })];
  const longNamed = host(name, failing({ name, serial: name, location: name }), drive(2, 'DATA-1', drives));
  const fleet = [...smallFleet(), kept('troubled'), detailed(), longNamed].map((each) => ({ ...each, takenAt: NOW }));

  test("a phone's first screen has the worst finding with its host, or a search's first result", async () => {
    const page = await open(fleet, PHONE);
    expect(await isOnScreen(page, '#attention td:nth-child(3)')).toBe(true);
    for (const query of ['design', 'sales-12', 'S2J4NX0H712345', '"bitlocker on"']) {
      await page.fill('#search', query);
      expect([query, await isOnScreen(page, ':is(td, .part h4)')]).toEqual([query, true]);
    }
  });

  test.each([390, 768, 1024, 1100, 1280])(
    'at %i px no cell overprints another or lies off the screen',
    async (width) => {
      const page = await open(fleet, { viewport: { width, height: 800 } });
      const overflowing = (all) =>
        all.filter((each) => each.scrollWidth > each.clientWidth + 1).map((each) => each.textContent.slice(0, 50));
      expect(await page.$$eval('html, .scroll, td', overflowing)).toEqual([]);
    },
  );
});
