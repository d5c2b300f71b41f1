'use strict';
// Runs doctor's script in real PowerShell: Windows' own there, and conda-forge's elsewhere.
const path = require('node:path');
const { ensureCondaProgram } = require('../../scripts/setup/conda');
const { describeWithConda } = require('../support/conda');
const { internal } = require('../support/internal');
const { agreeingMachine, answersOf } = require('./support/agreeing-machine');
const { standInCmdlets } = require('./support/stand-in-cmdlets');

const { replyOf } = internal('cli/doctor/ask-windows');
const { runPowerShell, windowsPowerShell } = internal('cli/doctor/powershell');
const { SCRIPT } = internal('cli/doctor/script');

const NEVER = 3_600_000;
const onWindows = process.platform === 'win32';

(onWindows ? describe : describeWithConda)('powershell', () => {
  const { windows } = agreeingMachine();
  let program;
  beforeAll(() => {
    program = onWindows ? windowsPowerShell() : path.join(ensureCondaProgram('powershell'), 'bin', 'pwsh');
  });

  const runAfter = (preamble) => runPowerShell(program, `${preamble}\n${SCRIPT}`, NEVER);
  const ask = async (...standIns) => replyOf(await runAfter(standInCmdlets(...standIns)));

  test('gives each row as CIM holds it, past whatever else the cmdlets print', async () => {
    const noise = "function Write-Noise { Write-Warning 'slow'; Write-Host '{ hello'; Write-Host 7 }; Write-Noise";
    expect(replyOf(await runAfter(`${noise}\n${standInCmdlets(windows)}`))).toEqual({ answers: windows, skipped: [] });
  });

  test('keeps a list of one or none a list, any text whole and its output ASCII, and 64-bit sizes exact', async () => {
    const given = {
      disks: [{ Number: 0, Size: 2 ** 53 - 512, Signature: 0xffffffff, SerialNumber: '\u0003A\u00ff ' }],
      partitions: [{ AccessPaths: ['C:\\'] }],
      volumes: [{ FileSystemLabel: 'Données 写真 \u{1f4be} "$x" \'<&>\\u0041' }],
      physicalDisks: [],
      encryptableVolumes: [],
    };
    const run = await runAfter(standInCmdlets(given));
    expect(run.stdout).toMatch(/^[ -~\r\n]+$/);
    expect(replyOf(run)).toEqual({ answers: answersOf(given), skipped: [] });
  });

  test('asks the class where policy keeps the Storage module from loading', async () => {
    expect(await ask(windows, Object.keys(windows))).toEqual({ answers: windows, skipped: [] });
  });

  test('goes on without an optional query', async () => {
    expect(await ask({ ...windows, encryptableVolumes: "Write-Error 'Access denied'" })).toEqual({
      answers: { ...windows, encryptableVolumes: [] },
      skipped: ['Win32_EncryptableVolume'],
    });
  });

  test('takes no rows from a cmdlet that reports an error, and tells its message', async () => {
    const partitions = "[pscustomobject]@{ CimInstanceProperties = @{} }; Write-Error 'No access to CIM'";
    expect(await ask({ ...windows, partitions })).toEqual({
      reason: 'Get-Partition failed',
      detail: 'No access to CIM',
    });
  });

  test('names constrained language mode', async () => {
    const constrain = "$ExecutionContext.SessionState.LanguageMode = 'ConstrainedLanguage'";
    expect(replyOf(await runAfter(`${standInCmdlets(windows)}\n${constrain}`))).toEqual({
      reason: 'PowerShell is in constrained language mode',
    });
  });

  test('stops a PowerShell that hangs', async () => {
    const script = `${standInCmdlets({ ...windows, disks: 'Start-Sleep 3600' })}\n${SCRIPT}`;
    expect(replyOf(await runPowerShell(program, script, 500))).toEqual({
      reason: 'PowerShell hung, and was stopped before Get-Disk had answered',
    });
  });

  test('keeps to the syntax, commands and parameters of Windows PowerShell 5.1', async () => {
    const survey = `
      $text = [Text.Encoding]::UTF8.GetString([Convert]::FromBase64String('${Buffer.from(SCRIPT).toString('base64')}'))
      $tokens = $errors = $null
      $tree = [Management.Automation.Language.Parser]::ParseInput($text, [ref]$tokens, [ref]$errors)
      $errors.Count
      $tokens | ForEach-Object { $_.Kind.ToString() }
      $tree.FindAll({ $args[0] -is [Management.Automation.Language.CommandAst] }, $true) | ForEach-Object {
        $parameters = $_.CommandElements | Where-Object ParameterName | ForEach-Object { ' ' + $_.Extent.Text }
        'uses ' + $_.GetCommandName() + (-join $parameters)
      }`;
    const [errorCount, ...found] = (await runPowerShell(program, survey, NEVER)).stdout.trim().split(/\r?\n/);
    expect(errorCount).toBe('0');
    expect(found.filter((kind) => /^(Question|AndAnd|OrOr|Clean|Parallel)/.test(kind))).toEqual([]);
    expect([...new Set(found.filter((line) => line.startsWith('uses ')))].sort()).toEqual([
      'uses  -ErrorAction',
      'uses ConvertTo-Json -InputObject -Depth -Compress',
      'uses Get-CimInstance -Namespace -ClassName -ErrorAction',
      'uses Get-Instances',
      'uses Send-Rows',
    ]);
  });
});

test('the script survives a Windows command line: ASCII, no double quote, and under its limit', () => {
  expect(SCRIPT).toMatch(/^[ !#-~\n]{1,8000}$/);
});
