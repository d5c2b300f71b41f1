import type { Snapshot } from '../../lib';
import { findingsOf, type Finding, type Limits } from '../inventory/findings';
import type { Host } from '../inventory/host';
import { distinctHosts } from '../inventory/machines';
import { hostsByLun, totalsOf, type Totals } from '../inventory/totals';
import { blindSpotsOf, type BlindSpot } from './blind-spots';

/** What every part of the page draws from. */
export interface Context extends Limits {
  hosts: Host[];
  findings: Finding[];
  blindSpots: BlindSpot[];
  totals: Totals;
  hostsByLun: Map<string, Set<Host>>;
  /** The id of the host's section. It is a number, so that no name has to be made safe for it. */
  anchorOf(host: Host): string;
}

export function contextOf(snapshots: Snapshot[], limits: Limits): Context {
  const byName = new Intl.Collator('en', { numeric: true });
  const hosts = distinctHosts(snapshots).sort((a, b) => byName.compare(a.name, b.name));
  const anchors = new Map(hosts.map((host, index) => [host, `host-${index + 1}`]));
  return {
    ...limits,
    hosts,
    findings: findingsOf(hosts, limits),
    blindSpots: blindSpotsOf(hosts),
    totals: totalsOf(hosts),
    hostsByLun: hostsByLun(hosts),
    anchorOf: (host) => anchors.get(host) ?? '',
  };
}
