import type { Disk, Volume } from '../../lib';
import { diskTitle, placeOf, shortDiskName, tableName, volumeTitle } from '../inventory/describe';
import { diskMarks, isUnprotected, volumeMarks } from '../inventory/marks';
import { failureKind } from '../findings/scans';
import type { GoneDisk, Machine } from '../inventory/history';
import { spaceSeverity } from '../inventory/space';
import { volumesWithoutDisk, type Host } from '../inventory/host';
import { segmentsOf, type Segment } from './segments';
import { formatPercent, formatSize, formatTime, joinParts } from '../inventory/wording';
import { lunOf, usageOf } from '../inventory/totals';
import type { Context } from './context';
import { markup, type Content, type Markup } from './markup';
import { diskKeywords, hostKeywords, keywords, volumeKeywords } from './keywords';
import { badge, itemClass, listSection, percentWidth, withOptions } from './widgets';

const HOSTS_AT_FIRST = 100;
/** A box with less of the disk than this may have no room for its words, so they are repeated under the map. */
const ROOMY_SHARE = 0.45;
const KEY: [Segment['kind'], string][] = [
  ['data', 'Data'],
  ['system', 'Boot, reserved, recovery'],
  ['dynamic', 'Dynamic, Storage Spaces'],
  ['other', 'Other'],
  ['unallocated', 'Unallocated'],
];

export function mapsSection(context: Context): Markup {
  const key = KEY.map(([kind, words]) => markup`<li><span class="swatch ${kind}"></span>${words}</li> `);
  const hosts = context.hosts.map((host, index) => hostCard(host, index, context));
  const body = markup`<ul class="legend key" aria-label="Colors">${key}</ul>\n${hosts}`;
  return listSection('maps', 'Disk maps by host', hosts.length, HOSTS_AT_FIRST, body);
}

function hostCard(host: Machine, index: number, context: Context): Markup {
  const { disks, takenAt, filter } = host.snapshot;
  const others = volumesWithoutDisk(host).map((volume) => markup`<li>${describeDrive(volume)}</li> `);
  const parts = [
    disks.map((disk) => diskRow(disk, host, context)),
    host.gone.map((gone) => goneRow(gone, host, context)),
    others.length > 0 && markup`<div class="part"><h4>Drives with no disk</h4> <ul class="drives">${others}</ul></div>`,
  ];
  const absence = host.failure
    ? [badge(failureKind(host.failure), 'critical'), host.failure.message]
    : 'No disks to show.';
  const body =
    disks.length + host.gone.length + others.length > 0 ? parts : markup`<p class="part absent">${absence}</p>`;
  return markup`<article id="${context.anchorOf(host)}" class="card host ${itemClass(index, HOSTS_AT_FIRST)}" style="--rows:${disks.length}"${keywords(hostKeywords(host))}>
<header><h3>${host.name}</h3> <span class="muted">${joinParts([filter?.length ? `only ${filter.join(' ')}` : null, formatTime(takenAt)], ' · ')}</span></header>
${body}</article>\n`;
}

function describeDrive(volume: Volume): Markup {
  const usage = usageOf(volume);
  const space = usage && `${formatSize(usage.free)} free of ${formatSize(usage.size)}`;
  const detail = joinParts([...volumeMarks(volume), volume.target ?? space], ', ');
  return markup`<b>${volumeTitle(volume)}</b> <span class="muted">${detail}</span>`;
}

function diskRow(disk: Disk, host: Host, context: Context): Markup {
  const seers = context.hostsByLun.get(lunOf(disk) ?? '')?.size ?? 0;
  const marks = [...diskMarks(disk), ...(seers > 1 ? [`shared by ${seers} hosts`] : [])];
  const spaces = host.spacesOn(disk).map(diskTitle).join(', ');
  const notes = [spaces && `Holds part of ${spaces}.`, disk.systemReason && `${disk.systemReason}.`];
  return part(disk, host, context, { marks, notes, map: diskMap(disk, context) });
}

