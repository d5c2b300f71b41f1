// The short words beside a name, in a tree's status column and on the report's badges.
import type { Disk, Volume } from '../../lib';
import { busName, wordFor } from './describe';
import { holdsFiles } from './space';

const KIND_MARKS: Record<Volume['kind'], string> = {
  fixed: '',
  removable: '',
  optical: '',
  network: 'network',
  subst: 'subst',
  ram: 'RAM disk',
  unknown: '',
};

const STATE_MARKS: Record<Volume['state'], string> = {
  ready: '',
  'no-media': 'no media',
  unrecognized: 'no known file system',
  locked: 'locked',
  unknown: '',
};

export function diskMarks(disk: Disk): string[] {
  const marks = [
    disk.isSystem && (disk.systemRoles.length > 0 ? 'system' : 'maybe system'),
    busName(disk),
    disk.usb && 'USB',
    disk.san && 'SAN',
    disk.san?.isMultipath && 'multipath',
    disk.virtual && 'virtual',
    disk.memberOf && 'pool member',
    disk.isClustered && 'clustered',
    disk.isSsd && 'SSD',
    disk.isRemovable && 'removable',
    disk.isOffline && 'offline',
    disk.isHidden && 'hidden',
    disk.isReadOnly && disk.kind === 'disk' && 'read-only',
    disk.hasMedia === false && 'no media',
    disk.partitionStyle === 'uninitialized' && 'not initialized',
    disk.health && wordFor({ ok: '', failing: 'failing' }, disk.health.status, `health ${disk.health.status}`),
    disk.problems.length > 0 && 'problem',
  ];
  return [...new Set(marks.filter((mark): mark is string => Boolean(mark)))];
}

export function volumeMarks(volume: Volume): string[] {
  const diskCount = new Set(volume.extents.map((extent) => extent.disk)).size;
  const marks = [
    wordFor(KIND_MARKS, volume.kind, volume.kind),
    wordFor(STATE_MARKS, volume.state, volume.state),
    volume.isOffline && 'offline',
    volume.bitLocker &&
      wordFor({ off: '', on: 'BitLocker', locked: 'locked' }, volume.bitLocker, `BitLocker ${volume.bitLocker}`),
    volume.isDevDrive && 'Dev Drive',
    volume.isClusterShared && 'cluster shared',
    volume.isReadOnly && volume.kind !== 'optical' && 'read-only',
    diskCount > 1 && `on ${diskCount} disks`,
    volume.problems.length > 0 && 'problem',
  ];
  return [...new Set(marks.filter((mark): mark is string => Boolean(mark)))];
}

/** Whether whoever takes the disk can read the volume, as far as BitLocker goes. Not read is not unprotected. */
export function isUnprotected(volume: Volume): boolean {
  return holdsFiles(volume) && volume.bitLocker !== null && !['on', 'locked'].includes(volume.bitLocker);
}
