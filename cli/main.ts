#!/usr/bin/env node
import { version } from '../package.json';
import { printable } from './inventory/wording';
import { parseCommandLine, type Command, type Invocation } from './arguments';
import { ejectCommand } from './commands/eject';
import { ioCommand } from './commands/io';
import { locateCommand } from './commands/locate';
import { reportCommand } from './commands/report';
import { showCommand } from './commands/show';
import { watchCommand } from './commands/watch';
import { doctorCommand } from './doctor';
import { describeError, ExitCode, UsageError } from './exit';
import { helpText } from './help';
import { warn, writeOutput } from './output';

const COMMANDS: Record<Command, (invocation: Invocation) => Promise<ExitCode>> = {
  disks: showCommand,
  volumes: showCommand,
  locate: locateCommand,
  watch: watchCommand,
  io: ioCommand,
  eject: ejectCommand,
  report: reportCommand,
  doctor: doctorCommand,
};

async function run(args: string[]): Promise<ExitCode> {
  const invocation = parseCommandLine(args);
  const { help, version: wantsVersion } = invocation.flags;
  if (!help && !wantsVersion) return COMMANDS[invocation.command](invocation);
  writeOutput(help ? helpText(invocation.isNamed ? invocation.command : undefined) : `${version}\n`);
  return ExitCode.ok;
}

function fail(error: unknown): ExitCode {
  for (const each of error instanceof AggregateError ? error.errors : [error]) warn(describeError(each));
  if (!(error instanceof UsageError)) return ExitCode.failed;
  process.stderr.write(`${printable(error.advice)}\n`);
  return ExitCode.usage;
}

// A reader that has seen enough, such as `head`, is no failure. Windows reports it as EOF.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  const isClosedPipe = error.code === 'EPIPE' || error.code === 'EOF';
  process.exit(isClosedPipe ? undefined : fail(new Error(`cannot write the output: ${describeError(error)}`)));
});
process.stderr.on('error', () => undefined);

void run(process.argv.slice(2))
  .catch(fail)
  .then((code) => (process.exitCode = code));