function goneRow({ disk, lastSeen }: GoneDisk, host: Host, context: Context): Markup {
  const letters = disk.volumes.map((volume) => volumeTitle(volume)).join(', ');
  const map = markup`<p class="map blank">${joinParts([letters, `Last seen ${formatTime(lastSeen)}`], ' · ')}</p>`;
  return part(disk, host, context, { marks: ['gone'], notes: [], map });
}

interface Part {
  marks: string[];
  notes: (string | null)[];
  map: Markup;
}

function part(disk: Disk, host: Host, context: Context, { marks, notes, map }: Part): Markup {
  const facts = joinParts([disk.size !== null && formatSize(disk.size), tableName(disk)], ' · ');
  const lines = [...notes, context.needsAttention(disk) && `In ${host.name}: ${placeOf(disk, host.snapshot)}`];
  const words = keywords([...diskKeywords(disk), ...disk.volumes.flatMap(volumeKeywords)]);
  return markup`<div id="${context.anchorOf(host, disk)}" class="part"${words}>
<div class="about"><h4>${diskTitle(disk)} <span class="muted">${facts}</span></h4>
<p>${shortDiskName(disk)}</p> <p>${marks.map((mark) => badge(mark))}</p>
${lines.map((line) => line && markup`<p class="muted">${withOptions(line)}</p> `)}</div>
<div>${map}</div></div>\n`;
}

function diskMap(disk: Disk, context: Context): Markup {
  const segments = segmentsOf(disk);
  if (segments.length === 0) {
    const letters = disk.volumes.map((volume) => volumeTitle(volume)).join(', ');
    const reason = disk.hasMedia === false ? 'No media' : disk.partitionStyle ? 'No volume' : 'The layout is not known';
    return markup`<p class="map blank">${joinParts([letters, reason], ' · ')}</p>`;
  }
  const drawn = segments.reduce((total, segment) => total + segment.size, 0) || 1;
  const boxes = segments.map((segment) => box(segment, segment.size / drawn, context));
  const captions = segments
    .filter((segment) => segment.size / drawn < ROOMY_SHARE)
    .map((segment) => markup`<li><span class="swatch ${segment.kind}"></span>${caption(segment)}</li> `);
  const legend = captions.length > 0 && markup`<ul class="legend" aria-hidden="true">${captions}</ul>`;
  return markup`<ol class="map">${boxes}</ol>${legend}`;
}

function factsOf({ size, volume }: Segment): string {
  const fileSystem = joinParts([formatSize(size), volume?.fileSystem]);
  // The piece of a spanned volume is smaller than the free space beside it would suggest.
  const volumeSize = volume?.size ?? 0;
  const whole = volumeSize > size && `part of ${formatSize(volumeSize)}`;
  const marks = volume ? [...volumeMarks(volume), isUnprotected(volume) && 'unprotected'] : [];
  return joinParts([fileSystem, whole, ...marks], ', ');
}

function caption(segment: Segment): string {
  const usage = segment.volume && usageOf(segment.volume);
  const used = segment.kind !== 'system' && usage && `${formatPercent(usage.fraction)} used`;
  return joinParts([`${segment.title} ${formatSize(segment.size)}`, used], ', ');
}

function box(segment: Segment, share: number, context: Context): Content {
  const { kind, title, volume } = segment;
  const usage = volume && usageOf(volume);
  const space = usage && `${formatPercent(usage.fraction)} used, ${formatSize(usage.free)} free`;
  const tone = volume && spaceSeverity(volume, context.lowSpace);
  const fill = usage && markup`<span class="fill ${tone}" style="width:${percentWidth(usage.fraction)}"></span>`;
  const lines = [factsOf(segment), space].flatMap((line) => (line ? markup`<span>${line}</span> ` : []));
  const tooltip = joinParts([title, factsOf(segment), space], ' · ');
  return markup`<li class="segment ${kind}" style="flex-grow:${(share * 1000).toFixed(3)}" title="${tooltip}">${fill}<div><b>${title}</b> ${lines}</div></li>`;
}
