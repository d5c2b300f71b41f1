import type { Bus, Disk, Volume } from '../../lib';
import { wwnOf } from './describe';
import type { Host } from './host';

/** Windows calls a disk in a hot-swap bay removable, though nobody carries it about. */
const BAY_BUSES: Bus[] = ['ata', 'sata', 'sas', 'scsi', 'raid', 'nvme'];

export interface Usage {
  size: number;
  used: number;
  free: number;
  /** Used, from 0 to 1. */
  fraction: number;
}

export interface Totals {
  disks: number;
  capacity: number;
  unallocated: number;
  /** SAN LUNs that more than one host sees. */
  sharedLuns: number;
  volumes: number;
  /** Those of `volumes` that told their space. */
  measuredVolumes: number;
  /** Of the measured volumes. */
  usage: Usage | null;
}

export function usageOf({ size, free }: Pick<Volume, 'size' | 'free'>): Usage | null {
  if (!size || free === null) return null;
  const used = Math.max(0, size - free);
  return { size, used, free, fraction: used / size };
}

/** Names a disk that several hosts may see, or one host over several paths. */
export function lunOf(disk: Disk): string | null {
  const { san, isClustered, bus, virtual, serial, size, tableId, instanceId } = disk;
  const isShared = san !== null || isClustered === true;
  const wwn = isShared || (bus === 'sas' && !virtual) ? wwnOf(disk) : null;
  if (isFilledIn(wwn)) return wwn.toLowerCase();
  // The serial can be the whole array's, and a copy of a LUN has its table id.
  return isShared && isFilledIn(serial) ? JSON.stringify([serial, size, tableId ?? instanceId]) : null;
}

/** Zeroes are a driver's blank, and name nothing. */
function isFilledIn(id: string | null): id is string {
  return /[^0]/.test(id ?? '');
}

/** Names a volume on a SAN LUN across hosts, by where it starts: hosts give it different letters and disk numbers. */
export function sharedVolumeKey(host: Host, volume: Volume): string | null {
  const places = host.disksOf(volume).flatMap((disk) => {
    const lun = lunOf(disk);
    return lun ? [`${lun}@${volume.extents.find((extent) => extent.disk === disk.number)?.offset}`] : [];
  });
  return places.sort()[0] ?? null;
}

/** The hosts that see each LUN. */
export function hostsByLun(hosts: Host[]): Map<string, Set<Host>> {
  const seers = new Map<string, Set<Host>>();
  for (const host of hosts) {
    for (const lun of host.snapshot.disks.map(lunOf)) {
      if (lun) seers.set(lun, (seers.get(lun) ?? new Set<Host>()).add(host));
    }
  }
  return seers;
}

/**
 * Counts each disk and each volume on a disk once. Subst letters, shares, discs and empty slots add nothing, and a pool
 * counts by its Spaces, so listing its members changes no total.
 */
export function totalsOf(hosts: Host[]): Totals {
  const disks = new Map<string | Disk, Disk>();
  const volumes = new Map<string | Volume, Volume>();
  // Of several views of one LUN, one that could read it counts: a passive cluster node often cannot.
  for (const host of hosts) {
    for (const disk of host.snapshot.disks.filter((each) => holdsData(each) && host.spacesOn(each).length === 0)) {
      const key = lunOf(disk) ?? disk;
      const known = disks.get(key);
      if (!known || knowledgeOf(disk) > knowledgeOf(known)) disks.set(key, disk);
    }
    for (const volume of host.snapshot.volumes.filter((each) => host.disksOf(each).some(holdsData))) {
      const key = sharedVolumeKey(host, volume) ?? volume;
      if (!volumes.get(key)?.size) volumes.set(key, volume);
    }
  }
  const usages = [...volumes.values()].flatMap((volume) => usageOf(volume) ?? []);
  return {
    disks: disks.size,
    capacity: sum(disks.values(), (disk) => disk.size ?? 0),
    unallocated: sum(disks.values(), (disk) => sum(disk.unallocated, (gap) => gap.size)),
    sharedLuns: sum(hostsByLun(hosts).values(), (seers) => (seers.size > 1 ? 1 : 0)),
    volumes: volumes.size,
    measuredVolumes: usages.length,
    usage: usageOf({ size: sum(usages, (usage) => usage.size), free: sum(usages, (usage) => usage.free) }),
  };
}

export function holdsData(disk: Disk): boolean {
  return disk.kind === 'disk' && disk.hasMedia !== false;
}

/** Not a stick, a card or any other disk that people take away. */
export function isFixed(disk: Disk): boolean {
  const isInBay = !disk.hasRemovableMedia && BAY_BUSES.includes(disk.bus);
  return holdsData(disk) && (!disk.isRemovable || isInBay) && !disk.usb && disk.bus !== 'usb';
}

function knowledgeOf(disk: Disk): number {
  return Number(disk.size !== null) + Number(disk.partitions.length > 0);
}

function sum<T>(items: Iterable<T>, amountOf: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += amountOf(item);
  return total;
}
