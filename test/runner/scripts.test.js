'use strict';
// What can be checked of the Windows workflow's scripts without Windows.
const fs = require('node:fs');
const path = require('node:path');
const { bin } = require('../../package.json');
const { ensureCondaProgram } = require('../../scripts/setup/conda');
const { ROOT, run } = require('../../scripts/setup/run');
const { runWindowsNode } = require('../../scripts/wine');
const { describeWithConda } = require('../support/conda');
const { scratchFolder, writeFiles } = require('../support/folders');
const { WORKSTATION, WORKSTATION_DISKS } = require('../support/workstation');
const { diskpartScript } = require('./disks');

const scratch = scratchFolder();

test('the workflow names only files that exist', () => {
  const workflow = fs.readFileSync(path.join(ROOT, '.github/workflows/windows.yml'), 'utf8');
  const files = workflow.match(/test\/runner\/[\w.-]+/g);
  expect(files.filter((file) => !fs.existsSync(path.join(ROOT, file)))).toEqual([]);
  expect(workflow).toContain(`node_modules/win-disks/${bin['win-disks']} doctor`);
});

test('the diskpart script has one command on each line, and quotes its paths', () => {
  const lines = diskpartScript('D:\\virtual disks').split(/(?<=\r\n)/);
  expect(lines.filter((line) => !/^[a-z]+( [a-z]+| [a-z]+=(\w+|"[^"]+"))*\r\n$/.test(line))).toEqual([]);
  expect(lines).toContain('assign mount="D:\\virtual disks\\mounted here"\r\n');
});

describe("the app's scripts, in Windows Node with a stand-in for Electron's module", () => {
  beforeAll(() => {
    writeFiles(scratch, {
      'main.js': fs.readFileSync(require.resolve('./electron-main'), 'utf8'),
      'standard-user.js': fs.readFileSync(require.resolve('./standard-user'), 'utf8'),
      'node_modules/electron.js': 'exports.app = { whenReady: async () => {}, exit: process.exit };',
    });
    fs.symlinkSync(ROOT, path.join(scratch, 'node_modules', 'win-disks'));
  });
  const start = (machine, script = 'main.js') => runWindowsNode([script], { machine, cwd: scratch, capture: true });

  test("Electron's passes on a machine with disks", async () => {
    const { status, stdout, stderr } = await start(WORKSTATION);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(stdout).toMatch(`${WORKSTATION_DISKS.length} disks in Electron`);
  });

  test("Electron's fails where the addon finds none", async () => {
    expect(await start(undefined)).toMatchObject({ status: 1, stdout: '' });
  });

  test.each([
    [WORKSTATION, 0],
    [path.join(ROOT, 'test/machines/field/closed-efi.json'), 1],
  ])("the standard user's ends on %s with %i", async (machine, status) => {
    expect(await start(machine, 'standard-user.js')).toMatchObject({
      status,
      stdout: expect.stringMatching(/windows/),
    });
  });
});

describeWithConda('powershell', () => {
  test('the script for the standard user parses, and sets only what a ProcessStartInfo has', () => {
    const check = `
      $ErrorActionPreference = 'Stop'
      $script = [scriptblock]::Create((Get-Content -Raw $env:SCRIPT))
      $table = $script.Ast.Find({ $args[0] -is [Management.Automation.Language.HashtableAst] }, $true)
      $known = [Diagnostics.ProcessStartInfo].GetProperties().Name
      $table.KeyValuePairs.Item1.Value | ForEach-Object { $known -ccontains $_ } | Select-Object -Unique`;
    const pwsh = path.join(ensureCondaProgram('powershell'), 'bin', 'pwsh');
    const quiet = { POWERSHELL_TELEMETRY_OPTOUT: '1', POWERSHELL_UPDATECHECK: 'Off' };
    const env = { ...process.env, ...quiet, SCRIPT: path.join(__dirname, 'node-as-standard-user.ps1') };
    expect(run(pwsh, ['-NoProfile', '-NonInteractive', '-Command', check], { env })).toBe('True\n');
  });
});
