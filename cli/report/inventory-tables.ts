import type { Disk, Volume } from '../../lib';
import {
  busName,
  diskTitle,
  featureNames,
  healthSummary,
  lifeSummary,
  mountName,
  partitionTitle,
  wordFor,
  wwnOf,
} from '../inventory/describe';
import { isUnprotected, volumeMarks } from '../inventory/marks';
import type { Finding } from '../findings/finding';
import { failureKind } from '../findings/scans';
import { holdsFiles, spaceSeverity } from '../inventory/space';
import type { Host } from '../inventory/host';
import { formatCount, formatTime, joinParts, plural } from '../inventory/wording';
import { totalsOf, usageOf, type Totals } from '../inventory/totals';
import { blindSpotsOf } from './blind-spots';
import type { Context } from './context';
import { markup, type Content } from './markup';
import { sizeColumn, tableSection, type Column } from './table';
import { diskKeywords, hostKeywords, volumeKeywords, type Keyword } from './keywords';
import { badge, hostLink, meter } from './widgets';

const HEALTH = {
  ok: { rank: 0, badge: badge('Healthy', 'good') },
  warning: { rank: 1, badge: badge('Warning', 'warning') },
  failing: { rank: 2, badge: badge('Failing', 'critical') },
};

/** One machine needs no column that says which. */
function hostColumn(context: Context): Column<{ host: Host; disk?: Disk }>[] {
  return context.hosts.length > 1 ? [{ heading: 'Host', cell: ({ host, disk }) => hostLink(host, context, disk) }] : [];
}

function hostStatus(host: Host, findings: Finding[]): Content {
  if (host.failure) return badge(failureKind(host.failure), 'critical');
  // The most urgent comes first.
  const issues = findings[0] && badge(plural(findings.length, 'issue'), findings[0].severity);
  const blindSpots = blindSpotsOf([host]).map(({ label }) => badge(label));
  return issues || blindSpots.length > 0 ? [issues, blindSpots] : badge('OK', 'good');
}

/** Says why a table has more rows than the tiles count. */
function beyondTotals(rows: number, counted: number, others: string): Content {
  return (
    rows > counted &&
    markup`<p class="intro">The totals count ${formatCount(counted)} of these, and leave out ${others}.</p>`
  );
}

export function hostsSection(context: Context): Content {
  if (context.hosts.length < 2) return null;
  const findingsByHost = new Map(context.hosts.map((host): [Host, Finding[]] => [host, []]));
  for (const finding of context.findings) finding.hosts.forEach((host) => findingsByHost.get(host)?.push(finding));
  const rows = [...findingsByHost].map(([host, findings]) => ({
    host,
    findings,
    totals: host.failure ? null : totalsOf([host]),
  }));
  const columns: Column<{ host: Host; findings: Finding[]; totals: Totals | null }>[] = [
    ...hostColumn(context),
    {
      heading: 'Status',
      cell: ({ host, findings }) => hostStatus(host, findings),
      rank: ({ findings }) => findings.reduce((rank, { severity }) => rank + (severity === 'critical' ? 1000 : 1), 0),
    },
    { heading: 'Disks', cell: ({ totals }) => totals?.disks, className: 'number', isLabelled: true },
    sizeColumn('Capacity', ({ totals }) => totals?.capacity),
    sizeColumn('Free', ({ totals }) => totals?.usage?.free),
    {
      heading: 'Used',
      cell: ({ totals }) => totals?.usage && meter(totals.usage, null),
      rank: ({ totals }) => totals?.usage?.fraction,
    },
    { heading: 'As of', cell: ({ host }) => formatTime(host.snapshot.takenAt), className: 'nowrap' },
  ];
  return tableSection('hosts', 'Hosts', columns, rows, { keywordsOf: ({ host }) => hostKeywords(host) });
}

function volumePlace(host: Host, volume: Volume): Content {
  if (volume.mountPoints.length > 0) return volume.mountPoints.map(mountName).join(', ');
  const partition = host.partitionOf(volume);
  const text = partition && partition.kind !== 'data' ? partitionTitle(partition) : 'No letter';
  return markup`<span class="muted">${text}</span>`;
}

function fileSystemOf(volume: Volume): Content {
  const features = featureNames(volume).join(', ');
  return features ? markup`<span title="${features}">${volume.fileSystem}</span>` : volume.fileSystem;
}

function bitLockerOf(volume: Volume): Content {
  if (!holdsFiles(volume) && !volume.bitLocker) return null;
  if (!volume.bitLocker) return markup`<span class="muted">BitLocker not read</span>`;
  return markup`<span>BitLocker ${volume.bitLocker}</span> ${isUnprotected(volume) && badge('unprotected', 'warning')}`;
}

