'use strict';
const { GIB, disk, labelled, snapshot, volume } = require('./support/build');
const { MAIN, scratchFolder, show, start } = require('./support/command');
const { kept, keptSnapshots, KEPT_FILE } = require('./support/kept');

const scratch = scratchFolder();
const cellsIn = (line) => line.replace(/\p{M}/gu, '').replace(/[\u3040-\u9fff\uac00-\ud7af]/g, '..').length;
const lineWith = (text, words) => text.split('\n').find((line) => line.includes(words));

test.each(['workstation', 'server', 'troubled', 'dynamic-disks', 'card-reader'])('draws the %s', (name) => {
  expect(`\n${show(kept(name))}`).toMatchSnapshot();
});

test('goes up from each volume to its disks', () => {
  expect(`\n${show(kept('dynamic-disks'), ['volumes'])}`).toMatchSnapshot();
});

test.each([[[]], [['volumes']], [['--bytes']]])('fits 80 columns with %j', (args) => {
  const machines = [...keptSnapshots(), labelled('存'.repeat(32), 'W'.repeat(200))];
  const tooWide = show(machines, args)
    .split('\n')
    .filter((line) => cellsIn(line) > 80);
  expect(tooWide).toEqual([]);
});

test('wraps a long label and loses none of it', () => {
  const text = show(labelled('存'.repeat(32)), [], { env: { COLUMNS: '60' } });
  expect(text.match(/存/g)).toHaveLength(32);
  expect(Math.max(...text.split('\n').map(cellsIn))).toBeLessThanOrEqual(60);
});

test('aligns wide and combining characters', () => {
  const lines = show(labelled('plain', '存储空间', 'データ', '데이터', 'Cafe\u0301')).split('\n');
  const columns = lines.filter((line) => line.includes('NTFS')).map((line) => cellsIn(line.split('NTFS')[0]));
  expect(columns).toEqual(Array(5).fill(columns[0]));
});

test.each([[[]], [['volumes']], [['--columns', 'host,label,mount,model,fs,serial']], [['--csv']], [['--prometheus']]])(
  'no control character passes with %j',
  (args) => {
    const hostile = 'a\x1b[2J\x07\r\n\x9b\u202e\x7fz';
    const problems = [{ code: 'failed', call: hostile, win32: null, message: hostile }];
    const drive = volume('D', { label: hostile, fileSystem: hostile, mountPoints: [hostile], problems });
    const machine = { ...snapshot(hostile, [disk(0, [drive], { name: hostile, model: hostile })]), problems };
    const text = show(machine, args, { env: { COLUMNS: '400' } });
    expect(text).toContain('a<U+001B>[2J<U+0007><U+000D><U+000A><U+009B><U+202E><U+007F>z');
    expect(text.replace(/\r?\n/g, '')).not.toMatch(/[\p{Cc}\u202e]/u);
  },
);

describe('totals', () => {
  test('count a spanned volume once, and no subst letter or share', () => {
    const spanned = volume('D');
    const others = [volume('S', { kind: 'subst', target: 'D:\\x' }), volume('N', { kind: 'network' })];
    const text = show(snapshot('PC', [disk(0, [spanned]), disk(1, [spanned])], others));
    expect(text).toContain('Total: 2 disks, 200 GiB; 1 volume, 50.0 GiB used, 50.0 GiB free');
  });

  test('count a LUN once across hosts, from the host that can read it', () => {
    const lun = (number, volumes, wwn) => disk(number, volumes, { size: 100 * GIB, san: { isMultipath: true, wwn } });
    const hosts = [
      snapshot('passive', [lun(1, [], '60a9')]),
      snapshot('a', [lun(2, [volume('S')], '60a9'), lun(3, [], null)]),
      snapshot('b', [lun(7, [volume('T')], '60a9'), lun(8, [], null)]),
    ];
    expect(show(hosts)).toContain('Total of 3 hosts: 3 disks, 300 GiB; 1 volume, 50.0 GiB used');
  });
});

