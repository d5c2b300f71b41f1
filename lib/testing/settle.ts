// Brings the fields that follow from others into line, so that a disk or volume is one that a scan could give. What a
// scan gave comes out as it went in.
import type { Disk, Volume } from '../../types/storage';
import { devicePathOf } from '../model/disk';
import { compareMountPoints, sortKeyOf } from '../model/mount-points';
import { compareText, withBackslash } from '../model/names';
import { placeVolumes } from './place';
import { NO_CONTENTS, NO_FILE_SYSTEM } from './view';

const NO_MEDIUM = {
  size: null,
  logicalSectorSize: null,
  physicalSectorSize: null,
  isReadOnly: null,
  partitionStyle: null,
  tableId: null,
} satisfies Partial<Disk>;

export function numberInPath(path: string | null | undefined): number | undefined {
  const digits = /(?:PhysicalDrive|CdRom)(\d+)$/i.exec(path ?? '')?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export const compareVolumes = (a: Volume, b: Volume): number => compareText(sortKeyOf(a), sortKeyOf(b));

export function settleVolume(given: Volume): Volume {
  const mountPoints = given.mountPoints.map((path) => withBackslash(path.replace(/^[a-z]:/, (it) => it.toUpperCase())));
  const volume = { ...given, mountPoints: mountPoints.sort(compareMountPoints) };
  if (volume.isOffline) volume.state = 'unknown';
  if (volume.state !== 'ready') Object.assign(volume, NO_CONTENTS);
  if (volume.free !== null) volume.free = volume.size === null ? null : Math.min(volume.free, volume.size);
  return volume;
}

/** The drive stays, and so does its first volume, with its letter. */
function withoutMedium(disk: Disk): Disk {
  const [slot] = disk.volumes;
  const emptied = slot?.state === 'no-media' ? slot : slot && { ...slot, ...NO_FILE_SYSTEM };
  const volumes: Volume[] = emptied ? [{ ...emptied, state: 'no-media', extents: [] }] : [];
  return { ...disk, ...NO_MEDIUM, partitions: [], unallocated: [], volumes };
}

export function settleDisk(given: Disk): Disk {
  const disk = given.hasMedia === false ? withoutMedium(given) : placeVolumes(given, numberInPath(given.path));
  const hasRole = disk.systemRoles.length > 0;
  const volumes = disk.volumes.map(settleVolume).sort(compareVolumes);
  if (disk.kind === 'optical' && disk.number !== null)
    for (const volume of volumes) volume.device = `\\Device\\CdRom${disk.number}`;
  return {
    ...disk,
    path: devicePathOf(disk),
    isRemovable: disk.virtual || disk.san ? false : disk.isRemovable,
    isSystem: disk.isSystem || hasRole,
    systemReason: disk.isSystem && !hasRole ? (disk.systemReason ?? 'The system might use it') : null,
    volumes,
    partitions: disk.partitions.map((partition) => ({
      ...partition,
      volumes: volumes.filter(({ path }) => partition.volumes.some((inside) => inside.path === path)),
    })),
  };
}
