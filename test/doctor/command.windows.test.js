'use strict';
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { bin, version } = require('../../package.json');
const simulator = require('../simulator');
const { observeScan } = require('../support/expectations');
const { scratchFolder } = require('../support/folders');
const { PATIENT } = require('../support/patience');
const { HOST, cmdletAnswersOn } = require('./support/cmdlet-answers');
const { privateValuesOf, survivorsIn } = require('./support/private-values');
const { load } = require('./support/replay');

const MAIN = path.join(__dirname, '../..', bin['win-disks']);
const WITH_POWERSHELL = require.resolve('./support/with-powershell');
const folder = scratchFolder();

/** Without `answers`, doctor meets Wine's own PowerShell. */
function doctor(machine, args, { answers, env } = {}) {
  const lines = Object.entries(answers ?? {}).map(([query, rows]) => JSON.stringify({ query, rows }));
  const command = [answers ? WITH_POWERSHELL : MAIN, 'doctor', '--timeout', '2m', ...args];
  return simulator.runChild(machine, command, { env: { POWERSHELL_OUTPUT: lines.join('\n'), ...env } });
}

function stickMachine() {
  const machine = simulator.generateMachine({ disks: 1 });
  const stick = simulator.usbStick({ number: 1, letter: 'E', label: 'Taxes \u001b[2J' });
  return { ...machine, disks: [...machine.disks, stick.disk], volumes: [...machine.volumes, ...stick.volumes] };
}

test('a machine on which both agree gives 0, and a file whose expect holds', async () => {
  const machine = { ...simulator.readMachine('details/desktop'), elevated: true };
  machine.disks[0].nodes[0].friendlyName += ` of mquill on ${HOST}`;
  const file = path.join(folder, 'desktop.json');
  const { status, stdout, stderr } = await doctor(machine, ['--health', '-o', file], {
    answers: cmdletAnswersOn(machine),
    env: { COMPUTERNAME: HOST, USERNAME: 'mquill' },
  });
  expect(stdout).toContain(`win-disks ${version}, Node ${process.versions.node}\n`);
  expect(stdout).toContain(`build ${os.release()}, ${process.arch}\nElevated\n`);
  expect(stdout).toMatch(/Slowest calls:\n( +\d+\.\d ms {2}.+: \w+\n){5}\n/);
  expect(stdout).toMatch(/Compared 3 disks, \d+ partitions and \d+ volumes: no difference\.\n/);
  expect(stdout).toMatch(/It has stand-ins for [^]*Nothing was sent/);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });

  const recorded = simulator.readMachine(file);
  expect(survivorsIn(recorded, [...privateValuesOf(machine), HOST, 'mquill'])).toEqual([]);
  expect(recorded.expect.layout.disks[1]).toMatchObject({ bus: 'nvme', size: machine.disks[0].size });
  await load(recorded);
  expect(await observeScan(PATIENT)).toMatchObject(recorded.expect.layout);
  expect(await observeScan({ ...PATIENT, details: true, pooled: true })).toMatchObject(recorded.expect.details);
});

describe('a difference gives 3, in words, beside each problem', () => {
  const machine = stickMachine();
  const answers = cmdletAnswersOn(machine);
  answers.volumes[1].FileSystemLabel = 'Diary';
  machine.disks[1].faults = { writable: 1117 };

  test('with stand-ins, and a file whose expect fails', async () => {
    const file = path.join(folder, 'stick.json');
    const { status, stdout } = await doctor(machine, ['-o', file], { answers });
    expect(stdout).toContain('Not elevated');
    expect(stdout).toContain('Problems:\n  disk 1: IOCTL_DISK_IS_WRITABLE failed with error 1117');
    expect(stdout).toContain(
      'Differences:\n  disk 1: isReadOnly is null, but Windows says false\n' +
        '  volume E:\\: label is "label-1", but Windows says "label-2"\n',
    );
    expect(status).toBe(3);
    const recorded = simulator.readMachine(file);
    expect(recorded.volumes[1].fileSystem.label).toBe('label-1');
    expect(recorded.expect.layout.volumes[machine.volumes[1].device].label).toBe('label-2');
  });

  test('with --no-redact as it is, but unable to steer a terminal', async () => {
    const { status, stdout, stderr } = await doctor(machine, ['--no-redact', '-o', '-'], { answers });
    expect(stderr).toContain('label is "Taxes <U+001B>[2J", but Windows says "Diary"');
    expect(stderr).toContain('It is NOT redacted');
    expect(JSON.parse(stdout).disks[1].descriptor.serial).toBe(machine.disks[1].descriptor.serial);
    expect(status).toBe(3);
  });
});

test('a PowerShell that answers nothing gives 3 and the reason, and still a file', async () => {
  const file = path.join(folder, 'alone.json');
  const { status, stdout } = await doctor(stickMachine(), ['-o', file]);
  expect(stdout).toMatch(/NOT COMPARED: PowerShell (is missing|ended with status 0 before Get-Disk had answered)/);
  expect(stdout).not.toMatch(/no difference/);
  expect(status).toBe(3);
  const { recording, disks, expect: groups } = simulator.readMachine(file);
  expect(recording).toMatchObject({ version, isRedacted: true, notCompared: expect.stringMatching(/^PowerShell/) });
  expect([disks.length, groups]).toEqual([2, {}]);
});

test('an addon that will not load is explained, and no file is written', async () => {
  const file = path.join(folder, 'none.json');
  const { status, stdout } = await doctor(stickMachine(), ['-o', file], { env: { WIN_DISKS_PREBUILD: folder } });
  expect(stdout).toMatch(
    /^win-disks .*\n.*Windows[^]*could not be loaded[^]*Places tried:\n {2}[^]*\(ERR_ADDON_LOAD\)/,
  );
  expect([status, fs.existsSync(file)]).toEqual([1, false]);
});

test('a file that cannot be written is refused before any work', async () => {
  const { status, stdout, stderr } = await doctor(stickMachine(), ['-o', path.join(folder, 'no', 'machine.json')]);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toContain('its folder does not exist');
});
