import type { Disk } from '../../lib';
import { findingsOf } from '../findings';
import type { Finding, Limits } from '../findings/finding';
import type { Machine } from '../inventory/history';
import type { Host } from '../inventory/host';
import { hostsByLun, totalsOf, type Totals } from '../inventory/totals';
import { blindSpotsOf, type BlindSpot } from './blind-spots';

/** What every part of the page draws from. */
export interface Context extends Limits {
  hosts: Machine[];
  findings: Finding[];
  blindSpots: BlindSpot[];
  totals: Totals;
  hostsByLun: Map<string, Set<Host>>;
  /** The id of the host's card, or of a disk in it. It is made of numbers, so that no name has to be made safe for it. */
  anchorOf(host: Host, disk?: Disk): string;
  /** Whether a finding is about the disk itself. */
  needsAttention(disk: Disk): boolean;
}

export function contextOf(machines: Machine[], limits: Limits): Context {
  const byName = new Intl.Collator('en', { numeric: true });
  const hosts = machines.toSorted((a, b) => byName.compare(a.name, b.name));
  const anchors = new Map<Host | Disk, string>();
  for (const [index, host] of hosts.entries()) {
    anchors.set(host, `host-${index + 1}`);
    const disks = [...host.snapshot.disks, ...host.gone.map(({ disk }) => disk)];
    for (const [place, disk] of disks.entries()) anchors.set(disk, `host-${index + 1}-${place + 1}`);
  }
  const findings = findingsOf(hosts, limits);
  const troubled = new Set(findings.map(({ disk }) => disk));
  return {
    ...limits,
    hosts,
    findings,
    blindSpots: blindSpotsOf(hosts),
    totals: totalsOf(hosts),
    hostsByLun: hostsByLun(hosts),
    anchorOf: (host, disk) => (disk && anchors.get(disk)) ?? anchors.get(host) ?? '',
    needsAttention: (disk) => troubled.has(disk),
  };
}
