// The output of a monitoring plugin: one line with the verdict and performance data, then a line for each finding.
import type { CheckStatus } from '../exit';
import { countOf, SEVERITIES, tallyOf, type Finding } from '../findings/finding';
import { diskTitle, locationOf, subjectOf, volumeId } from '../inventory/describe';
import type { Host } from '../inventory/host';
import { canFill, thresholdsOf, type LowSpaceLimit } from '../inventory/space';
import { holdsData, totalsOf, usageOf } from '../inventory/totals';
import { formatCount, joinParts, plural, printable, spellOut } from '../inventory/wording';
import { toAsciiJson } from './json';

const FINDINGS_IN_FIRST_LINE = 3;
const HOSTS_NAMED = 3;
/** A pager or NRPE passes on only so much, and the performance data comes last. */
const LONGEST_SUMMARY = 400;

export function verdictOf(findings: Finding[]): keyof typeof CheckStatus {
  return findings[0]?.severity ?? 'ok';
}

export function checkJson(findings: Finding[], error: string | null = null): string {
  return toAsciiJson({
    status: error === null ? verdictOf(findings) : 'unknown',
    error,
    findings: findings.map(plain),
  });
}

function plain(finding: Finding): object {
  const { severity, kind, hosts, detail, disk, volume } = finding;
  return {
    ...{ severity, kind, hosts: hosts.map(({ name }) => name), subject: subjectOf(finding), detail },
    disk: disk ? { number: disk.number, name: disk.name, serial: disk.serial, location: locationOf(disk) } : null,
    volume: volume ? { path: volume.path, mountPoints: volume.mountPoints, label: volume.label } : null,
  };
}

/** For a check that could not be made. */
export function checkFailure(message: string, isJson: boolean): string {
  return isJson ? checkJson([], message) : `DISKS UNKNOWN - ${asText(message)}\n`;
}

export function checkText(findings: Finding[], hosts: Host[], lowSpace: LowSpaceLimit): string {
  const summary = asText(findings.length > 0 ? worstOf(findings) : coverageOf(hosts));
  const brief = summary.length > LONGEST_SUMMARY ? `${[...summary].slice(0, LONGEST_SUMMARY).join('')}...` : summary;
  const lines = [
    `DISKS ${verdictOf(findings).toUpperCase()} - ${brief} | ${performanceData(findings, hosts, lowSpace)}`,
    ...findings.map((finding) =>
      asText(`[${finding.severity.toUpperCase()}] ${headline(finding)} - ${finding.detail}`),
    ),
  ];
  return `${lines.join('\n')}\n`;
}

/** On any line, `|` begins performance data. Monitors' web pages take `<b>` for HTML. */
function asText(text: string): string {
  return printable(text.replace(/[|<]/g, spellOut));
}

function headline(finding: Finding): string {
  const names = finding.hosts.slice(0, HOSTS_NAMED).map(({ name }) => name);
  const others = finding.hosts.length - names.length;
  const where = joinParts([names.join(', '), others > 0 && `and ${formatCount(others)} more`]);
  return joinParts([`${finding.kind} on ${where}`, subjectOf(finding)], ', ');
}

function worstOf(findings: Finding[]): string {
  const named = findings.slice(0, FINDINGS_IN_FIRST_LINE).map(headline);
  const others = findings.length - named.length;
  const list = joinParts([...named, others > 0 && `${formatCount(others)} more`], '; ');
  return `${tallyOf(findings)}: ${joinParts([list, findings.length === 1 && findings[0]?.detail], ' - ')}`;
}

/** An OK says how far it reaches. */
function coverageOf(hosts: Host[]): string {
  const { disks, volumes } = totalsOf(hosts);
  const read = hosts.flatMap(({ snapshot }) => snapshot.disks.filter((disk) => disk.health)).length;
  const where = hosts.length === 1 ? hosts[0]?.name : plural(hosts.length, 'host');
  const health = read > 0 ? `health read for ${plural(read, 'disk')}` : 'health not read';
  return `${plural(disks, 'disk')} and ${plural(volumes, 'volume')} on ${where}; ${health}`;
}

/** A fleet has only counts: a figure for each of its volumes would pass every monitor's limit on output. */
function performanceData(findings: Finding[], hosts: Host[], lowSpace: LowSpaceLimit): string {
  const figures = new Map(
    SEVERITIES.map((severity): [string, string] => [severity, `${countOf(severity, findings)};;;0`]),
  );
  const add = (name: string, figure: string): void => {
    // Monitors disagree on how a label escapes a quote or an equals sign, so it has none.
    const base = name.replace(/[^\p{L}\p{N}:-]+/gu, '_');
    let label = base;
    for (let use = 2; figures.has(label); use++) label = `${base}_${use}`;
    figures.set(label, figure);
  };
  const [host, second] = hosts;
  if (second) add('hosts', `${hosts.length};;;0`);
  const { disks = [], volumes = [] } = host && !second ? host.snapshot : {};
  for (const volume of volumes.filter(canFill)) {
    const usage = usageOf(volume);
    if (!usage) continue;
    const { warning, critical } = thresholdsOf(usage.size, lowSpace);
    const [free, low, veryLow, size] = [usage.free, warning, critical, usage.size].map((bytes) =>
      BigInt(Math.ceil(bytes)),
    );
    // `N:` is the range that alerts below N.
    add(`${volumeId(volume)} free`, `${free}B;${low}:;${veryLow}:;0;${size}`);
  }
  for (const disk of disks.filter(holdsData)) {
    const { temperature = null, percentUsed = null } = disk.health ?? {};
    if (temperature !== null) add(`${diskTitle(disk)} temperature`, `${temperature}`);
    if (percentUsed !== null) add(`${diskTitle(disk)} wear`, `${percentUsed}%`);
  }
  return [...figures].map(([label, figure]) => `${/^\w+$/.test(label) ? label : `'${label}'`}=${figure}`).join(' ');
}
