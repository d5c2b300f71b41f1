'use strict';
// `win-disks check` as a monitoring plugin. What it finds is in findings.test.js.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { GIB, disk, health, labelled, snapshot, volume } = require('./support/build');
const { check, drive, verdict, windows } = require('./support/check');
const { MAIN, ROOT, run, scratchFolder, show, start } = require('./support/command');
const { detailed, largeFleet } = require('./support/fleet');

const scratch = scratchFolder();
const FIGURE = /^(?:\w+|'[^'=|]+')=-?\d+[B%]?(?:;(?:\d+:)?;(?:\d+:)?;\d+(?:;\d+)?)?$/;
const pc = (...disks) => snapshot('PC', [windows(), ...disks]);
const failing = () =>
  drive(2, 'BAD-1', [], { health: health('failing', { reasons: ['It predicts its failure'] }), location: 'PCI(1)' });
const lowDrive = (free) => drive(1, 'DATA-1', [volume('D', { free: free * GIB, label: 'Data' })]);

test('says how far an OK reaches, with a figure for each volume and disk', () => {
  const machine = snapshot('PC', [windows('WIN-A', { health: health('ok', { temperature: 41, percentUsed: 3 }) })]);
  const figures = [
    'critical=0;;;0 warning=0;;;0 unknown=0;;;0',
    `'C:_free'=${50 * GIB}B;${10 * GIB}:;${5 * GIB}:;0;${100 * GIB}`,
    'Disk_0_temperature=41 Disk_0_wear=3%',
  ];
  const stdout = `DISKS OK - 1 disk and 1 volume on PC; health read for 1 disk | ${figures.join(' ')}\n`;
  expect(check(machine, ['--health'])).toEqual({ status: 0, stdout, stderr: '' });
  expect(check(labelled('Data')).stdout).toContain('; health not read |');
});

test('begins with the verdict and the worst findings, and gives each a line', () => {
  const { status, stdout } = check(pc(lowDrive(8), failing()));
  expect([status, ...stdout.replace(/ \|.*/, '').split('\n')]).toEqual([
    2,
    'DISKS CRITICAL - 1 critical, 1 warning: Disk failing on PC, Disk 2 (Acme Disk); Low space on PC, D: Data',
    '[CRITICAL] Disk failing on PC, Disk 2 (Acme Disk) - Back it up and replace it; It predicts its failure; serial BAD-1, at PCI(1)',
    '[WARNING] Low space on PC, D: Data - 92% full: 8.00 GiB free of 100 GiB',
    '',
  ]);
});

test('--json gives the findings', () => {
  const { status, stdout } = check(pc(failing()), ['--json']);
  const finding = {
    ...{ severity: 'critical', kind: 'Disk failing', hosts: ['PC'], subject: 'Disk 2 (Acme Disk)' },
    ...{ detail: expect.stringContaining('Back it up'), volume: null },
    disk: { number: 2, name: 'Acme Disk', serial: 'BAD-1', location: 'PCI(1)' },
  };
  expect([status, JSON.parse(stdout)]).toEqual([2, { status: 'critical', error: null, findings: [finding] }]);
});

test.each([
  [11, [], 0],
  [9, [], 1],
  [4, [], 2],
  [11, ['--low-space', '20G'], 1],
  [4, ['--low-space', '0%'], 0],
  [4, ['--system'], 0],
])('%i GiB free of 100 with %j is status %i', (free, args, status) => {
  expect(check(pc(lowDrive(free)), args).status).toBe(status);
});

test('advises --details only for a scan that lacked it', () => {
  const lineWith = (canTrim) => check(pc({ ...failing(), location: null }, drive(3, 'X-1', [], { canTrim }))).stdout;
  expect(lineWith(null)).toMatch(/serial BAD-1, --details would give its location\n$/);
  expect(lineWith(true)).toMatch(/serial BAD-1\n$/);
});

