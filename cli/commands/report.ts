import { renderReport } from '../report/render';
import type { Invocation } from '../arguments';
import { UsageError, type ExitCode } from '../exit';
import { warnOfExtension, writeOutput } from '../output';
import { filterOf } from '../fleet/filter';
import { gather } from '../fleet/gather';
import { distinctHosts } from '../inventory/machines';
import { redact } from '../redact/snapshot';
import { limitsOf } from '../option-values';

export async function reportCommand(invocation: Invocation): Promise<ExitCode> {
  const { flags } = invocation;
  if (flags.output === undefined && process.stdout.isTTY) {
    throw new UsageError('report needs a file to write', 'Try "win-disks report -o report.html".');
  }
  const limits = limitsOf(flags);
  const filter = filterOf(flags);
  const { snapshots, exitCode } = await gather(invocation);
  const now = Date.now();
  const hosts = distinctHosts(flags.redact ? redact(snapshots) : snapshots, now, filter);
  const superseded = snapshots.length - hosts.length;
  writeOutput(renderReport(hosts, { ...limits, now }, { title: flags.title, superseded }), flags.output);
  warnOfExtension(flags, 'HTML');
  return exitCode;
}
