'use strict';
// The command in Windows Node, with the shipped binary, on simulated machines.
const fs = require('node:fs');
const path = require('node:path');
const { parseSnapshots } = require('../..');
const { toWindowsPath } = require('../../scripts/wine');
const { machineNames, readMachine } = require('../simulator/machine-file');
const { scratchFolder, show } = require('./support/command');
const { PATIENT, runOn } = require('./support/simulated');

const scratch = scratchFolder();
const fixture = (name) => path.join(__dirname, 'fixtures', name);

// The first run installs and builds what it lacks, which takes minutes and reports on standard error.
beforeAll(() => runOn('laptop', ['--version']), 30 * 60_000);

test.each(machineNames())('what scan() gives on the %s passes the schema, and shows in every view', async (name) => {
  const hangs = JSON.stringify(readMachine(name)).includes('"hang"');
  const { status, stdout, stderr } = await runOn(name, [
    '--json',
    '--health',
    '--details',
    '--pooled',
    '--timeout',
    hangs ? '15s' : '2m',
  ]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const [snapshot] = parseSnapshots(stdout);
  expect(snapshot.disks.length).toBeGreaterThan(0);
  // Redaction copies field by field, so it would drop one that it has not been told of.
  const fieldsOf = (json) => new Set(json.match(/"\w+":/g));
  expect(fieldsOf(show(snapshot, ['--json', '--redact']))).toEqual(fieldsOf(stdout));
  for (const view of ['disks', 'volumes', 'report']) expect(show(snapshot, [view])).not.toMatch(/\bNaN\b|\[object /);
});

test('prints the tree of this machine', async () => {
  const { status, stdout } = await runOn('usb-devices', ['--removable', ...PATIENT]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^NAME .*\nDisk 1 Seagate Expansion .*USB, removable\n`-1 D: 存储空间 +1.82 TiB +NTFS/);
});

test('check gives its verdict on this machine', async () => {
  const check = (name) => runOn(name, ['check', '--health', ...PATIENT]);
  expect(await check('laptop')).toMatchObject({ status: 0, stdout: expect.stringMatching(/^DISKS OK - /) });
  expect(await check('server')).toMatchObject({ status: 2, stdout: expect.stringContaining('Disk failing on') });
});

test('writes a report over an older one, and reads snapshots by wildcard', async () => {
  const [saved, page] = [scratch('out/pc.json', 'old'), scratch('out/report.html', 'old')];
  expect((await runOn('server', ['--json', '--health', ...PATIENT, '-o', toWindowsPath(saved)])).status).toBe(0);
  const wildcard = `${toWindowsPath(scratch('out'))}\\*.json`;
  expect((await runOn('laptop', ['report', wildcard, '-o', toWindowsPath(page)])).status).toBe(0);
  expect(fs.readFileSync(page, 'utf8')).toContain('Disk failing');
  expect(fs.readdirSync(scratch('out'))).toEqual(['pc.json', 'report.html']);
});

describe('locate', () => {
  test('shows each path with its volume and disks', async () => {
    const { status, stdout } = await runOn('dynamic-disks', ['locate', 'E:\\db', ...PATIENT]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/\nE:\\db\n`-E: MIRROR [^]*\|-Disk 1 [^]*`-Disk 2 /);
  });

  test('answers for the paths that exist, and fails for the others', async () => {
    const { status, stdout, stderr } = await runOn('workstation', ['locate', 'O:\\x', 'Q:', '--json', ...PATIENT]);
    expect({ status, stderr }).toEqual({
      status: 3,
      stderr: expect.stringMatching(/^win-disks: Q:.*ERR_NOT_FOUND\)\n$/),
    });
    expect(JSON.parse(stdout)).toMatchObject([
      { path: 'O:\\x', volume: { mountPoints: ['D:\\'] }, disks: [{ number: 1 }], error: null },
      { path: 'Q:', volume: null, disks: [], error: { code: 'ERR_NOT_FOUND' } },
    ]);
  });

  test('gives CSV', async () => {
    const args = ['locate', 'C:\\Mounts\\SQL Data\\a', '--csv', '--columns', 'query,disk,bus', ...PATIENT];
    expect((await runOn('server', args)).stdout).toBe('\ufeffquery,disk,bus\r\nC:\\Mounts\\SQL Data\\a,2,iscsi\r\n');
  });
});

describe('watch', () => {
  const watch = (...args) => runOn('laptop', ['watch', ...PATIENT, ...args], fixture('plug-while-watching.js'));

  test('prints a line for each change, and ends well on Ctrl+C', async () => {
    const { status, stdout } = await watch();
    expect(status).toBe(0);
    expect(stdout).toMatch(/^[\d:]{8} ready +1 disk, 3 volumes/);
    expect(stdout).toMatch(/ add +Disk 1 Acme Stick, 16.0 GiB, USB[^]* mount +E: Clé<U\+001B>, [^]* remove +Disk 1/);
  });

  test('prints JSON Lines in ASCII', async () => {
    const { stdout } = await watch('--json');
    expect(stdout).toMatch(/^[\n -~]+$/);
    const events = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(events[0]).toMatchObject({
      type: 'ready',
      time: expect.stringMatching(/Z$/),
      snapshot: { formatVersion: 1 },
    });
    expect(events.find((event) => event.type === 'mount').volume.label).toBe('Clé\x1b');
    expect(events.at(-1)).toMatchObject({ type: 'remove', disk: { number: 1 } });
  });
});

test('io follows a disk through work, a count that wraps, and a swap, and ends well on Ctrl+C', async () => {
  const args = ['io', '--json', '--interval', '20', ...PATIENT];
  const { status, stdout, stderr } = await runOn('laptop', args, fixture('work-while-counting.js'));
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringMatching(/^[^\n]*disk 0\..*diskperf -y.*\n$/) });
  const [idle, working, swapped, settled] = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).disks[1]);
  expect(idle).toMatchObject({ name: 'First', writesPerSecond: 0, problems: [] });
  expect(working.bytesWrittenPerSecond / working.writesPerSecond).toBeCloseTo(4096);
  expect(working.latency).toBeCloseTo(2.5);
  expect(swapped).toMatchObject({ name: 'Second', bytesWrittenPerSecond: null });
  expect(settled).toMatchObject({ name: 'Second', bytesWrittenPerSecond: 0 });
});

test('--pooled and --details reach the scan, and the totals count the pool once', async () => {
  const args = ['--pooled', '--details', '--columns', 'name,member-of,marks', ...PATIENT];
  const { stdout } = await runOn('details/storage-spaces', args);
  expect(stdout.match(/^Disk \d .* 4 .*pool member$/gm)).toHaveLength(3);
  expect(stdout).toContain('Total: 2 disks, 506 GiB;');
  const details = await runOn('details/desktop', [
    '--details',
    '--csv',
    '--columns',
    'bitlocker,usb-speed',
    ...PATIENT,
  ]);
  expect(details.stdout).toMatch(/^on,[^]*,\d+\r$/m);
});

describe('eject', () => {
  async function eject(drive, machine = 'workstation', ...flags) {
    const { status, stdout, stderr } = await runOn(
      machine,
      ['eject', drive, ...flags, ...PATIENT],
      fixture('eject-and-count.js'),
    );
    return { status, stdout, stderr, ...JSON.parse(stdout.trim().split('\n').at(-1)) };
  }

  test.each(['e:', '2', '\\\\.\\PhysicalDrive2'])('removes %s', async (drive) => {
    const stdout = expect.stringContaining('Ejected Disk 2 (SanDisk Cruzer Glide 3.0).');
    expect(await eject(drive)).toMatchObject({ status: 0, stdout, disks: [0, 1, 3] });
  });

  test.each([
    ['C:', 'ERR_SYSTEM_DISK'],
    ['9', 'ERR_NOT_FOUND'],
    ['P:', 'ERR_SYSTEM_DISK'],
    ['Q:', 'ERR_NOT_FOUND'],
    ['M:', 'ERR_NOT_FOUND'],
  ])('refuses %s with %s, and changes nothing', async (drive, code) => {
    expect(await eject(drive)).toMatchObject({ status: 1, stderr: expect.stringContaining(code), changes: 0 });
  });

  test('follows a subst letter, and removes a whole reader or only its card', async () => {
    const stdout = expect.stringContaining('Ejected Disk 1 (Generic- SD Card).');
    expect(await eject('O:', 'workstation', '--device')).toMatchObject({ status: 0, stdout, disks: [0, 2, 3] });
    expect(await eject('O:', 'workstation', '--medium')).toMatchObject({ status: 0, stdout, disks: [0, 1, 2, 3] });
  });

  test('does not choose between the disks of a mirror', async () => {
    const stderr = expect.stringContaining('lies on Disk 1, Disk 2');
    expect(await eject('E:', 'dynamic-disks')).toMatchObject({ status: 1, stderr, changes: 0 });
  });

  test('says that a stick is in use', async () => {
    const stderr = expect.stringContaining('ERR_BUSY');
    expect(await eject('F:')).toMatchObject({ status: 1, stderr, disks: [0, 1, 2, 3] });
  });
});
