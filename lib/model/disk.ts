import type { DiskFacts, Failure } from '../../types/facts';
import type { Disk } from '../../types/storage';
import { busOf } from './bus';
import { healthOf } from './health';
import { tableOf } from './layout';
import { failedWith, isOneOf, problemsOf } from './problems';
import { NO_MEDIA, UNSUPPORTED, WIN32 } from './win32-errors';
import { sanOf } from './san';
import { serialOf } from './serial';
import { trimmed } from './names';
import { usbOf } from './usb';
import { virtualOf } from './virtual';

/** Whether the removal policy is orderly or surprise removal. */
export function isHotPlug({ properties }: DiskFacts): boolean | null {
  const policy = properties?.removalPolicy;
  return policy == null ? null : policy === 2 || policy === 3;
}

function hasMedia(facts: DiskFacts): boolean | null {
  // A card can be pulled between two calls, and the later answer stands.
  if (facts.descriptor?.removableMedia && failedWith(facts, 'layout', NO_MEDIA)) return false;
  if (facts.geometry) return facts.geometry.size > 0;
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

function isOrdinary(failure: Failure, mayBeNotReady: boolean): boolean {
  if (['open', 'nodes', 'instanceId'].includes(failure.fact)) return false;
  return (
    isOneOf(failure, UNSUPPORTED) ||
    (mayBeNotReady && isOneOf(failure, NO_MEDIA)) ||
    (failure.fact === 'writable' && isOneOf(failure, [WIN32.WRITE_PROTECT])) ||
    (failure.fact === 'backingFiles' && isOneOf(failure, [WIN32.VIRTDISK_NOT_VIRTUAL_DISK]))
  );
}

/** A disk from its own facts. Its volumes and system roles come later, from the volumes' extents. */
export function buildDisk(facts: DiskFacts, rootOf: (volumePath: string) => string | undefined): Disk {
  const { descriptor, properties, nodes = [], number = null, isOptical } = facts;
  const instanceId = facts.instanceId || nodes[0]?.instanceId || facts.path;
  const bus = busOf(descriptor?.busType);
  const usb = usbOf(nodes);
  const san = sanOf(bus, nodes, facts.identifiers);
  const virtual = virtualOf(facts, usb !== null || san !== null, rootOf);
  const media = hasMedia(facts);
  const { geometry, alignment, layout }: Partial<DiskFacts> = media === false ? {} : facts;
  const size = geometry?.size ?? null;
  const isOffline = facts.attributes?.isOffline ?? null;
  const { partitionStyle, tableId, partitions, unallocated } = tableOf(layout, size);
  return {
    kind: isOptical ? 'optical' : 'disk',
    number,
    path: number === null ? null : `\\\\.\\${isOptical ? 'CdRom' : 'PhysicalDrive'}${number}`,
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
    isHidden: null,
    isSsd: facts.seekPenalty === undefined ? null : !facts.seekPenalty,
    isSystem: false,
    systemRoles: [],
    systemReason: null,
    usb,
    san,
    virtual,
    memberOf: null,
    location: null,
    wwn: null,
    canTrim: null,
    isClustered: null,
    health: healthOf(facts, virtual),
    partitionStyle,
    tableId,
    partitions,
    volumes: [],
    unallocated,
    problems: problemsOf(facts, (failure) => isOrdinary(failure, media === false || isOffline === true)),
  };
}
