#!/usr/bin/env node
import { version } from '../package.json';
import { printable } from './inventory/wording';
import { intentOf, parseCommandLine, type Command, type Invocation } from './arguments';
import { checkCommand } from './commands/check';
import { ejectCommand } from './commands/eject';
import { ioCommand } from './commands/io';
import { locateCommand } from './commands/locate';
import { reportCommand } from './commands/report';
import { showCommand } from './commands/show';
import { watchCommand } from './commands/watch';
import { doctorCommand } from './doctor';
import { CheckStatus, describeError, ExitCode, UsageError } from './exit';
import { checkFailure } from './formats/check';
import { helpText } from './help';
import { warn, writeOutput } from './output';

const COMMANDS: Record<Command, (invocation: Invocation) => Promise<ExitCode>> = {
  disks: showCommand,
  volumes: showCommand,
  locate: locateCommand,
  watch: watchCommand,
  io: ioCommand,
  eject: ejectCommand,
  check: checkCommand,
  report: reportCommand,
  doctor: doctorCommand,
};

const args = process.argv.slice(2);
const intent = intentOf(args);
const isCheck = intent.command === 'check';

async function run(): Promise<ExitCode> {
  const invocation = parseCommandLine(args);
  const { help, version: wantsVersion } = invocation.flags;
  if (!help && !wantsVersion) return COMMANDS[invocation.command](invocation);
  writeOutput(help ? helpText(invocation.isNamed ? invocation.command : undefined) : `${version}\n`);
  return ExitCode.ok;
}

function fail(error: unknown): ExitCode {
  const causes = (error instanceof AggregateError ? error.errors : [error]).map(describeError);
  try {
    // A monitor shows only standard output.
    if (isCheck) writeOutput(checkFailure(causes.join('; '), intent.isJson));
  } catch {
    // The causes go to standard error too.
  }
  for (const cause of causes) warn(cause);
  if (error instanceof UsageError) process.stderr.write(`${printable(error.advice)}\n`);
  return isCheck ? CheckStatus.unknown : error instanceof UsageError ? ExitCode.usage : ExitCode.failed;
}

// A reader that has seen enough, such as `head`, is no failure. Windows reports it as EOF.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  const isClosedPipe = error.code === 'EPIPE' || error.code === 'EOF';
  // A check ends by itself, and must keep its verdict.
  if (isClosedPipe && isCheck) return;
  process.stderr.uncork();
  process.exit(isClosedPipe ? undefined : fail(new Error(`cannot write the output: ${describeError(error)}`)));
});
process.stderr.on('error', () => undefined);

// Icinga reads both streams as one, and needs the verdict first.
if (isCheck && !process.stderr.isTTY) process.stderr.cork();

void run()
  .catch(fail)
  .then((code) => {
    process.exitCode = code;
    process.stderr.uncork();
  });
