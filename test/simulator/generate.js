'use strict';
// Machines and devices made to order. This runs on any system.

const MIB = 2 ** 20;
const GIB = 2 ** 30;
const LETTERS = 'CDEFGHIJKLMNOPQRSTUVWXYZ';
const [EJECT_SUPPORTED, REMOVABLE, UNIQUE_ID, SURPRISE_REMOVAL_OK] = [0x2, 0x4, 0x10, 0x80];
const BASIC_DATA = 'ebd0a0a2-b9e5-4433-87c0-68b6b72699c7';

// What lies above a PCI device on a PC.
const pciRoot = () =>
  ['ACPI\\PNP0A08\\0', 'ACPI_HAL\\PNP0C08\\0', 'ROOT\\ACPI_HAL\\0000', 'HTREE\\ROOT\\0'].map((instanceId) => ({
    instanceId,
  }));

const hex = (number, digits) => number.toString(16).padStart(digits, '0');
const guidOf = (family, number) => `${hex(family, 8)}-0000-4000-8000-${hex(number, 12)}`;

function fileSystemOf(name, label, number, size) {
  const serial = hex(number + 0x10000000, 8).toUpperCase();
  return { name, label, serial: `${serial.slice(0, 4)}-${serial.slice(4)}`, size, free: size / 2, cluster: 4096 };
}

function sataDisk(number, partitionCount) {
  return {
    number,
    nodes: [
      {
        instanceId: `SCSI\\DISK&VEN_&PROD_GENERATED\\5&1&0&${hex(number, 6).toUpperCase()}`,
        friendlyName: `Generated disk ${number}`,
        service: 'disk',
        removalPolicy: 1,
      },
      { instanceId: 'PCI\\VEN_8086&DEV_8C02\\3&1&0&FA', service: 'storahci' },
      ...pciRoot(),
    ],
    descriptor: {
      product: 'Generated',
      revision: '1.0',
      serial: `SERIAL${number}`,
      busType: 11,
      removableMedia: false,
    },
    size: Math.max(1, partitionCount) * GIB + 2 * MIB,
    physicalSector: 4096,
    seekPenalty: false,
    layout: { style: 'gpt', id: guidOf(1, number), entries: [] },
  };
}

/**
 * A machine of SATA disks with the volumes dealt out over them in turn, each in a partition of its own.
 * The first `letters` volumes get a letter from C: on, and the rest a folder on C:, unless `folders` is false.
 */
function generateMachine({
  disks: diskCount,
  volumes: volumeCount = diskCount,
  letters = LETTERS.length,
  folders = true,
}) {
  const disks = Array.from({ length: diskCount }, (_, number) => sataDisk(number, Math.ceil(volumeCount / diskCount)));
  const volumes = Array.from({ length: volumeCount }, (_, at) => {
    const { number, layout } = disks[at % diskCount];
    const offset = MIB + layout.entries.length * GIB;
    const guid = guidOf(2, at);
    const entry = { offset, size: GIB, type: BASIC_DATA, guid, name: 'Basic data partition', attributes: '0' };
    layout.entries.push({ number: layout.entries.length + 1, ...entry });
    const hasLetter = at < Math.min(letters, LETTERS.length);
    return {
      guid,
      device: `\\Device\\HarddiskVolume${at + 1}`,
      mountPoints: hasLetter ? [`${LETTERS[at]}:\\`] : folders ? [`C:\\Mounts\\${at}\\`] : [],
      driveType: 3,
      extents: [[number, offset, GIB]],
      fileSystem: fileSystemOf('NTFS', `Volume ${at}`, at, GIB),
    };
  });
  const system = { windowsDirectory: 'C:\\Windows', systemPartition: volumes[0]?.device };
  return { ...system, pageFiles: ['C:\\pagefile.sys'], disks, volumes };
}

/**
 * A USB stick with one volume, as `plug` takes it. `id` tells sticks apart: serial, signature and GUID follow from it.
 * With `hasSerial` false its instance ids come from the port alone, so another stick there gets the same ones.
 * On a port that the firmware calls internal, it has no removable node.
 */
