'use strict';
const fs = require('node:fs');
const path = require('node:path');
const { version } = require('../../package.json');
const { internal } = require('../support/internal');
const { disk, health, labelled, snapshot } = require('./support/build');
const { MAIN, ROOT, run, scratchFolder, start } = require('./support/command');
const { KEPT_FILE } = require('./support/kept');

const scratch = scratchFolder();
const named = (host) => JSON.stringify({ ...labelled('Data'), host });
const hostsIn = ({ stdout }) => [JSON.parse(stdout)].flat().map((snapshot) => snapshot.host);

test('--version prints the version of the package', () => {
  expect(run(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});

describe('--help', () => {
  const overview = run(['--help']).stdout;
  const commands = overview.match(/(?<=^ {2}win-disks \[?)[a-z]+/gm).filter((name, i, all) => all.indexOf(name) === i);

  test('fits 80 columns, and the manual has each of its options and columns', () => {
    expect(overview.split('\n').filter((line) => line.length > 80)).toEqual([]);
    const manual = fs
      .readdirSync(path.join(ROOT, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .map((name) => fs.readFileSync(path.join(ROOT, 'docs', name)));
    const columns = /Columns:\n([^]*?)\n\n/.exec(overview)[1].match(/[\w-]+/g);
    const words = [...overview.match(/--[a-z-]+/g), ...columns.map((name) => `\`${name}\``)];
    expect(words.filter((word) => !manual.join('').includes(word))).toEqual([]);
  });

  test.each(commands)('for %s has its usage, and just the options that it takes', (command) => {
    const { status, stdout } = run([command, '--help']);
    expect({ status, stdout }).toEqual({ status: 0, stdout: run(['help', command]).stdout });
    expect(stdout).toMatch(new RegExp(`^Usage:\n  win-disks \\[?${command}.*\n\n`));
    const { takesOption } = internal('cli/arguments');
    const optionsIn = (text) => new Set(text.match(/(?<=--)(?!help|version)[a-z-]+/g));
    expect(optionsIn(stdout)).toEqual(new Set([...optionsIn(overview)].filter((name) => takesOption(command, name))));
  });
});

test.each([
  [['--frob'], 'unknown option --frob'],
  [['--colums', 'name'], 'unknown option --colums; did you mean --columns?'],
  [['volumes', '--form', 'a.json'], 'unknown option --form; did you mean --from?'],
  [['report', '--helth=1'], 'did you mean --health?'],
  [['-Json'], 'unknown option -Json; did you mean --json?'],
  [['--prom'], 'did you mean --prometheus?'],
  [['--example', 'labtop'], 'unknown example "labtop"; did you mean laptop?'],
  [['volume'], 'did you mean volumes?'],
  [['--columns', '+serail'], 'did you mean serial?'],
  [['report', '--stale-after', '7'], 'such as 12h or 7d'],
  [['watch', '--low-space', '0%'], 'more than 0'],
  [['watch', '--low-space', '0G'], 'more than 0'],
  [['eject', 'E:', '--medium', '--device'], 'cannot be combined'],
  [['--constructor'], 'unknown option --constructor'],
  [['saved.json'], 'use --from FILE'],
  [['volumes', 'C:'], 'unexpected argument "C:"'],
  [['--from'], '--from needs a value'],
  [['-o', '--json'], '"--json" looks like an option'],
  [['--json=yes'], '--json takes no value'],
  [['--json', '--csv'], '--json and --csv cannot be combined'],
  [['--bus', 'floppy'], 'nvme, scm'],
  [['--columns', 'name,colour'], 'unknown column "colour"'],
  [['--timeout', 'soon'], '--timeout takes a time'],
  [['--timeout', '0'], '--timeout takes a time'],
  [['--low-space', '10'], 'such as 15% or 20G'],
  [['--disk', 'C'], '--disk takes a whole number'],
  [['--parallel', '4'], '--parallel needs --host or --hosts'],
  [['--from', '-', '--hosts', '-'], 'only once'],
  [['locate'], 'locate needs a path'],
  [['locate', 'C:', '--from', 'x'], '--from does not apply to "locate"'],
  [['eject'], 'eject needs one drive'],
  [['eject', 'E:\\folder'], 'eject takes a drive letter'],
  [['eject', 'E:', '--host', 'other'], '--host does not apply to "eject"'],
])('%j is a usage error', (args, message) => {
  expect(run(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test.each([[[]], [['locate', 'C:']], [['watch']], [['io']], [['eject', 'E:']]])(
  '%j fails in one line off Windows',
  (args) => {
    const stderr = expect.stringMatching(/^win-disks: .*\(ERR_UNSUPPORTED_PLATFORM\)\n$/);
    expect(run(args)).toEqual({ status: 1, stdout: '', stderr });
  },
);

describe('--example', () => {
  test('shows each example that the help names, off Windows too', () => {
    const { EXAMPLE_NAMES } = require('../../dist/testing');
    const names = /--example NAME +(.*)/.exec(run(['--help']).stdout)[1].split(/, | or /);
    expect(names).toEqual(EXAMPLE_NAMES);
    const { status, stdout } = run(names.flatMap((name) => ['--example', name]));
    expect(status).toBe(0);
    expect(stdout.match(/^[A-Z-]+(?=, \d{4}-)/gm)).toEqual(names.map((name) => name.toUpperCase()));
  });

  test('has health only on request, as a scan does', () => {
    const isFailing = (...flags) => run(['report', '--example', 'server', ...flags]).stdout.includes('Disk failing');
    expect([isFailing(), isFailing('--health')]).toEqual([false, true]);
  });
});

describe('--from', () => {
  test('reads UTF-16 from standard input', () => {
    const input = Buffer.from(`\ufeffbanner\r\n${named('Büro')}\r\n`, 'utf16le');
    expect(hostsIn(run(['--from', '-', '--json'], { input }))).toEqual(['Büro']);
  });

  test('takes a folder or a wildcard', () => {
    for (const name of ['b.JSON', 'a.json', 'c.txt', '._a.json']) scratch(`fleet/${name}`, named(name));
    expect(hostsIn(run(['--from', scratch('fleet'), '--json']))).toEqual(['a.json', 'b.JSON']);
    expect(hostsIn(run(['--from', scratch('fleet/?.t*'), '--json']))).toEqual(['c.txt']);
    expect(run(['--from', scratch('fleet/*.xml')]).stderr).toContain('no file matches');
  });

  test('takes the files of a wildcard that the shell has expanded', () => {
    const files = ['a', 'b', 'c'].map((name) => scratch(`shell/${name}.json`, named(name)));
    expect(hostsIn(run(['--from', ...files, '--json']))).toEqual(['a', 'b', 'c']);
    expect(hostsIn(run(['--json', '--from', ...files, 'volumes']))).toEqual(['a', 'b', 'c']);
    expect(run(['volumes', '--from', files[0], '--json', files[1]]).stderr).toContain('unexpected argument');
  });

  test.each([
    ['*/pc.json', ['north', 'south']],
    ['n*/*.json', ['north']],
    ['*', ['north', 'south']],
    ['**/pc.json', ['north', 'south', 'south/lab']],
    ['*/l?b', ['south/lab']],
  ])('takes wildcards in folder names: %s', (pattern, hosts) => {
    for (const site of ['north', 'south', 'south/lab']) scratch(`sites [1]/${site}/pc.json`, named(site));
    expect(hostsIn(run(['--from', scratch(`sites [1]/${pattern}`), '--json']))).toEqual(hosts);
  });

  describe('with bad files', () => {
    const contents = { 'cut.json': named('cut').slice(0, 99), 'empty.json': '', 'good.json': named('good') };
    const args = () => {
      for (const [name, content] of Object.entries(contents)) scratch(`mixed/${name}`, content);
      return ['--from', scratch('mixed'), scratch('absent.json'), scratch('nowhere/*.json')];
    };
    const causes = /cut\.json: .*cut off.*\n.*empty\.json: .*is empty.*\n.*absent\.json: no such.*\n.*no file matches/;

    test('names every one, and writes nothing', () => {
      const { status, stdout, stderr } = run(args());
      expect({ status, stdout, stderr }).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(causes) });
      expect(stderr).toContain('4 of 5 files are bad; --keep-going');
    });

    test('--keep-going makes each a failed host, which survives saving', () => {
      const { status, stdout, stderr } = run([...args(), '--keep-going', '--json']);
      expect({ status, stderr }).toEqual({ status: 3, stderr: expect.stringMatching(causes) });
      const shown = run(['--from', '-'], { input: stdout });
      expect(shown).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('Total of 5 hosts (4 failed): 1 disk'),
      });
      expect(run(['report', '-'], { input: stdout }).stdout).toContain('4 bad files');
    });
  });

  test('names the file and the place of a fault', () => {
    const file = scratch('broken.json', '{\n"formatVersion": 1,,');
    const reason = 'Bad snapshot at line 2, column 20: invalid JSON, expected a field name in double quotes';
    const stderr = `win-disks: ${file}: ${reason} (ERR_BAD_SNAPSHOT)\n`;
    expect(run(['report', KEPT_FILE, file])).toEqual({ status: 1, stdout: '', stderr });
  });

  test('says that a file is missing', () => {
    expect(run(['--from', 'absent.json']).stderr).toBe(
      'win-disks: cannot read absent.json: no such file or directory\n',
    );
  });

  test('stops reading an endless file', () => {
    expect(run(['--from', '/dev/zero'])).toMatchObject({ status: 1, stderr: expect.stringContaining('256 MiB') });
  });
});

describe('output', () => {
  const toFile = (file) => ['--from', KEPT_FILE, '--json', '-o', file];

  test('-o replaces a file behind a link, and keeps its mode', () => {
    const file = scratch('linked/real.json', 'old');
    fs.chmodSync(file, 0o600);
    fs.symlinkSync(file, scratch('linked/link.json'));
    expect(run(toFile(scratch('linked/link.json')))).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(fs.readFileSync(file, 'utf8')).toBe(run(toFile('-')).stdout);
    expect(fs.statSync(file).mode & 0o777).toBe(0o600);
    expect(fs.readdirSync(scratch('linked'))).toEqual(['link.json', 'real.json']);
  });

  test('-o leaves the old file when the write fails halfway', async () => {
    const file = scratch('full/out.json', 'old');
    const limited = ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, MAIN, ...toFile(file)];
    const { status, stderr } = await start('sh', limited).ended;
    expect({ status, stderr }).toEqual({ status: 1, stderr: `win-disks: cannot write ${file}: file too large\n` });
    expect(fs.readFileSync(file, 'utf8')).toBe('old');
    expect(fs.readdirSync(scratch('full'))).toEqual(['out.json']);
  });

  test('-o refuses a folder, a missing folder and an input', () => {
    expect(run(toFile(scratch())).stderr).toContain('it is a folder');
    expect(run(toFile(scratch('absent/x'))).stderr).toContain('its folder does not exist');
    const content = named('PC');
    const input = scratch('input.json', content);
    expect(run(['report', input, '-o', input]).status).toBe(2);
    expect(fs.readFileSync(input, 'utf8')).toBe(content);
  });

  test.each([
    [[], 'x.csv', 'gets a tree; for CSV, use --csv'],
    [['--csv'], 'x.JSON', 'gets CSV; for JSON, use --json'],
    [['report'], 'x.csv', 'gets HTML; for CSV, use --csv'],
    [['--csv'], 'x.csv', null],
    [[], 'x.txt', null],
  ])('%j -o %s warns that it %s, and writes the same', (args, name, warning) => {
    const { status, stderr } = run([...args, '--from', KEPT_FILE, '-o', scratch(name)]);
    expect({ status, stderr }).toEqual({
      status: 0,
      stderr: warning ? `win-disks: ${scratch(name)} ${warning}\n` : '',
    });
    expect(fs.readFileSync(scratch(name), 'utf8')).toBe(run([...args, '--from', KEPT_FILE]).stdout);
  });

  test.each([
    ['+wear,hours', 'wear, hours: that takes a scan with --health', { health: health() }],
    ['bitlocker', 'bitlocker: that takes a scan with --details', { canTrim: false }],
    ['member-of', 'member-of: that takes a scan with --pooled', { memberOf: [] }],
  ])('warns of the column %s only if nothing was read for it', (columns, warning, facts) => {
    const stderrFor = (fields) =>
      run(['--from', '-', '--columns', columns], { input: JSON.stringify(snapshot('PC', [disk(0, [], fields)])) })
        .stderr;
    expect([stderrFor({}), stderrFor(facts)]).toEqual([`win-disks: nothing was read for ${warning}\n`, '']);
  });

  test('JSON that is too large when indented is written tightly, and one that is still too large is refused', () => {
    // Each 0 takes two bytes in a tight file, and over a hundred at this depth in an indented one.
    const nest = (depth, value) => (depth === 0 ? value : [nest(depth - 1, value)]);
    const airy = JSON.stringify({ ...labelled(), extra: nest(55, Array(1_200_000).fill(0)) });
    const saved = scratch('large/saved.json', 'old');
    expect(run(['--from', '-', '--json', '-o', saved], { input: airy + airy }).status).toBe(0);
    expect(fs.readFileSync(saved, 'utf8')).toBe(`[\n${airy},\n${airy}\n]\n`);

    const half = scratch('large/half.json', JSON.stringify({ ...labelled(), extra: 'x'.repeat(129 * 2 ** 20) }));
    const stderr = expect.stringContaining('limit of 256 MiB. Save about 1 host to a file');
    expect(run(['--from', half, half, '--json', '-o', saved])).toMatchObject({ status: 1, stderr });
    expect(fs.readFileSync(saved, 'utf8')).toBe(`[\n${airy},\n${airy}\n]\n`);
  });

  test('a closed pipe ends it quietly', async () => {
    const { child, ended } = start(process.execPath, [MAIN, '--from', '-', '--json']);
    child.stdout.destroy();
    child.stdin.end(fs.readFileSync(KEPT_FILE));
    expect(await ended).toMatchObject({ status: 0, stderr: '' });
  });
});
