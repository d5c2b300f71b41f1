// What was not looked at, though no call failed. The page lists all of it; `check` counts what it was asked to read.
import type { Bus, Disk, Snapshot, Volume } from '../../lib';
import { hasDetails } from '../inventory/describe';
import type { Host } from '../inventory/host';
import { canFill } from '../inventory/space';
import { holdsData, isFixed, lunOf, sharedVolumeKey } from '../inventory/totals';
import { aboutDisk } from './disks';
import type { Finding } from './finding';

/** What a command line wants to know. */
export interface Asked {
  health: boolean;
  /** The other scanning options, where snapshots may have been taken without them. */
  options: ScanOption[];
  /** As in `Snapshot.filter`. */
  filter: string[];
}

export type ScanOption = keyof typeof WAS_READ;
export type Listing = Pick<Snapshot, 'disks' | 'volumes'>;

/** A snapshot does not say which options it was taken with, but their facts show it. */
export const WAS_READ = {
  health: ({ disks }) => disks.some((disk) => disk.health),
  pooled: ({ disks }) => disks.some((disk) => disk.memberOf),
  network: ({ volumes }) => volumes.some(({ kind, state }) => kind === 'network' && state !== 'unknown'),
  details: hasDetails,
} satisfies Record<string, (listing: Listing) => boolean>;

/** Whether the machine has anything for the option to read. */
const APPLIES: Partial<Record<ScanOption, (snapshot: Snapshot) => boolean>> = {
  pooled: ({ disks, filter }) => !filter && disks.some((disk) => disk.virtual?.kind === 'storage-spaces'),
  network: ({ volumes }) => volumes.some((volume) => volume.kind === 'network'),
  details: ({ disks }) => disks.some(holdsData),
};

/** Disks on these answer none of the scan's health queries, as a rule. */
const BUSES_WITHOUT_HEALTH: Bus[] = ['usb', '1394', 'sd', 'mmc', 'ufs', 'scm', 'virtual', 'file-backed'];

export function hasNoDisks({ failure, snapshot }: Host): boolean {
  return !failure && !snapshot.disks.some(holdsData);
}

/** A call that failed is a problem, but these states are ordinary. */
export function isClosed(volume: Volume): boolean {
  return volume.free === null && (volume.state === 'locked' || volume.isOffline === true);
}

/** A volume in use whose space is unknown, though no state and no failed call says why. */
export function isSilent(host: Host, volume: Volume): boolean {
  const isExplained = isClosed(volume) || volume.state === 'unrecognized' || volume.problems.length > 0;
  return volume.free === null && !isExplained && volume.mountPoints.length > 0 && host.disksOf(volume).some(isFixed);
}

/** A RAID volume is not excused: real disks lie under it, and "ok" would speak for them. */
function shouldHaveHealth(disk: Disk): boolean {
  const { usb, san, virtual, hasRemovableMedia, bus } = disk;
  return holdsData(disk) && !(usb || san || virtual || hasRemovableMedia) && !BUSES_WITHOUT_HEALTH.includes(bus);
}

export function unreadFindings(hosts: Host[], asked: Asked): Finding[] {
  // One host that can read a shared LUN speaks for all.
  const readElsewhere = new Set(
    hosts.flatMap((host) => [
      ...host.snapshot.disks.flatMap((disk) => (disk.health && lunOf(disk)) ?? []),
      ...host.snapshot.volumes.flatMap((volume) => (volume.free === null ? null : sharedVolumeKey(host, volume)) ?? []),
    ]),
  );
  const isAllEmpty = hosts.every(hasNoDisks);
  return hosts.flatMap((host) => {
    const { disks, volumes, filter = [] } = host.snapshot;
    const found: Pick<Finding, 'kind' | 'detail' | 'disk' | 'volume'>[] = [];
    // In a fleet, a filter need not find something on every host.
    if (hasNoDisks(host) && (isAllEmpty || filter.length === 0)) {
      const detail = filter.length > 0 ? `No disk passes the filter ${filter.join(' ')}` : 'No disk is listed';
      found.push({ kind: 'No disks', detail });
    }
    const saved = filter.filter((option) => !asked.filter.includes(option));
    if (saved.length > 0) found.push({ kind: 'Filtered', detail: `It was saved with the filter ${saved.join(' ')}` });
    for (const option of asked.options) {
      if (!APPLIES[option]?.(host.snapshot) || WAS_READ[option](host.snapshot)) continue;
      found.push({ kind: 'Not fully read', detail: `The snapshot has nothing of --${option}` });
    }
    for (const disk of asked.health ? disks.filter(shouldHaveHealth) : []) {
      if (disk.health || readElsewhere.has(lunOf(disk) ?? '')) continue;
      found.push({ kind: 'Health unknown', ...aboutDisk(host, disk, 'The scan has no health figures for it') });
    }
    for (const volume of volumes.filter((each) => (isClosed(each) || isSilent(host, each)) && canFill(each))) {
      const isExplained = host.disksOf(volume).some((disk) => disk.isOffline || disk.isClustered);
      if (isExplained || readElsewhere.has(sharedVolumeKey(host, volume) ?? '')) continue;
      const detail = isClosed(volume)
        ? `It is ${volume.isOffline ? 'offline' : 'locked'}`
        : 'It does not tell its space';
      found.push({ kind: 'Space unknown', volume, detail });
    }
    return found.map((each): Finding => ({ hosts: [host], severity: 'unknown', ...each }));
  });
}
