import { renderReport } from '../report/render';
import type { Invocation } from '../arguments';
import { UsageError, type ExitCode } from '../exit';
import { warnOfExtension, writeOutput } from '../output';
import { gather } from '../fleet/gather';
import { parseAge, parseLowSpace } from '../option-values';

export async function reportCommand({ operands, flags }: Invocation): Promise<ExitCode> {
  if (flags.output === undefined && process.stdout.isTTY) {
    throw new UsageError('report needs a file to write', 'Try "win-disks report -o report.html".');
  }
  const lowSpace = parseLowSpace(flags['low-space']);
  const staleAfter = parseAge('stale-after', flags['stale-after']);
  const { snapshots, exitCode } = await gather(flags, operands);
  writeOutput(renderReport(snapshots, { title: flags.title, lowSpace, staleAfter }), flags.output);
  warnOfExtension(flags, 'HTML');
  return exitCode;
}
