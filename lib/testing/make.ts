import type { Disk, Health, UsbInfo, Volume } from '../../types/storage';
import type { DiskOverrides } from '../../types/testing';
import { checkObject, wrongValue } from '../arguments';
import { NO_FIGURES } from '../model/health';

const STICK_SIZE = 16 * 2 ** 30;
/** Above the numbers of most machines, so that a made disk can be plugged in as it is. */
const FIRST_NUMBER = 100;

const soundHealth = (): Health => ({ status: 'ok', reasons: [], ...NO_FIGURES });

let nextDiskNumber = FIRST_NUMBER;
let nextVolumeNumber = FIRST_NUMBER;

const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');

/** A misspelt key is refused: the test would pass on the default. */
export function override<Item extends object>(name: string, defaults: Item, overrides: Partial<Item>): Item {
  checkObject(name, overrides);
  const unknown = Object.keys(overrides).find((key) => !Object.hasOwn(defaults, key));
  if (unknown !== undefined) throw wrongValue(name, `made of the keys ${Object.keys(defaults).join(', ')}`, unknown);
  return { ...defaults, ...Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined)) };
}

export function devicePathOf({ kind, number }: Pick<Disk, 'kind' | 'number'>): string | null {
  return number === null ? null : `\\\\.\\${kind === 'optical' ? 'CdRom' : 'PhysicalDrive'}${number}`;
}

function interfacePathOf(kind: Disk['kind'], instanceId: string): string {
  const interfaceClass = `{${kind === 'optical' ? '53f56308' : '53f56307'}-b6bf-11d0-94f2-00a0c91efb8b}`;
  return `\\\\?\\${String(instanceId).toLowerCase().replaceAll('\\', '#')}#${interfaceClass}`;
}

/**
 * A whole Volume: an empty exFAT one of 16 GiB with no mount point, but for `overrides`. Each has a path of its own.
 *
 * @example
 * const volume = makeVolume({ mountPoints: ['K:\\'], label: 'PHOTOS' });
 */
export function makeVolume(overrides: Partial<Volume> = {}): Volume {
  checkObject('overrides', overrides);
  const number = nextVolumeNumber++;
  const { size = STICK_SIZE } = overrides;
  const defaults: Volume = {
    path: `\\\\?\\Volume{fa4e0000-0000-4000-8000-${hex(number, 12)}}\\`,
    device: `\\Device\\HarddiskVolume${number}`,
    kind: 'removable',
    mountPoints: [],
    target: null,
    state: 'ready',
    label: null,
    fileSystem: 'exFAT',
    serial: `FA4E-${hex(number % 2 ** 16, 4).toUpperCase()}`,
    size,
    free: size,
    clusterSize: 32768,
    isReadOnly: false,
    isOffline: false,
    features: null,
    bitLocker: null,
    isDevDrive: null,
    isClusterShared: null,
    extents: [],
    problems: [],
  };
  return override('overrides', defaults, overrides);
}

/**
 * A whole Disk: a blank USB stick of 16 GiB, but for `overrides`. With another `bus` it is an internal disk. Its ids
 * follow from its `number`, and each gets a number of its own unless one is given.
 *
 * @example
 * const stick = makeDisk({ name: 'Camera stick', volumes: [makeVolume({ mountPoints: ['K:\\'] })] });
 */
export function makeDisk(overrides: DiskOverrides = {}): Disk {
  checkObject('overrides', overrides);
  const { usb, health, ...flat } = overrides;
  const { kind = 'disk', bus = 'usb', partitions = [], systemRoles = [] } = flat;
  const number = flat.number ?? nextDiskNumber++;
  const volumes = flat.volumes ?? [...new Set(partitions.flatMap((partition) => partition.volumes))];
  const serial = `FAKE${String(number).padStart(8, '0')}`;
  const isUsb = bus === 'usb';
  const {
    instanceId = `${isUsb ? 'USBSTOR' : 'SCSI'}\\${kind === 'optical' ? 'CDROM' : 'DISK'}&VEN_ACME&PROD_DISK\\${serial}&0`,
  } = flat;
  const usbDefaults: UsbInfo = {
    vendorId: '1209',
    productId: '0001',
    serial,
    port: `PCIROOT(0)#PCI(1400)#USBROOT(1)#USB(${number})`,
    isUas: false,
    speed: null,
  };
  const defaults: Disk = {
    kind,
    number,
    path: devicePathOf({ kind, number: flat.number === null ? null : number }),
    interfacePath: interfacePathOf(kind, instanceId),
    instanceId,
    name: 'Acme Disk',
    vendor: 'Acme',
    model: 'Disk',
    firmware: '1.00',
    serial,
    rawSerial: flat.serial === undefined ? serial : flat.serial,
    bus,
    size: STICK_SIZE,
    logicalSectorSize: 512,
    physicalSectorSize: 512,
    hasMedia: true,
    hasRemovableMedia: isUsb,
    isRemovable: isUsb,
    isReadOnly: false,
    isOffline: false,
    isHidden: false,
    isSsd: null,
    isSystem: systemRoles.length > 0,
    systemRoles,
    systemReason: null,
    usb: usb ? override('overrides.usb', usbDefaults, usb) : usb === undefined && isUsb ? usbDefaults : null,
    san: null,
    virtual: null,
    memberOf: null,
    location: null,
    wwn: null,
    canTrim: null,
    isClustered: null,
    health: health ? override('overrides.health', soundHealth(), health) : null,
    partitionStyle: partitions.length > 0 ? 'gpt' : volumes.length > 0 ? 'tableless' : 'uninitialized',
    tableId: null,
    partitions,
    volumes,
    unallocated: [],
    problems: [],
  };
  return override('overrides', defaults, flat);
}