test.each([
  ['workstation', ['--removable'], [1, 2, 3]],
  ['workstation', ['--system'], [0]],
  ['workstation', ['--usb', '--disk', '0,2', '--disk', '3'], [2, 3]],
  ['server', ['--san'], [2, 5]],
  ['server', ['--virtual', '--no-system'], [6, 7]],
  ['server', ['--bus', 'RAID,sas'], [0, 9]],
  ['laptop', ['--ssd'], [0]],
  ['laptop', ['--usb'], []],
])('filters the %s by %j', (name, args, numbers) => {
  const { disks, volumes } = JSON.parse(show(kept(name), [...args, '--json']));
  expect(disks.map((each) => each.number)).toEqual(numbers);
  expect(new Set(volumes)).toEqual(new Set(disks.flatMap((each) => each.volumes)));
});

test('says so when a filter leaves nothing', () => {
  expect(show(kept('laptop'), ['--usb'])).toContain('No disks to show.\nOnly what passes the filter --usb.');
});

test('a filter that leaves something out is named, also after saving and redacting', () => {
  const saved = JSON.parse(show(kept('server'), ['--json', '--redact', '--no-system', '--bus', 'SAS, iscsi']));
  expect(saved.filter).toEqual(['--no-system', '--bus sas,iscsi']);
  expect(show(saved, ['--san'])).toContain('Only what passes the filter --no-system --bus sas,iscsi --san.');
  expect(JSON.parse(show(kept('laptop'), ['--json', '--ssd']))).not.toHaveProperty('filter');
});

test('shows the columns that were chosen or added, in exact bytes on request', () => {
  const chosen = show(kept('laptop'), ['--columns', 'name,serial,size,free', '--bytes']);
  expect(lineWith(chosen, 'Disk 0')).toMatch(/ S2J4NX0H712345 +512110190592$/);
  expect(lineWith(chosen, 'C:')).toMatch(/ 511390515200 +437187723264$/);
  expect(lineWith(show(kept('laptop'), ['--columns', '+bus']), 'NAME')).toMatch(/^NAME +SIZE +TYPE +STATUS +BUS$/);
});

test('marks low space by percent or by size', () => {
  const machine = snapshot('PC', [disk(0, [volume('D', { free: 9 * GIB }), volume('E', { free: 30 * GIB })])]);
  const count = (args) => show(machine, args).match(/low space/g)?.length ?? 0;
  expect([[], ['--low-space', '5%'], ['--low-space', '31G']].map(count)).toEqual([1, 0, 2]);
});

describe('color and line drawing', () => {
  // script(1) gives the command a real terminal.
  async function inTerminal(args, env) {
    const line = `"$NODE" "$MAIN" --from "$FILE" ${args}`;
    const variables = { ...env, NODE: process.execPath, MAIN, FILE: KEPT_FILE, SHELL: '/bin/sh' };
    return (await start('script', ['-qec', line, scratch('typescript')], { env: variables }).ended).stdout;
  }

  test.each([
    ['', {}, true, true],
    ['', { NO_COLOR: '1' }, false, true],
    ['--no-color', {}, false, true],
    ['--ascii', {}, true, false],
    ['', { TERM: 'dumb' }, false, false],
    ['| cat', {}, false, false],
    ['--color | cat', {}, true, false],
  ])('with "%s" and %j', async (args, env, hasColor, hasLines) => {
    const text = await inTerminal(args, env);
    expect(text).toContain('Disk 0');
    expect({ hasColor: text.includes('\x1b['), hasLines: /[├█]/.test(text) }).toEqual({ hasColor, hasLines });
  });

  test('color changes no position', () => {
    // eslint-disable-next-line no-control-regex
    expect(show(keptSnapshots(), ['--color']).replace(/\x1b\[\d+m/g, '')).toBe(show(keptSnapshots()));
  });
});
