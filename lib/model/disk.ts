import type { DiskFacts, Failure } from '../../types/facts';
import type { Disk, Problem } from '../../types/storage';
import { busOf } from './descriptor';
import { healthOf } from './health';
import { hasReadOnlyAttribute, tableOf } from './layout';
import { failedWith, isOneOf, problemOf, problemsOf } from './problems';
import { DENIED, DOES_NOT_SAY, NO_MEDIA, UNSUPPORTED, WIN32 } from './win32-errors';
import { sanOf, wwnOf } from './san';
import { serialOf } from './serial';
import { NO_NUMBER, trimmed } from './names';
import { locationOf, usbOf } from './usb';
import { virtualOf } from './virtual';

const HEALTH_FACTS = ['nvmeHealth', 'predictsFailure', 'temperature'];
/** The facts that a healthy disk need not have. */
// prettier-ignore
const OPTIONAL_FACTS = [
  'adapter', 'adapterSerial', 'identifiers', 'seekPenalty', 'alignment', 'counters', 'trim', 'clusterFlags', 'openHub',
  'usbLink', ...HEALTH_FACTS,
];
const NO_SIZE: Failure = {
  fact: 'geometry',
  call: 'IOCTL_DISK_GET_DRIVE_GEOMETRY_EX',
  win32: null,
  badReply: 'the size is 0, though the drive is not empty',
};
const DISK_CLUSTER_FLAG_ENABLED = 0x1;

/** One path to a multipath LUN is no disk: the LUN is listed by itself. */
export function isMultipathPath({ number }: DiskFacts): boolean {
  return number === NO_NUMBER;
}

/** Whether the removal policy is orderly or surprise removal. */
export function isHotPlug({ properties }: DiskFacts): boolean | null {
  const policy = properties?.removalPolicy;
  return policy == null ? null : policy === 2 || policy === 3;
}

/** A dock that calls its medium fixed gives the size 0 when it is empty. So may a disk that could not be read. */
function isEmptyAtSizeZero(facts: DiskFacts): boolean {
  const { descriptor, attributes, layout } = facts;
  if (attributes?.isOffline) return false;
  if (layout) return layout.entries.every(({ size }) => size === 0);
  return descriptor?.removableMedia === true || failedWith(facts, 'layout', [...NO_MEDIA, ...UNSUPPORTED]);
}

function hasMedia(facts: DiskFacts): boolean | null {
  // A card can be pulled between two calls, and the later answer stands.
  if (facts.descriptor?.removableMedia && failedWith(facts, 'layout', NO_MEDIA)) return false;
  if (facts.geometry?.size === 0) return isEmptyAtSizeZero(facts) ? false : facts.layout ? true : null;
  if (facts.geometry) return true;
  if (failedWith(facts, 'geometry', NO_MEDIA)) return facts.attributes?.isOffline ? null : false;
  return facts.layout ? true : null;
}

function isRemovable(facts: DiskFacts, { usb, san, virtual }: Pick<Disk, 'usb' | 'san' | 'virtual'>): boolean | null {
  if (san || virtual) return false;
  // Without its descriptor, a hot-plug disk could still be a virtual or a SAN one.
  if (!facts.descriptor) return usb ? true : null;
  return facts.descriptor.removableMedia || (isHotPlug(facts) ?? (usb ? true : null));
}

function isReadOnly(facts: DiskFacts): boolean | null {
  if (facts.attributes?.isReadOnly || failedWith(facts, 'writable', [WIN32.WRITE_PROTECT])) return true;
  const hasNoAttribute = facts.attributes || facts.isOptical || failedWith(facts, 'attributes', UNSUPPORTED);
  return facts.writable && hasNoAttribute ? false : null;
}

/** For a disk that was left asleep, and so not asked for its lock switch. A file system knows whether it can write. */
export function isReadOnlyByVolumes({ partitions, volumes }: Disk): boolean | null {
  if (volumes.some((volume) => volume.isReadOnly === false)) return false;
  return volumes.some((volume) => volume.isReadOnly) && !partitions.some(hasReadOnlyAttribute) ? true : null;
}