export function volumesSection(context: Context): Content {
  const rows = context.hosts.flatMap((host) => host.snapshot.volumes.map((volume) => ({ host, volume })));
  const columns: Column<{ host: Host; volume: Volume }>[] = [
    ...hostColumn(context),
    { heading: 'Volume', className: 'text', cell: ({ host, volume }) => volumePlace(host, volume) },
    {
      heading: 'Label',
      className: 'text',
      cell: ({ volume }) => [volume.label, ' ', volumeMarks({ ...volume, bitLocker: null }).map((mark) => badge(mark))],
    },
    { heading: 'File system', cell: ({ volume }) => fileSystemOf(volume) },
    {
      heading: 'On',
      className: 'text',
      cell: ({ host, volume }) => volume.target ?? host.disksOf(volume).map(diskTitle).join(', '),
    },
    sizeColumn('Size', ({ volume }) => volume.size),
    sizeColumn('Free', ({ volume }) => volume.free),
    {
      heading: 'Used',
      cell: ({ volume }) => {
        const usage = usageOf(volume);
        return usage && meter(usage, spaceSeverity(volume, context.lowSpace));
      },
      rank: ({ volume }) => usageOf(volume)?.fraction,
    },
    { heading: 'Encryption', cell: ({ volume }) => bitLockerOf(volume) },
  ];
  const others = 'drives with no disk, discs, empty slots and further views of a shared disk';
  const intro = beyondTotals(rows.length, context.totals.volumes, others);
  const keywordsOf = ({ host, volume }: (typeof rows)[number]): Keyword[] => [
    ...hostKeywords(host),
    ...(volume.mountPoints.length > 1 ? volumeKeywords(volume) : []),
  ];
  return rows.length > 0 && tableSection('volumes', 'Volumes', columns, rows, { intro, keywordsOf });
}

function healthOf({ health }: Disk): (typeof HEALTH)['ok'] | null {
  return health && wordFor(HEALTH, health.status, { ...HEALTH.warning, badge: badge(health.status, 'warning') });
}

function detailsOf(disk: Disk): string {
  const { usb, canTrim, location } = disk;
  const wwn = wwnOf(disk);
  const link = usb?.speed && `${formatCount(usb.speed)} Mbit/s`;
  return joinParts(
    [link || null, canTrim !== null && (canTrim ? 'TRIM' : 'no TRIM'), wwn && `WWN ${wwn}`, location],
    ', ',
  );
}

export function disksSection(context: Context): Content {
  const rows = context.hosts.flatMap((host) => host.snapshot.disks.map((disk) => ({ host, disk })));
  const health: Column<{ disk: Disk }> = {
    heading: 'Health',
    className: 'text',
    cell: ({ disk }) =>
      disk.health &&
      markup`${healthOf(disk)?.badge}${disk.health.reasons?.map((reason) => `${reason}. `)}<span class="muted">${healthSummary(disk)} <small>${lifeSummary(disk)}</small></span>`,
    rank: ({ disk }) => healthOf(disk)?.rank,
  };
  const columns: Column<{ host: Host; disk: Disk }>[] = [
    ...hostColumn(context),
    { heading: 'Disk', cell: ({ disk }) => diskTitle(disk), className: 'nowrap' },
    {
      heading: 'Name',
      className: 'text',
      cell: ({ disk }) => markup`${disk.name} <small class="muted">${detailsOf(disk)}</small>`,
    },
    { heading: 'Serial', cell: ({ disk }) => disk.serial && markup`<code>${disk.serial}</code>`, isLabelled: true },
    { heading: 'Bus', cell: ({ disk }) => busName(disk), className: 'nowrap' },
    sizeColumn('Size', ({ disk }) => disk.size),
    {
      heading: 'Firmware',
      cell: ({ disk }) => disk.firmware && markup`<code>${disk.firmware}</code>`,
      isLabelled: true,
    },
    ...(rows.some(({ disk }) => disk.health) ? [health] : []),
  ];
  const others = 'optical drives, empty slots, the members of a pool and further views of a shared disk';
  const intro = beyondTotals(rows.length, context.totals.disks, others);
  const keywordsOf = ({ host, disk }: (typeof rows)[number]): Keyword[] => [
    ...hostKeywords(host),
    ...diskKeywords(disk),
  ];
  return rows.length > 0 && tableSection('disks', 'Drive inventory', columns, rows, { intro, keywordsOf });
}
