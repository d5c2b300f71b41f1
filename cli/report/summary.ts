import { FINDING_KINDS, type Finding } from '../inventory/findings';
import { formatCount, formatPercent, formatSize, joinParts, plural } from '../inventory/wording';
import type { Context } from './context';
import { markup, type Content, type Markup } from './markup';
import { tableSection, type Column } from './table';
import { badge, hostLink, type Tone } from './widgets';

/** Each kind has its own share of the first rows, so that none buries another. */
const ROWS_OF_EACH_KIND = 10;

function tile(label: string, figure: string, note: Content, tone: Tone = 'plain'): Markup {
  return markup`<div class="card tile ${tone}"><dt>${label}</dt> <dd class="figure">${figure}</dd> <dd>${note}</dd></div>\n`;
}

/** Green only if everything was looked at. */
function verdictTile({ findings, blindSpots }: Context): Markup {
  if (findings.length === 0) {
    if (blindSpots.length === 0) return tile('Needs attention', 'Nothing', 'health and space were read', 'good');
    return tile('Needs attention', 'None found', `but ${blindSpots.map(({ brief }) => brief).join('; ')}`);
  }
  const critical = findings.filter((finding) => finding.severity === 'critical').length;
  const warnings = findings.length - critical;
  const note = joinParts(
    [critical > 0 && `${formatCount(critical)} critical`, warnings > 0 && plural(warnings, 'warning')],
    ', ',
  );
  return tile('Needs attention', plural(findings.length, 'item'), note, critical > 0 ? 'critical' : 'warning');
}

function hostsTile(context: Context): Markup {
  const [unreachable, bad, old] = (['Unreachable', 'Bad file', 'Old snapshot'] as const).map((kind) =>
    countOf(kind, context),
  );
  const troubles = [
    unreachable ? `${formatCount(unreachable)} unreachable` : null,
    bad ? plural(bad, 'bad file') : null,
    old ? plural(old, 'old snapshot') : null,
  ];
  return tile('Hosts', formatCount(context.hosts.length), joinParts(troubles, ', ') || 'none unreachable');
}

function countOf(kind: Finding['kind'], { findings }: Context): number {
  return findings.filter((finding) => finding.kind === kind).length;
}

/** A browser would break a line between an option's two hyphens and its name. */
function withOptions(sentence: string): Content {
  return sentence.split(/(--[a-z-]+)/).map((part, i) => (i % 2 ? markup`<code class="nowrap">${part}</code>` : part));
}

/** The verdict and the figures at the top of the page, and what the verdict does not cover. */
export function totalsSection(context: Context): Markup {
  const { disks, capacity, unallocated, sharedLuns, volumes, measuredVolumes, usage } = context.totals;
  const measured = measuredVolumes < volumes && `${formatCount(measuredVolumes)} of`;
  const tiles = [
    verdictTile(context),
    context.hosts.length > 1 && hostsTile(context),
    tile(
      'Disks',
      formatCount(disks),
      sharedLuns > 0 ? `${sharedLuns} shared, counted once` : `with ${plural(volumes, 'volume')}`,
    ),
    tile('Capacity', formatSize(capacity), `${formatSize(unallocated)} unallocated`),
    usage && tile('Used', formatSize(usage.used), `${formatPercent(usage.fraction)} of volume space`),
    usage && tile('Free', formatSize(usage.free), joinParts(['in', measured, plural(volumes, 'volume')])),
  ];
  const spots = context.blindSpots.map(
    ({ label, explanation }) => markup`<li>${badge(label)}${withOptions(explanation)}</li>\n`,
  );
  return markup`<dl id="totals" class="tiles">${tiles}</dl>
${spots.length > 0 && markup`<ul id="blind-spots" class="card" aria-label="Not looked at">${spots}</ul>\n`}`;
}

/** The page's script turns each count into a filter. */
function kindCounts(context: Context): Markup {
  const items = FINDING_KINDS.map((kind) => {
    const count = countOf(kind, context);
    return count > 0 && markup`<li data-kind="${kind}">${kind} <b>${formatCount(count)}</b></li> `;
  });
  return markup`<ul class="kinds" aria-label="Kinds">${items}</ul>`;
}

export function attentionSection(context: Context): Markup {
  if (context.findings.length === 0) {
    const verdict =
      context.blindSpots.length > 0
        ? 'Nothing was found in what was read. The notes above say what was not.'
        : 'No volume is low on space, and every disk reports good health.';
    return markup`<section id="attention"><h2>Needs attention</h2>
<p class="card no-findings">${verdict}</p></section>\n`;
  }
  const columns: Column<Finding>[] = [
    {
      heading: 'Severity',
      cell: ({ severity }) => badge(severity === 'critical' ? 'Critical' : 'Warning', severity),
      className: 'nowrap',
    },
    { heading: 'Issue', cell: ({ kind }) => markup`<b>${kind}</b>`, className: 'nowrap' },
    { heading: 'Host', cell: ({ hosts }) => hosts.map((host, i) => [i > 0 && ', ', hostLink(host, context)]) },
    { heading: 'Where', cell: ({ subject }) => subject },
    { heading: 'Detail', cell: ({ detail }) => detail, className: 'detail' },
  ];
  return tableSection('attention', 'Needs attention', columns, context.findings, {
    intro: kindCounts(context),
    limit: ROWS_OF_EACH_KIND,
    kindOf: (finding) => finding.kind,
  });
}
