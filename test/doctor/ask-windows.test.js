'use strict';
const path = require('node:path');
const { scratchFolder, writeFiles } = require('../support/folders');
const { internal } = require('../support/internal');
const { agreeingMachine } = require('./support/agreeing-machine');

const { askWindows, replyOf } = internal('cli/doctor/ask-windows');

const { windows } = agreeingMachine();
const folder = writeFiles(scratchFolder(), { 'not-a-program': 'text' });
const linesOf = (answers) => Object.entries(answers).map(([query, rows]) => `${JSON.stringify({ query, rows })}\r\n`);
const replyTo = (lines, run) => replyOf({ stdout: lines.join(''), stderr: '', status: 0, isLate: false, ...run });

test('a missing PowerShell is named', async () => {
  const program = path.join(folder, 'powershell.exe');
  expect(await askWindows(program)).toEqual({ reason: 'PowerShell is missing', detail: `there is no ${program}` });
});

test('a PowerShell that may not start is blocked, whether the refusal is thrown or emitted', async () => {
  for (const program of ['not-a-program', 'not-a-program/below']) {
    expect(await askWindows(path.join(folder, program))).toEqual({
      reason: 'PowerShell was blocked from starting',
      detail: expect.stringMatching(/EACCES|ENOTDIR/),
    });
  }
});

test.each([
  ['ends at once, as if all were well', [], {}, /ended with status 0 before Get-Disk had answered/],
  ['is ended by a virus scanner', linesOf(windows).slice(0, 1), { status: 5 }, /status 5 before Get-Partition/],
  ['hangs in the last cmdlet', linesOf(windows).slice(0, 2), { isLate: true }, /hung.* before Get-Volume/],
  ['is cut off in a line', [linesOf(windows)[0].slice(0, -9)], {}, /before Get-Disk/],
  ['lists no disk', linesOf({ ...windows, disks: [] }), {}, /Get-Disk lists no disk/],
  ['gives no list', linesOf({ ...windows, volumes: windows.volumes[0] }), {}, /Get-Volume .* cannot be read/],
  ['gives an empty row', linesOf({ ...windows, volumes: [null] }), {}, /Get-Volume .* cannot be read/],
  [
    'gives a word for a number',
    linesOf({ ...windows, disks: [{ ...windows.disks[0], BusType: 'NVMe' }] }),
    {},
    /Get-Disk .* cannot be read/,
  ],
])('a PowerShell that %s gives a reason and no answers', (_, lines, run, reason) => {
  const reply = replyTo(lines, run);
  expect(reply.reason).toMatch(reason);
  expect(reply.answers).toBeUndefined();
});

test('a hang in an optional query costs only the optional ones', () => {
  expect(replyTo(linesOf(windows).slice(0, 3), { isLate: true })).toEqual({
    answers: { ...windows, physicalDisks: [], encryptableVolumes: [] },
    skipped: ['Get-PhysicalDisk', 'Win32_EncryptableVolume'],
  });
});
