import type { Finding } from '../inventory/findings';
import { formatPercent, formatSize, joinParts, plural } from '../inventory/wording';
import { totalsOf } from '../inventory/totals';
import type { Context } from './context';
import { markup, type Content, type Markup } from './markup';
import { tableSection, type Column } from './table';
import { badge, hostLink, type Tone } from './widgets';

function tile(label: string, figure: string, note: Content, tone: Tone = 'plain'): Markup {
  return markup`<div class="card tile ${tone}"><dt>${label}</dt> <dd class="figure">${figure}</dd> <dd>${note}</dd></div>\n`;
}

function attentionTile(findings: Finding[]): Markup {
  if (findings.length === 0) return tile('Needs attention', 'Nothing', 'in what was read', 'good');
  const critical = findings.filter((finding) => finding.severity === 'critical').length;
  const warnings = findings.length - critical;
  const note = joinParts([critical > 0 && `${critical} critical`, warnings > 0 && plural(warnings, 'warning')], ', ');
  return tile('Needs attention', plural(findings.length, 'item'), note, critical > 0 ? 'critical' : 'warning');
}

/** The figures at the top of the page. */
export function totalsSection({ hosts, findings }: Context): Markup {
  const { disks, capacity, unallocated, sharedLuns, volumes, usage } = totalsOf(hosts);
  const failed = hosts.filter((host) => host.failure).length;
  const tiles = [
    attentionTile(findings),
    hosts.length > 1 && tile('Hosts', hosts.length.toLocaleString('en-US'), `${failed || 'none'} unreachable`),
    tile(
      'Disks',
      disks.toLocaleString('en-US'),
      sharedLuns > 0 ? `${sharedLuns} shared, counted once` : `with ${plural(volumes, 'volume')}`,
    ),
    tile('Capacity', formatSize(capacity), `${formatSize(unallocated)} unallocated`),
    usage && tile('Used', formatSize(usage.used), `${formatPercent(usage.fraction)} of volume space`),
    usage && tile('Free', formatSize(usage.free), `in ${plural(volumes, 'volume')}`),
  ];
  return markup`<dl id="totals" class="tiles">${tiles}</dl>\n`;
}

export function attentionSection(context: Context): Markup {
  if (context.findings.length === 0) {
    return markup`<section id="attention"><h2>Needs attention</h2>
<p class="card all-clear">No volume is low on space, and no host or disk reported a fault.</p></section>\n`;
  }
  const columns: Column<Finding>[] = [
    {
      heading: 'Severity',
      cell: ({ severity }) => badge(severity === 'critical' ? 'Critical' : 'Warning', severity),
      className: 'nowrap',
    },
    { heading: 'Issue', cell: ({ title }) => markup`<b>${title}</b>`, className: 'nowrap' },
    { heading: 'Host', cell: ({ hosts }) => hosts.map((host, i) => [i > 0 && ', ', hostLink(host, context)]) },
    { heading: 'Where', cell: ({ subject }) => subject },
    { heading: 'Detail', cell: ({ detail }) => detail },
  ];
  return tableSection('attention', 'Needs attention', columns, context.findings);
}
