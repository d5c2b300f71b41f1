import { createHash } from 'node:crypto';
import type { Snapshot } from '../../lib';
import { DEFAULT_LOW_SPACE, findingsOf, type LowSpaceLimit } from '../inventory/findings';
import { distinctHosts } from '../inventory/host';
import { formatSize, formatTime, joinParts, plural } from '../inventory/wording';
import { hostsByLun } from '../inventory/totals';
import type { Context } from './context';
import { disksSection, hostsSection, volumesSection } from './inventory-tables';
import { mapsSection } from './maps';
import { Markup, markup } from './markup';
import { attentionSection, totalsSection } from './summary';
import maps from './assets/maps.css?raw';
import page from './assets/page.css?raw';
import print from './assets/print.css?raw';
import tables from './assets/tables.css?raw';
import theme from './assets/theme.css?raw';
import widgets from './assets/widgets.css?raw';
import script from './assets/page.js?raw';

const STYLE_SHEETS = [theme, page, widgets, tables, maps, print];

export interface ReportOptions {
  title?: string;
  lowSpace?: LowSpaceLimit;
}

/** One HTML page that needs nothing else. The same snapshots always give the same page. */
export function renderReport(snapshots: Snapshot[], options: ReportOptions = {}): string {
  const { title = 'Storage report', lowSpace = DEFAULT_LOW_SPACE } = options;
  const byName = new Intl.Collator('en', { numeric: true });
  const hosts = distinctHosts(snapshots).sort((a, b) => byName.compare(a.name, b.name));
  const anchors = new Map(hosts.map((host, index) => [host, `host-${index + 1}`]));
  const context: Context = {
    hosts,
    lowSpace,
    findings: findingsOf(hosts, lowSpace),
    hostsByLun: hostsByLun(hosts),
    anchorOf: (host) => anchors.get(host) ?? '',
  };
  const sections = [
    { id: 'attention', name: 'Attention', content: attentionSection(context) },
    { id: 'hosts', name: 'Hosts', content: hostsSection(context) },
    { id: 'maps', name: 'Disk maps', content: mapsSection(context) },
    { id: 'volumes', name: 'Volumes', content: volumesSection(context) },
    { id: 'disks', name: 'Drives', content: disksSection(context) },
  ].filter((section) => section.content);
  const scope = hosts.length === 1 ? hosts[0]?.name : plural(hosts.length, 'host');

  return markup`<!doctype html>
<html lang="en">
${head(`${title}: ${scope}`)}
<body>
<header class="masthead"><h1>${title}</h1> <p>${scope} · ${period(context)}</p></header>
<nav aria-label="Sections"><div>
<ul>${sections.map(({ id, name }) => markup`<li><a href="#${id}">${name}</a></li>`)}</ul>
<div class="tools" role="search">
<span id="matches" role="status"></span>
<input id="search" type="search" aria-label="Search" placeholder="Search hosts, labels, serials" autocomplete="off">
<button id="theme" type="button" aria-pressed="false">Dark</button>
</div></div></nav>
<main>
<p id="filter-note" hidden></p>
${totalsSection(context)}${sections.map((section) => section.content)}</main>
<footer>${notes(context, snapshots.length - hosts.length)}</footer>
</body>
</html>
`.html;
}

function head(title: string): Markup {
  const hash = createHash('sha256').update(script).digest('base64');
  // Behind the escaping, a second guard: no other script runs, and nothing is fetched.
  const policy = `default-src 'none'; script-src 'sha256-${hash}'; style-src 'unsafe-inline'; base-uri 'none'`;
  return markup`<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${new Markup(STYLE_SHEETS.join(''))}</style>
<script>${new Markup(script)}</script>
</head>`;
}

function period({ hosts }: Context): string {
  const times = [...new Set(hosts.map((host) => formatTime(host.snapshot.takenAt)))].sort();
  const [first = '', last = ''] = [times[0], times.at(-1)];
  if (first === last) return first;
  const day = first.slice(0, first.indexOf(' ') + 1);
  return `${first.replace(' UTC', '')} to ${last.replace(day, '')}`;
}

/** What a reader must know to trust the figures. */
function notes({ hosts, lowSpace }: Context, superseded: number): string {
  const disks = hosts.flatMap((host) => host.snapshot.disks);
  const withHealth = disks.filter((disk) => disk.health).length;
  const limit = lowSpace.bytes === undefined ? `${lowSpace.percent}%` : formatSize(lowSpace.bytes);
  return joinParts([
    `Space is low under ${limit} free, and critical under half of that.`,
    withHealth > 0
      ? `Health is known for ${withHealth.toLocaleString('en-US')} of ${plural(disks.length, 'listed drive')}.`
      : 'Disk health was not read, or no disk reports it.',
    hosts.length > 1 && 'A SAN disk that several hosts see counts once.',
    'Totals leave out network drives, subst letters and discs. Sizes are binary, as Windows shows them.',
    superseded > 0 && `Left out: ${plural(superseded, 'older snapshot')} of the same machines.`,
    'Made with win-disks.',
  ]);
}
