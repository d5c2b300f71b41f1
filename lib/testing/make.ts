import type { Bus, Disk, Health, UsbInfo, VirtualInfo, Volume } from '../../types/storage';
import type { DiskOverrides } from '../../types/testing';
import { checkDiskArgument } from '../arguments';
import { devicePathOf } from '../model/disk';
import { NO_FIGURES, verdictOfFigures } from '../model/health';
import { sanOf } from '../model/san';
import { checkTypes, override } from './overrides';
import { madeUpGuid, marginOf, TABLE_MARGINS, USUAL_SIZE } from './place';
import { numberInPath, settleDisk, settleVolume } from './settle';

/** Above the numbers of most machines, so that a made disk can be plugged in as it is. */
const FIRST_NUMBER = 100;
const VIRTUAL_KINDS: Partial<Record<Bus, VirtualInfo['kind']>> = {
  'file-backed': 'file',
  'storage-spaces': 'storage-spaces',
  virtual: 'other',
};
const USUAL_REASONS = { warning: 'The disk reports a critical warning', failing: 'The disk predicts its own failure' };

let nextDiskNumber = FIRST_NUMBER;
let nextVolumeNumber = FIRST_NUMBER;

/** What each made volume was given, so that the rest can follow from the disk that it is put on. */
const volumeOverrides = new WeakMap<Volume, Partial<Volume>>();

function interfacePathOf(kind: Disk['kind'], instanceId: string): string {
  const interfaceClass = `{${kind === 'optical' ? '53f56308' : '53f56307'}-b6bf-11d0-94f2-00a0c91efb8b}`;
  return `\\\\?\\${instanceId.toLowerCase().replaceAll('\\', '#')}#${interfaceClass}`;
}

/**
 * A whole Volume: an empty exFAT one of 16 GiB with no mount point, but for `overrides`. Each has a path of its own.
 * It gets its extent from the disk that it is put on.
 *
 * @example
 * const volume = makeVolume({ mountPoints: ['K:\\'], label: 'PHOTOS' });
 */
export function makeVolume(overrides: Partial<Volume> = {}): Volume {
  checkTypes('overrides', overrides, 'volume');
  const number = nextVolumeNumber++;
  const { size = Math.max(USUAL_SIZE, overrides.free ?? 0), kind = 'removable', mountPoints = [] } = overrides;
  const isLocked = overrides.state === 'locked' || overrides.bitLocker === 'locked';
  const isLetterAlone = kind === 'subst' || kind === 'network';
  const defaults: Volume = {
    path: (isLetterAlone && mountPoints[0]) || `\\\\?\\Volume{${madeUpGuid(0, number)}}\\`,
    device: isLetterAlone ? null : `\\Device\\HarddiskVolume${number}`,
    kind,
    mountPoints,
    target: null,
    state: isLocked ? 'locked' : 'ready',
    label: null,
    fileSystem: 'exFAT',
    serial: `FA4E-${(number % 2 ** 16).toString(16).padStart(4, '0').toUpperCase()}`,
    size,
    free: size,
    clusterSize: 32768,
    isReadOnly: false,
    isOffline: false,
    features: null,
    bitLocker: isLocked ? 'locked' : null,
    isDevDrive: null,
    isClusterShared: null,
    extents: [],
    problems: [],
  };
  const volume = override('overrides', settleVolume(override('overrides', defaults, overrides)), overrides);
  volumeOverrides.set(volume, overrides);
  return volume;
}

function hasUsualSize(volume: Volume): boolean {
  const given = volumeOverrides.get(volume);
  return given !== undefined && given.size === undefined && volume.size === USUAL_SIZE && volume.free === USUAL_SIZE;
}

const bytesOf = (volumes: Volume[]): number => volumes.reduce((sum, { size }) => sum + (size ?? 0), 0);

/** 16 GiB, or what the volumes and partitions that were given a size need. */
function sizeFor({ volumes, partitions }: Pick<Disk, 'volumes' | 'partitions'>): number {
  const sized = volumes.filter((volume) => !hasUsualSize(volume));
  const ends = [...partitions, ...volumes.flatMap(({ extents }) => extents)].map(({ offset, size }) => offset + size);
  const needed = (ends.length > 0 ? Math.max(...ends) : bytesOf(sized)) + TABLE_MARGINS;
  return needed < USUAL_SIZE ? USUAL_SIZE : needed + (sized.length < volumes.length ? USUAL_SIZE : 0);
}

/** The made volumes take their kind from the disk, and share what room it has, unless they were told otherwise. */
function volumesFor(disk: Disk): Volume[] {
  const usual = disk.volumes.filter(hasUsualSize);
  const diskSize = disk.size ?? USUAL_SIZE;
  const room = diskSize - 2 * marginOf(diskSize) - bytesOf(disk.volumes) + bytesOf(usual);
  const kind = disk.kind === 'optical' ? 'optical' : disk.hasRemovableMedia ? 'removable' : 'fixed';
  return disk.volumes.map((volume) => {
    const given = volumeOverrides.get(volume);
    if (!given) return volume;
    const partition = disk.partitions.find(({ volumes }) => volumes.includes(volume));
    const size = Math.min(USUAL_SIZE, partition?.size ?? Math.floor(room / usual.length));
    return {
      ...volume,
      ...(usual.includes(volume) && size > 0 && { size, free: size }),
      ...(given.kind === undefined && volume.kind === 'removable' && { kind }),
      ...(given.isReadOnly === undefined && volume.state === 'ready' && disk.isReadOnly && { isReadOnly: true }),
    };
  });
}

