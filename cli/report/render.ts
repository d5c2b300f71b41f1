import { createHash } from 'node:crypto';
import type { Limits } from '../findings/finding';
import type { Machine } from '../inventory/history';
import { formatAge, formatSize, formatTime, joinParts, plural } from '../inventory/wording';
import { contextOf, type Context } from './context';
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
  /** How many snapshots were passed over for newer ones. */
  superseded: number;
}

/** One HTML page that needs nothing else. */
export function renderReport(machines: Machine[], limits: Limits, options: ReportOptions): string {
  const { title = 'Storage report', superseded } = options;
  const context = contextOf(machines, limits);
  const { hosts } = context;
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
<input id="search" type="search" aria-label="Search" placeholder='Host, serial, "whole value"' autocomplete="off">
<button id="theme" type="button" aria-pressed="false">Dark</button>
</div>
<p id="matches" role="status"></p></div></nav>
<main>
<p id="filter-note" hidden></p>
${totalsSection(context)}${sections.map((section) => section.content)}</main>
<footer>${notes(context, superseded)}</footer>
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
  const answered = hosts.filter((host) => !host.failure);
  const times = [
    ...new Set((answered.length > 0 ? answered : hosts).map((host) => formatTime(host.snapshot.takenAt))),
  ].sort();
  const [first = '', last = ''] = [times[0], times.at(-1)];
  if (first === last) return first;
  const day = first.slice(0, first.indexOf(' ') + 1);
  return `${first.replace(' UTC', '')} to ${last.replace(day, '')}`;
}

/** The rules behind the figures. */
function notes({ lowSpace, now, maxAge, staleAfter }: Context, superseded: number): string {
  const limit = lowSpace.bytes === undefined ? `${lowSpace.percent}%` : formatSize(lowSpace.bytes);
  return joinParts([
    `Space is low under ${limit} free, and critical under half of that.`,
    maxAge < Infinity &&
      `A snapshot is old after ${formatAge(maxAge)}, counted to ${formatTime(new Date(now).toISOString())}.`,
    staleAfter < Infinity && `A snapshot is old when it is over ${formatAge(staleAfter)} behind the newest.`,
    superseded > 0 && `Superseded: ${plural(superseded, 'older snapshot')} of the same machines.`,
    'Sizes are binary, as Windows shows them. Made with win-disks.',
  ]);
}