function isOrdinary(failure: Failure, mayBeNotReady: boolean): boolean {
  const { fact } = failure;
  if (['open', 'nodes', 'instanceId'].includes(fact)) return false;
  // Nothing is null for want of the power state.
  return (
    fact === 'isAsleep' ||
    isOneOf(failure, OPTIONAL_FACTS.includes(fact) ? DOES_NOT_SAY : UNSUPPORTED) ||
    (mayBeNotReady && isOneOf(failure, NO_MEDIA)) ||
    (fact === 'openHub' && isOneOf(failure, DENIED)) ||
    (fact === 'writable' && isOneOf(failure, [WIN32.WRITE_PROTECT])) ||
    (fact === 'backingFiles' && isOneOf(failure, [WIN32.VIRTDISK_NOT_VIRTUAL_DISK]))
  );
}

export function diskProblems(facts: DiskFacts, mayBeNotReady: boolean): Problem[] {
  // RAID drivers refuse with an I/O error what they do not pass on. One that names no bus is on SCSI.
  const isRaidRefusal = (failure: Failure): boolean =>
    ['raid', 'scsi'].includes(busOf(facts.descriptor?.busType)) &&
    HEALTH_FACTS.includes(failure.fact) &&
    failure.win32 === WIN32.IO_DEVICE;
  const problems = problemsOf(facts, (failure) => isOrdinary(failure, mayBeNotReady) || isRaidRefusal(failure));
  return facts.geometry?.size === 0 && !mayBeNotReady ? [problemOf(NO_SIZE), ...problems] : problems;
}

export function devicePathOf({ kind, number }: Pick<Disk, 'kind' | 'number'>): string | null {
  return number === null ? null : `\\\\.\\${kind === 'optical' ? 'CdRom' : 'PhysicalDrive'}${number}`;
}

/** A disk from its own facts. What depends on volumes or other disks comes later. */
export function buildDisk(facts: DiskFacts): Disk {
  const { descriptor, properties, nodes = [], number = null, isOptical } = facts;
  const instanceId = facts.instanceId || nodes[0]?.instanceId || facts.path;
  const kind = isOptical ? 'optical' : 'disk';
  const bus = busOf(descriptor?.busType);
  const usb = usbOf(nodes, facts.usbLink);
  const san = sanOf(bus, nodes, facts.identifiers);
  const virtual = virtualOf(facts, usb !== null || san !== null);
  const media = hasMedia(facts);
  const { geometry, alignment, layout }: Partial<DiskFacts> = media === false ? {} : facts;
  const size = geometry?.size || null;
  const isOffline = facts.attributes?.isOffline ?? null;
  const { partitionStyle, tableId, partitions, unallocated } = tableOf(layout, size);
  return {
    kind,
    number,
    path: devicePathOf({ kind, number }),
    interfacePath: facts.path || null,
    instanceId,
    name:
      trimmed(properties?.friendlyName) ??
      trimmed(properties?.description) ??
      trimmed(descriptor?.product) ??
      instanceId,
    vendor: trimmed(descriptor?.vendor),
    model: trimmed(descriptor?.product),
    firmware: trimmed(descriptor?.revision),
    serial: serialOf(facts, usb),
    rawSerial: descriptor?.serial || null,
    bus,
    size,
    logicalSectorSize: geometry?.sectorSize ?? (alignment?.logical || null),
    physicalSectorSize: alignment?.physical || null,
    hasMedia: media,
    hasRemovableMedia: descriptor?.removableMedia ?? null,
    isRemovable: isRemovable(facts, { usb, san, virtual }),
    isReadOnly: isReadOnly(facts),
    isOffline,
    isHidden: facts.attributes?.isHidden ?? null,
    isSsd: facts.seekPenalty === undefined ? null : !facts.seekPenalty,
    isSystem: false,
    systemRoles: [],
    systemReason: null,
    usb,
    san,
    virtual,
    memberOf: null,
    location: (facts.hasDetails && nodes.map(locationOf).find(Boolean)) || null,
    wwn: facts.hasDetails ? wwnOf(facts.identifiers) : null,
    canTrim: facts.trim ?? null,
    isClustered: facts.clusterFlags === undefined ? null : (facts.clusterFlags & DISK_CLUSTER_FLAG_ENABLED) !== 0,
    health: healthOf(facts, virtual),
    partitionStyle,
    tableId,
    partitions,
    volumes: [],
    unallocated,
    problems: diskProblems(facts, media === false || isOffline === true),
  };
}
