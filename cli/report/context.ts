import type { Finding, LowSpaceLimit } from '../inventory/findings';
import type { Host } from '../inventory/host';

/** What every part of the page draws from. */
export interface Context {
  hosts: Host[];
  findings: Finding[];
  lowSpace: LowSpaceLimit;
  hostsByLun: Map<string, Set<Host>>;
  /** The id of the host's section. It is a number, so that no name has to be made safe for it. */
  anchorOf(host: Host): string;
}