test('an example is as new as the check', () => {
  expect(run(['check', '--example', 'laptop', '--health']).status).toBe(0);
});

test('a fleet has a short first line', () => {
  const [first, ...lines] = check(
    largeFleet(200).map((each) => ({ ...each, takenAt: labelled().takenAt })),
  ).stdout.split('\n');
  expect(first).toMatch(
    /^DISKS CRITICAL - .{100,400}; \d+ more \| critical=\d+\S* warning=\S+ unknown=\S+ hosts=200;;;0$/,
  );
  expect(lines.length).toBeGreaterThan(50);
});

test.each([1, 2])('names and labels stay text, on %i hosts', (count) => {
  const hostile = `a|b=9 'c' "d"\r\nDISKS OK|x=1\u2028<b>`;
  const volumes = ['x|', 'x='].map((name) =>
    volume(null, { label: hostile, mountPoints: [`C:\\${hostile}${name}\\`], free: 0 }),
  );
  const machine = snapshot(hostile, [disk(0, volumes, { name: hostile, serial: hostile, health: health('failing') })]);
  const { status, stdout } = check([machine, pc()].slice(0, count));
  const [text, figures, rest, ...more] = stdout.replace('\n', '|').split('|');
  expect([status, more, rest.split(/[\r\n\u2028]/).length]).toEqual([2, [], 4]);
  expect(text + rest).not.toContain('<b>');
  expect(rest).toContain(`a<U+007C>b=9 'c' "d"<U+000D><U+000A>DISKS OK`);
  const items = figures.trim().split(' ');
  expect(items.filter((item) => !FIGURE.test(item))).toEqual([]);
  expect(new Set(items.map((item) => item.split('=')[0])).size).toBe(count === 1 ? 5 : 4);
});

describe('is OK only if all that was asked for was read', () => {
  const problems = [{ code: 'timeout', call: 'CreateFileW', win32: null, message: '' }];
  const silent = (fields) => drive(1, 'DATA-1', [], { health: null, ...fields });
  const saved = (machine, ...args) => JSON.parse(show(machine, ['--json', ...args]));
  const usb = detailed().disks[4].usb;
  const locked = () => drive(1, 'DATA-1', [volume('D', { state: 'locked', size: null, free: null })]);
  const share = volume('N', { kind: 'network', state: 'unknown', size: null, free: null });
  const space = () => silent({ bus: 'storage-spaces', virtual: { kind: 'storage-spaces', file: null } });

  test.each([
    ['no health', pc(silent()), ['--health'], 'Health unknown PC 1'],
    ['no health behind RAID', pc(silent({ bus: 'raid' })), ['--health'], 'Health unknown PC 1'],
    ['no health on a hot-plug port', pc(silent({ isRemovable: true })), ['--health'], 'Health unknown PC 1'],
    ['a hung disk', pc(silent({ problems })), [], 'Not fully read PC 1'],
    ['a hung disk that might pass the filter', pc(silent({ problems, isSsd: null })), ['--ssd'], 'Not fully read PC 1'],
    ['a locked volume', pc(locked()), [], 'Space unknown PC D:'],
    [
      'a volume that gives no space',
      pc(drive(1, 'X-1', [volume('D', { state: 'unknown', free: null })])),
      [],
      'Space unknown PC D:',
    ],
    ['no disk', snapshot('PC', []), [], 'No disks PC'],
    ['a filter that leaves nothing', pc(), ['--disk', '7'], 'No disks PC'],
    ['a snapshot saved with a filter', saved(pc(failing()), '--system'), [], 'Filtered PC'],
    ['a snapshot without details', pc(), ['--details'], 'Not fully read PC'],
    ['a snapshot without the pool', pc(space()), ['--pooled'], 'Not fully read PC'],
    ['a snapshot without shares', snapshot('PC', [windows()], [share]), ['--network'], 'Not fully read PC'],
  ])('%s is unknown', (_name, machine, args, finding) => {
    expect(verdict(machine, args)).toEqual([3, finding]);
  });

  test.each([
    ['health that was not asked for', pc(silent()), []],
    ['a guest', pc(silent({ virtual: { kind: 'guest', file: null } })), ['--health']],
    ['a stick', pc(silent({ bus: 'usb', usb, isRemovable: true })), ['--health']],
    ['a LUN', pc(silent({ bus: 'iscsi', san: { isMultipath: false, wwn: null } })), ['--health']],
    ['a DVD drive', pc(silent({ kind: 'optical' })), ['--health']],
    ['a hung disk that fails the filter', pc(silent({ problems })), ['--system']],
    ['the filter that the snapshot was saved with', saved(pc(failing()), '--system'), ['--system']],
    ['a filter that suits one host of two', [pc(lowDrive(50)), snapshot('B', [windows()])], ['--no-system']],
    ['options with nothing to read', pc(silent({ canTrim: true })), ['--details', '--pooled', '--network']],
  ])('%s is not', (_name, machine, args) => {
    expect(verdict(machine, args)).toEqual([0]);
  });

  test('what is known to be wrong outranks it', () => {
    expect(verdict(pc(lowDrive(8), drive(2, 'X-1', [], { problems })))).toEqual([
      1,
      'Low space PC D:',
      'Not fully read PC 2',
    ]);
  });
});

