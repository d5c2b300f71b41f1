import type { Flags, Invocation } from '../arguments';
import { CheckStatus } from '../exit';
import { findingsOf } from '../findings';
import type { Asked } from '../findings/unread';
import { filterOf, filterTests } from '../fleet/filter';
import { gather } from '../fleet/gather';
import { checkJson, checkText, verdictOf } from '../formats/check';
import { distinctHosts } from '../inventory/machines';
import { limitsOf } from '../option-values';
import { writeOutput } from '../output';

export async function checkCommand(invocation: Invocation): Promise<CheckStatus> {
  const { flags } = invocation;
  const limits = limitsOf(flags);
  const filter = filterOf(flags, true);
  const { snapshots } = await gather(invocation);
  const now = Date.now();
  const hosts = distinctHosts(snapshots, now, filter);
  const findings = findingsOf(hosts, { ...limits, now }, askedBy(flags));
  writeOutput(flags.json ? checkJson(findings) : checkText(findings, hosts, limits.lowSpace));
  return CheckStatus[verdictOf(findings)];
}

function askedBy(flags: Flags): Asked {
  const options = (['details', 'pooled', 'network'] as const).filter((name) => flags[name] && flags.from?.length);
  return { health: flags.health === true, options, filter: [...filterTests(flags).keys()] };
}
