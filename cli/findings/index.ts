// What needs attention: one set of rules for `check` and for the report.
import { timeOf, type Machine } from '../inventory/history';
import { toHost, volumeKey, type Host } from '../inventory/host';
import { lunOf, sharedVolumeKey } from '../inventory/totals';
import { goneFinding, healthFinding, offlineFinding, onlinePathOf } from './disks';
import { FINDING_KINDS, SEVERITIES, type Finding, type Limits } from './finding';
import { ageFinding, clockFinding, problemFindings } from './scans';
import { unreadFindings, type Asked } from './unread';
import { bitLockerFinding, rawFinding, spaceFinding } from './volumes';

/** By severity, then by kind, then the worst first. With `asked`, whatever of that was not read is a finding too. */
export function findingsOf(hosts: Machine[], limits: Limits, asked?: Asked): Finding[] {
  const onlineLuns = new Set(
    hosts.flatMap(({ snapshot }) => snapshot.disks.filter((disk) => !disk.isOffline)).map(lunOf),
  );
  const dated = hosts.filter((host) => !host.failure && host.snapshot !== host.ahead);
  const newest = dated.reduce((time, host) => Math.max(time, timeOf(host.snapshot)), -Infinity);

  const storageFindings = (host: Host): (Finding | null)[] => [
    ...host.snapshot.disks.flatMap((disk) => [healthFinding(host, disk), offlineFinding(host, disk, onlineLuns)]),
    ...host.snapshot.volumes.flatMap((volume) => [
      spaceFinding(host, volume, limits.lowSpace),
      rawFinding(host, volume),
      bitLockerFinding(host, volume),
    ]),
  ];
  // Nobody knows when a snapshot from the future was taken, so it neither hides another nor is hidden.
  const findingsAhead = (host: Machine): (Finding | null)[] =>
    host.ahead && host.ahead !== host.snapshot
      ? storageFindings(toHost(host.ahead)).map((finding) => finding && { ...finding, hosts: [host] })
      : [];

  const findings = hosts.flatMap((host) => [
    ...storageFindings(host),
    ...findingsAhead(host),
    ...host.gone.map((gone) => goneFinding(host, gone)),
    ageFinding(host, newest, limits),
    clockFinding(host, limits.now),
    ...problemFindings(host),
  ]);
  const all = [...findings.filter((finding) => finding !== null), ...(asked ? unreadFindings(hosts, asked) : [])];
  return eachOnce(all.sort(byUrgency));
}

function byUrgency(a: Finding, b: Finding): number {
  return (
    SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
    FINDING_KINDS.indexOf(a.kind) - FINDING_KINDS.indexOf(b.kind) ||
    (b.badness ?? 0) - (a.badness ?? 0)
  );
}

/** Of several views of one trouble, by several hosts or over several paths, the first stands for all. */
function eachOnce(findings: Finding[]): Finding[] {
  const kept = new Map<string, Finding>();
  for (const finding of findings) {
    const { kind, detail, hosts } = finding;
    const trouble = kind === 'Health warning' ? 'Disk failing' : kind === 'Not fully read' ? detail : kind;
    const key = JSON.stringify([trouble, placeKey(finding)]);
    const first = kept.get(key);
    if (!first) kept.set(key, finding);
    else if (!first.hosts.includes(hosts[0])) first.hosts.push(hosts[0]);
  }
  return [...kept.values()];
}

function placeKey({ hosts: [host], disk, volume }: Finding): unknown {
  if (volume) return sharedVolumeKey(host, volume) ?? [host.name, volumeKey(volume)];
  if (!disk) return [host.name];
  const { instanceId, number } = onlinePathOf(host, disk) ?? disk;
  return lunOf(disk) ?? [host.name, instanceId, number];
}