describe('a check that cannot run is unknown, and says why where a monitor looks', () => {
  test.each([
    [['check', '--helth'], 'did you mean --health?'],
    [['--frob', 'x', 'check'], 'unknown option --frob'],
    [['check', '--max-age', '3'], 'such as 12h or 7d'],
    [['check', '--csv'], 'does not apply'],
    [['check', '--host', 'a|b'], 'a<U+007C>b'],
    [['check', '--from', 'missing.json'], 'cannot read missing.json'],
    [['check'], 'ERR_UNSUPPORTED_PLATFORM'],
  ])('%j', (args, cause) => {
    const { status, stdout } = run(args);
    expect([status, stdout]).toEqual([3, expect.stringMatching(/^DISKS UNKNOWN - [^|\n]+\n$/)]);
    expect(stdout).toContain(cause);
  });

  test('in JSON too', () => {
    const { status, stdout } = run(['check', '--json', '--zzz']);
    expect([status, JSON.parse(stdout)]).toEqual([
      3,
      { status: 'unknown', error: 'unknown option --zzz', findings: [] },
    ]);
  });

  test('when its output cannot be written', () => {
    const stdio = ['pipe', fs.openSync('/dev/full', 'w'), 'pipe'];
    const { status, stderr } = run(['check', '--example', 'laptop'], { stdio });
    fs.closeSync(stdio[1]);
    expect([status, stderr]).toEqual([3, expect.stringContaining('cannot write')]);
  });
});

test('a reader that leaves early changes no verdict', async () => {
  const { child, ended } = start(process.execPath, [MAIN, 'check', '--example', 'server', '--health']);
  child.stdout.destroy();
  expect((await ended).status).toBe(2);
});

test('the verdict comes first where both streams are read as one', () => {
  const args = [process.execPath, MAIN, 'check', '--keep-going', '--from', scratch('bad.json', '{')];
  const { status, stdout } = spawnSync('sh', ['-c', '"$@" 2>&1', 'sh', ...args], { encoding: 'utf8' });
  expect([status, stdout]).toEqual([
    2,
    expect.stringMatching(/^DISKS CRITICAL - 1 critical: Bad file [^]*\nwin-disks: /),
  ]);
});

test("the manual's command lines are right", () => {
  const manual = fs.readFileSync(path.join(ROOT, 'docs/monitoring.md'), 'utf8').replace(/", "/g, ' ');
  const lines = [...manual.matchAll(/win-disks (check --[^"`\n]+)/g)].map(([, line]) => line.split(' '));
  expect(lines).toHaveLength(4);
  for (const args of lines) expect(run([...args, '--version']).status).toBe(0);
});
