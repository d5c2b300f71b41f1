import type { Disk } from '../../lib';
import { hasNoDisks, isClosed, isSilent } from '../findings/unread';
import type { Host } from '../inventory/host';
import { holdsData, lunOf } from '../inventory/totals';
import { formatCount, joinParts, plural } from '../inventory/wording';

/** Something that was not looked at, so that no finding could come of it. */
export interface BlindSpot {
  /** For a badge. */
  label: string;
  /** For the verdict's tile. */
  brief: string;
  /** What it is, and how to look. */
  explanation: string;
}

export function blindSpotsOf(hosts: Host[]): BlindSpot[] {
  return [filtered, withoutDisks, withoutHealth, withoutSpace].flatMap((find) => find(hosts) ?? []);
}

function filtered(hosts: Host[]): BlindSpot | null {
  const filters = hosts.map(({ snapshot }) => snapshot.filter?.join(' ')).filter(Boolean);
  if (filters.length === 0) return null;
  const where = hosts.length > 1 ? ` on ${formatCount(filters.length)} of ${plural(hosts.length, 'host')}` : '';
  const explanation = `The filter ${[...new Set(filters)].join(' or ')} left out disks or volumes${where}.`;
  return { label: 'Filtered', brief: 'filtered', explanation };
}

function withoutDisks(hosts: Host[]): BlindSpot | null {
  const empty = hosts.filter((host) => hasNoDisks(host) && !host.snapshot.filter);
  if (empty.length === 0) return null;
  return {
    label: 'No disks',
    brief: 'no disks',
    explanation: `No disk is listed for ${plural(empty.length, 'host')}.`,
  };
}

/** Counts as the totals do, except that the health of a Storage Space is that of the disks under it. */
function withoutHealth(hosts: Host[]): BlindSpot | null {
  const disks = new Map<string | Disk, Disk>();
  for (const { snapshot, spacesOn } of hosts) {
    const spacesWithMembers = snapshot.disks.flatMap(spacesOn);
    for (const disk of snapshot.disks.filter((each) => holdsData(each) && !spacesWithMembers.includes(each))) {
      const key = lunOf(disk) ?? disk;
      if (!disks.get(key)?.health) disks.set(key, disk);
    }
  }
  const unknown = [...disks.values()].filter((disk) => !disk.health);
  if (unknown.length === 0) return null;
  const pools = [...disks.values()].some((disk) => disk.memberOf) ? ', counting a pool by its members' : '';
  const hasSpace = unknown.some((disk) => disk.virtual?.kind === 'storage-spaces');
  const sentences = [
    `No health figures for ${formatCount(unknown.length)} of ${plural(disks.size, 'disk')}${pools}.`,
    `Scan with --health${hasSpace ? ', and with --pooled for the disks under a Storage Space' : ''}.`,
    "Virtual, RAID, SAN and USB disks often give none even then: use their maker's tool.",
  ];
  const brief = `no health for ${plural(unknown.length, 'disk')}`;
  return { label: 'Health unknown', brief, explanation: sentences.join(' ') };
}

function withoutSpace(hosts: Host[]): BlindSpot | null {
  const closed = hosts.flatMap(({ snapshot }) => snapshot.volumes.filter(isClosed)).length;
  const silent = hosts.flatMap((host) => host.snapshot.volumes.filter((volume) => isSilent(host, volume))).length;
  if (closed + silent === 0) return null;
  const counts = [
    closed > 0 && plural(closed, 'locked or offline volume'),
    silent > 0 && `${plural(silent, 'volume')} that gave none`,
  ];
  return {
    label: 'Space unknown',
    brief: `${plural(closed + silent, 'volume')} closed`,
    explanation: `No free space is known for ${joinParts(counts, ' and ')}.`,
  };
}
