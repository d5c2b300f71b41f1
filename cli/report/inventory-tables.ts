import type { Disk, Volume } from '../../lib';
import { BUS_NAMES, diskTitle, healthSummary, mountName, partitionTitle, volumeMarks } from '../inventory/describe';
import { spaceSeverity, type Finding } from '../inventory/findings';
import type { Host } from '../inventory/host';
import { formatTime, plural } from '../inventory/wording';
import { totalsOf, usageOf, type Totals } from '../inventory/totals';
import type { Context } from './context';
import { markup, type Content, type Markup } from './markup';
import { sizeColumn, tableSection, type Column } from './table';
import { badge, hostLink, meter } from './widgets';

const HEALTH = {
  ok: { rank: 0, badge: badge('Healthy', 'good') },
  warning: { rank: 1, badge: badge('Warning', 'warning') },
  failing: { rank: 2, badge: badge('Failing', 'critical') },
};

/** One machine needs no column that says which. */
function hostColumn(context: Context): Column<{ host: Host }>[] {
  return context.hosts.length > 1 ? [{ heading: 'Host', cell: ({ host }) => hostLink(host, context) }] : [];
}

function hostStatus(host: Host, findings: Finding[]): Markup {
  if (host.failure) return badge('Unreachable', 'critical');
  // The most urgent comes first.
  return findings[0] ? badge(plural(findings.length, 'issue'), findings[0].severity) : badge('OK', 'good');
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
    { heading: 'Disks', cell: ({ totals }) => totals?.disks, className: 'number' },
    sizeColumn('Capacity', ({ totals }) => totals?.capacity),
    sizeColumn('Free', ({ totals }) => totals?.usage?.free),
    {
      heading: 'Used',
      cell: ({ totals }) => totals?.usage && meter(totals.usage, null),
      rank: ({ totals }) => totals?.usage?.fraction,
    },
    { heading: 'As of', cell: ({ host }) => formatTime(host.snapshot.takenAt), className: 'nowrap' },
  ];
  return tableSection('hosts', 'Hosts', columns, rows);
}

function volumePlace(host: Host, volume: Volume): Content {
  if (volume.mountPoints.length > 0) return volume.mountPoints.map(mountName).join(', ');
  const partition = host.partitionOf(volume);
  const text = partition && partition.kind !== 'data' ? partitionTitle(partition) : 'No letter';
  return markup`<span class="muted">${text}</span>`;
}

export function volumesSection(context: Context): Content {
  const rows = context.hosts.flatMap((host) => host.snapshot.volumes.map((volume) => ({ host, volume })));
  const columns: Column<{ host: Host; volume: Volume }>[] = [
    ...hostColumn(context),
    { heading: 'Volume', cell: ({ host, volume }) => volumePlace(host, volume) },
    { heading: 'Label', cell: ({ volume }) => [volume.label, ' ', volumeMarks(volume).map((mark) => badge(mark))] },
    { heading: 'File system', cell: ({ volume }) => volume.fileSystem },
    { heading: 'On', cell: ({ host, volume }) => volume.target ?? host.disksOf(volume).map(diskTitle).join(', ') },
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
  ];
  return rows.length > 0 && tableSection('volumes', 'Volumes', columns, rows);
}

export function disksSection(context: Context): Content {
  const rows = context.hosts.flatMap((host) => host.snapshot.disks.map((disk) => ({ host, disk })));
  const health: Column<{ disk: Disk }> = {
    heading: 'Health',
    cell: ({ disk }) =>
      disk.health && markup`${HEALTH[disk.health.status].badge}<span class="muted">${healthSummary(disk)}</span>`,
    rank: ({ disk }) => disk.health && HEALTH[disk.health.status].rank,
  };
  const columns: Column<{ host: Host; disk: Disk }>[] = [
    ...hostColumn(context),
    { heading: 'Disk', cell: ({ disk }) => diskTitle(disk), className: 'nowrap' },
    { heading: 'Name', cell: ({ disk }) => disk.name },
    { heading: 'Serial', cell: ({ disk }) => disk.serial && markup`<code>${disk.serial}</code>` },
    { heading: 'Bus', cell: ({ disk }) => BUS_NAMES[disk.bus], className: 'nowrap' },
    sizeColumn('Size', ({ disk }) => disk.size),
    ...(rows.some(({ disk }) => disk.health) ? [health] : []),
  ];
  return rows.length > 0 && tableSection('disks', 'Drive inventory', columns, rows);
}