function usbStick({
  number,
  letter,
  id = number,
  port = number,
  label = `STICK${id}`,
  size = 16 * GIB,
  hasSerial = true,
  isPortInternal = false,
  usbSpeed = 480,
}) {
  const serial = `4C53${hex(id, 16).toUpperCase()}`;
  const instance = hasSerial ? serial : `5&2A3F9C1&0&${port}`;
  const removalPolicy = isPortInternal ? 1 : 3;
  const partition = { number: 1, offset: MIB, size: size - MIB, type: '07', active: false };
  const disk = {
    number,
    nodes: [
      {
        instanceId: `USBSTOR\\DISK&VEN_ACME&PROD_STICK&REV_1.00\\${instance}&0`,
        friendlyName: 'Acme Stick USB Device',
        service: 'disk',
        removalPolicy,
      },
      {
        instanceId: `USB\\VID_1209&PID_0001\\${instance}`,
        service: 'USBSTOR',
        capabilities: SURPRISE_REMOVAL_OK | (hasSerial ? UNIQUE_ID : 0) | (isPortInternal ? 0 : REMOVABLE),
        removalPolicy,
        usbSpeed,
        locationPaths: [`PCIROOT(0)#PCI(1400)#USBROOT(0)#USB(${port})`],
      },
      { instanceId: 'USB\\ROOT_HUB30\\4&1C2D7E41&0&0', service: 'USBHUB3' },
      { instanceId: 'PCI\\VEN_8086&DEV_8C31\\3&1&0&A0', service: 'USBXHCI' },
      ...pciRoot(),
    ],
    descriptor: {
      vendor: 'Acme',
      product: 'Stick',
      revision: '1.00',
      serial: hasSerial ? serial : '',
      busType: 7,
      removableMedia: true,
    },
    size,
    layout: { style: 'mbr', id: hex(id + 0x20000000, 8), entries: [partition, null, null, null] },
  };
  const volume = {
    guid: guidOf(3, id),
    device: `\\Device\\HarddiskVolume${100_000 + number}`,
    mountPoints: letter ? [`${letter[0]}:\\`] : [],
    driveType: 2,
    extents: [[number, partition.offset, partition.size]],
    fileSystem: fileSystemOf('exFAT', label, id + 0x10000000, partition.size),
  };
  return { disk, volumes: [volume] };
}

/**
 * A card in the slot of an SD host controller, as `plug` takes it. The card is a removable node of its own.
 * The controller is removable too, as on a hot-plug PCI Express port.
 */
function sdCard({ number, letter, id = number, label = `CARD${id}`, size }) {
  const { disk, volumes } = usbStick({ number, letter, id, label, size });
  const nodes = [
    {
      instanceId: `SD\\DISK&SC16G&8.0\\6&1D2C3B4A&0&${hex(id, 8).toUpperCase()}&0`,
      friendlyName: 'SDHC Card',
      service: 'disk',
      removalPolicy: 3,
    },
    {
      instanceId: `SD\\VID_03&OID_5344&PID_SC16G&REV_8.0\\5&8C4BB97&0&${number}`,
      service: 'sdstor',
      capabilities: REMOVABLE | SURPRISE_REMOVAL_OK,
      removalPolicy: 3,
    },
    {
      instanceId: 'PCI\\VEN_1217&DEV_8621\\4&33E1&0&00E2',
      service: 'sdbus',
      capabilities: EJECT_SUPPORTED | REMOVABLE,
    },
    { instanceId: 'PCI\\VEN_8086&DEV_8C14\\3&1&0&E2', service: 'pci' },
    ...pciRoot(),
  ];
  const descriptor = { product: 'SC16G', revision: '8.0', serial: hex(id, 8), busType: 12, removableMedia: true };
  return { disk: { ...disk, nodes, descriptor }, volumes };
}

module.exports = { generateMachine, sdCard, usbStick };
