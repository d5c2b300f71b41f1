import type { Disk } from '../../lib';
import { FINDING_KINDS, SEVERITIES, tallyOf, type Finding } from '../findings/finding';
import { subjectOf } from '../inventory/describe';
import { formatCount, formatPercent, formatSize, joinParts, plural } from '../inventory/wording';
import type { Context } from './context';
import { markup, type Content, type Markup } from './markup';
import { tableSection, type Column } from './table';
import { diskKeywords, hostKeywords, volumeKeywords, type Keyword } from './keywords';
import { badge, hostLink, withOptions, type Tone } from './widgets';

/** Each kind has its own share of the first rows, so that none buries another. */
const ROWS_OF_EACH_KIND = 10;
const SEVERITY_NAMES = { critical: 'Critical', warning: 'Warning', unknown: 'Unknown' };

function tile(label: string, figure: string, note: Content, tone: Tone = 'plain'): Markup {
  return markup`<div class="card tile ${tone}"><dt>${label}</dt> <dd class="figure">${figure}</dd> <dd>${note}</dd></div>\n`;
}

/** Green only if everything was looked at. */
function verdictTile({ findings, blindSpots }: Context): Markup {
  const [worst] = findings;
  if (!worst) {
    if (blindSpots.length === 0) return tile('Needs attention', 'Nothing', 'health and space were read', 'good');
    return tile('Needs attention', 'None found', `but ${blindSpots.map(({ brief }) => brief).join('; ')}`);
  }
  return tile('Needs attention', plural(findings.length, 'item'), tallyOf(findings), worst.severity);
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

/** The disk that a finding leads to. */
function diskOf({ hosts: [host], disk, volume }: Finding): Disk | undefined {
  return disk ?? (volume && host.disksOf(volume)[0]);
}

function hostLinks(finding: Finding, context: Context): Content {
  return finding.hosts.map((host, i) =>
    i > 0 ? [', ', hostLink(host, context)] : hostLink(host, context, diskOf(finding)),
  );
}

function subjectLink(finding: Finding, context: Context): Content {
  const subject = subjectOf(finding);
  return subject && markup`<a href="#${context.anchorOf(finding.hosts[0], diskOf(finding))}">${subject}</a>`;
}

function keywordsOf({ hosts, disk, volume }: Finding): Keyword[] {
  return [
    ...hosts.flatMap(hostKeywords),
    ...(disk ? diskKeywords(disk) : []),
    ...(volume ? volumeKeywords(volume) : []),
  ];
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
      cell: ({ severity }) => badge(SEVERITY_NAMES[severity], severity),
      rank: ({ severity }) => SEVERITIES.indexOf(severity),
      className: 'nowrap',
    },
    { heading: 'Issue', cell: ({ kind }) => markup`<b>${kind}</b>`, className: 'nowrap' },
    { heading: 'Host', cell: (finding) => hostLinks(finding, context) },
    { heading: 'Where', cell: (finding) => subjectLink(finding, context) },
    { heading: 'Detail', cell: ({ detail }) => withOptions(detail), className: 'text detail' },
  ];
  return tableSection('attention', 'Needs attention', columns, context.findings, {
    intro: [kindCounts(context), markup`<p class="hidden-matches" hidden></p>`],
    limit: ROWS_OF_EACH_KIND,
    kindOf: (finding) => finding.kind,
    keywordsOf,
  });
}