function healthFrom(given: Partial<Health>): Health {
  const found = given.reasons ?? verdictOfFigures(given).reasons ?? [];
  const { status = found.length > 0 ? 'warning' : 'ok' } = given;
  const isExplained = status === 'warning' && found.length > 0;
  const reasons = status === 'ok' ? [] : isExplained ? found : [USUAL_REASONS[status], ...found];
  return override<Health>('overrides.health', { status, reasons, ...NO_FIGURES }, given);
}

function defaultsFor(overrides: DiskOverrides): Disk {
  const { kind = 'disk', partitions = [], systemRoles = [], usb, health } = overrides;
  const busOfKind = Object.entries(VIRTUAL_KINDS).find(([, virtual]) => virtual === overrides.virtual?.kind)?.[0];
  const { bus = (busOfKind as Bus | undefined) ?? (overrides.san ? 'iscsi' : overrides.virtual ? 'scsi' : 'usb') } =
    overrides;
  const number = overrides.number ?? numberInPath(overrides.path) ?? nextDiskNumber++;
  const volumes = overrides.volumes ?? [...new Set(partitions.flatMap((partition) => partition.volumes))];
  const serial = `FAKE${String(number).padStart(8, '0')}`;
  const enumerator = bus === 'usb' ? 'USBSTOR' : bus === 'sd' ? 'SD' : 'SCSI';
  const { instanceId = `${enumerator}\\${kind === 'disk' ? 'DISK' : 'CDROM'}&VEN_ACME&PROD_DISK\\${serial}&0` } =
    overrides;
  const { hasMedia = volumes[0]?.state !== 'no-media' } = overrides;
  const { hasRemovableMedia = bus === 'usb' || bus === 'sd' || kind === 'optical' || hasMedia === false } = overrides;
  const virtualKind = VIRTUAL_KINDS[bus];
  const usbDefaults: UsbInfo = {
    vendorId: '1209',
    productId: '0001',
    serial,
    port: `PCIROOT(0)#PCI(1400)#USBROOT(1)#USB(${number})`,
    isUas: false,
    speed: null,
  };
  return {
    kind,
    number,
    path: devicePathOf({ kind, number }),
    interfacePath: interfacePathOf(kind, instanceId),
    instanceId,
    name: 'Acme Disk',
    vendor: 'Acme',
    model: 'Disk',
    firmware: '1.00',
    serial,
    rawSerial: overrides.serial === undefined ? serial : overrides.serial,
    bus,
    size: sizeFor({ volumes, partitions }),
    logicalSectorSize: kind === 'optical' ? 2048 : 512,
    physicalSectorSize: overrides.logicalSectorSize ?? (kind === 'optical' ? 2048 : 512),
    hasMedia,
    hasRemovableMedia,
    isRemovable: bus === 'usb' || hasRemovableMedia,
    isReadOnly: kind === 'optical',
    isOffline: false,
    isHidden: false,
    isSsd: null,
    isSystem: false,
    systemRoles,
    systemReason: null,
    usb: usb ? override('overrides.usb', usbDefaults, usb) : usb === undefined && bus === 'usb' ? usbDefaults : null,
    san: sanOf(bus, []),
    virtual: virtualKind ? { kind: virtualKind, file: null } : null,
    memberOf: null,
    location: null,
    wwn: null,
    canTrim: null,
    isClustered: null,
    health: health ? healthFrom(health) : null,
    partitionStyle: kind === 'optical' ? null : 'uninitialized',
    tableId: null,
    partitions,
    volumes,
    unallocated: [],
    problems: [],
  };
}

/**
 * A whole Disk: a blank USB stick of 16 GiB, but for `overrides` and what follows from them. Each gets a number of its
 * own unless one is given. Its volumes are copies of those given, each with a partition and an extent.
 *
 * @example
 * const stick = makeDisk({ name: 'Camera stick', volumes: [makeVolume({ mountPoints: ['K:\\'] })] });
 */
export function makeDisk(overrides: DiskOverrides = {}): Disk {
  checkTypes('overrides', overrides, 'disk');
  const defaults = defaultsFor(overrides);
  const { usb, health } = defaults;
  const disk: Disk = { ...override('overrides', defaults, overrides as Partial<Disk>), usb, health };
  checkDiskArgument('overrides', disk);
  const settled = settleDisk({ ...disk, volumes: volumesFor(disk) });
  const { partitions, volumes } = settled;
  return { ...override('overrides', settled, overrides as Partial<Disk>), usb, health, partitions, volumes };
}
