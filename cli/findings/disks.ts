import { isSameDisk, type Disk } from '../../lib';
import { diskSubject, healthSummary, placeOf } from '../inventory/describe';
import type { GoneDisk } from '../inventory/history';
import type { Host } from '../inventory/host';
import { lunOf } from '../inventory/totals';
import { formatSize, formatTime, joinParts } from '../inventory/wording';
import type { Finding } from './finding';

export function aboutDisk(host: Host, disk: Disk, ...parts: (string | null)[]): Pick<Finding, 'disk' | 'detail'> {
  return { disk, detail: joinParts([...parts, placeOf(disk, host.snapshot)], '; ') };
}

export function healthFinding(host: Host, disk: Disk): Finding | null {
  if (!disk.health || disk.health.status === 'ok') return null;
  const { status, reasons, mediaErrors, uncorrectableErrors, pendingSectors, reallocatedSectors } = disk.health;
  const damage = (mediaErrors ?? 0) + (uncorrectableErrors ?? 0) + (pendingSectors ?? 0) + (reallocatedSectors ?? 0);
  // Any damage outweighs any wear, which stops at 255%.
  const badness = damage + (disk.health.percentUsed ?? 0) / 256;
  // An older snapshot has no reasons, so its figures must speak.
  const evidence = reasons?.length ? reasons : [healthSummary(disk)];
  if (status === 'failing') {
    const about = aboutDisk(host, disk, 'Back it up and replace it', ...evidence);
    return { hosts: [host], severity: 'critical', kind: 'Disk failing', badness, ...about };
  }
  const report = reasons?.length ? null : `The disk reports ${status === 'warning' ? 'a warning' : `"${status}"`}`;
  const about = aboutDisk(host, disk, report, ...evidence);
  return { hosts: [host], severity: 'warning', kind: 'Health warning', badness, ...about };
}

/** Without MPIO each path to a LUN is a disk, and Windows keeps all but one offline. */
export function onlinePathOf({ snapshot }: Host, disk: Disk): Disk | undefined {
  return disk.isOffline ? snapshot.disks.find((other) => !other.isOffline && isSameDisk(disk, other)) : disk;
}

/** A second path to a LUN is offline by design, and so is a cluster's disk on every node but its owner. */
export function offlineFinding(host: Host, disk: Disk, onlineLuns: Set<string | null>): Finding | null {
  const hasData = disk.volumes.length > 0 || disk.partitions.some(({ kind }) => kind !== 'reserved');
  if (!disk.isOffline || !hasData || disk.isClustered) return null;
  const lun = lunOf(disk);
  if (onlinePathOf(host, disk) || (lun && onlineLuns.has(lun))) return null;
  const about = aboutDisk(host, disk, 'Its data cannot be reached');
  return { hosts: [host], severity: 'warning', kind: 'Disk offline', badness: disk.size ?? 0, ...about };
}

/** Where a new disk has come in its place, somebody knows already. */
export function goneFinding(host: Host, { disk, lastSeen, successor }: GoneDisk): Finding {
  const size = disk.size === null ? null : formatSize(disk.size);
  const about = aboutDisk(
    host,
    disk,
    `Last seen ${formatTime(lastSeen)}`,
    successor && `${diskSubject(successor)} is new`,
    size,
  );
  return { hosts: [host], severity: successor ? 'warning' : 'critical', kind: 'Disk gone', ...about };
}
