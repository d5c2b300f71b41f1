import { DiskError } from '../../lib';
import { type TracedScan, traceScan } from '../../lib/scan';
import type { Invocation } from '../arguments';
import { ExitCode } from '../exit';
import { printable } from '../inventory/wording';
import { parseDuration } from '../option-values';
import { checkOutput, outputFile, writeOutput } from '../output';
import { askWindows } from './ask-windows';
import { compare } from './compare';
import { environment, ownerNames } from './environment';
import { recordingOf } from './recording';
import { NO_REDACTION, redactorFor } from './redact';
import { comparisonLines, environmentLines, fileLines, noAnswerLines, noFileLines, scanLines } from './summary';

/** Long enough for a disk to spin up, as the cmdlets wait for it too. */
const SCAN_TIMEOUT_MS = 15_000;

const isLoadError = (error: unknown): error is DiskError =>
  error instanceof DiskError && error.code === 'ERR_ADDON_LOAD';

export async function doctorCommand({ flags }: Invocation): Promise<ExitCode> {
  const { health = false, output } = flags;
  const isRedacted = !flags['no-redact'];
  const timeout = parseDuration('timeout', flags.timeout) ?? SCAN_TIMEOUT_MS;
  checkOutput(output);
  const show = output !== undefined && !outputFile(output) ? (text: string) => process.stderr.write(text) : writeOutput;
  const say = (lines: string[]): unknown => show(lines.map((line) => `${printable(line)}\n`).join(''));

  say(environmentLines(environment()));
  let scan: TracedScan;
  try {
    // Before the cmdlets, which may wake a disk or mount a volume.
    scan = await traceScan({ timeout, health, details: true, pooled: true });
  } catch (error) {
    if (!isLoadError(error)) throw error;
    say(['', ...error.message.split('\n'), '', `NOT COMPARED: the addon did not load (${error.code}).`]);
    return ExitCode.failed;
  }
  const redactor = isRedacted ? redactorFor(scan, ownerNames()) : NO_REDACTION;
  say([...scanLines(scan, redactor), 'Asking Get-Disk, Get-Partition and Get-Volume...']);

  const reply = await askWindows();
  const outcome = 'reason' in reply ? reply : compare(scan, reply);
  say('reason' in outcome ? noAnswerLines(outcome) : comparisonLines(outcome, redactor));

  if (output !== undefined) writeOutput(recordingOf(scan, outcome, redactor, { health, timeout, isRedacted }), output);
  say(output === undefined ? noFileLines(isRedacted) : fileLines(outputFile(output), isRedacted));
  return 'reason' in outcome || outcome.differences.length > 0 ? ExitCode.partial : ExitCode.ok;
}
