'use strict';
// Machines of odd serials, names and faults. Each private value is distinct, so that it can be searched for.
const fc = require('fast-check');
const { SWITCHES } = require('../../simulator/switches');
const { HOST } = require('./cmdlet-answers');
const { guidBytes } = require('./private-values');

const MIB = 2 ** 20;
const SLOT = 64 * MIB;
const BASIC_DATA = 'ebd0a0a2-b9e5-4433-87c0-68b6b72699c7';
const EFI = 'c12a7328-f81f-11d2-ba4b-00a0c93ec93b';
const OWNERS = [HOST, 'Marta Quill'];

const DISK_FAULTS = [
  ...['open', 'nodes', 'number', 'descriptor', 'attributes', 'wwn', 'adapterSerial', 'seekPenalty', 'trim'],
  ...['alignment', 'geometry', 'layout', 'writable', 'nvmeHealth', 'predictFailure', 'temperature', 'health'],
  ...['backingFile', 'counters', 'clustered', 'asleep', 'usbSpeed', 'openHub', 'all'],
];
const VOLUME_FAULTS = [
  ...['open', 'extents', 'mountPoints', 'label', 'space', 'clusterSize', 'fileSystem', 'offline', 'bitLocker'],
  ...['devDrive', 'clusterShared', 'all'],
];
const REPLY_FAULTS = [
  'number',
  'geometry',
  'layout',
  'alignment',
  'wwn',
  'nvmeHealth',
  'temperature',
  'extents',
  'descriptor',
  'adapterSerial',
  'attributes',
  'seekPenalty',
  'trim',
  'predictFailure',
  'counters',
  'clustered',
  'clusterShared',
];
const CODES = [1, 2, 5, 21, 31, 50, 87, 433, 1005, 1117, 0x80310000];

/** Draws from one stream of numbers, so that a machine reads as plain code. */
function diceOf(stream) {
  const below = (count) => stream.next().value % count;
  const pick = (...items) => items[below(items.length)];
  const textOf = (alphabet, length) => Array.from({ length }, () => pick(...alphabet)).join('');
  const hex = (length) => pick(...'abcdef') + textOf('0123456789abcdef', length - 1);
  return {
    below,
    pick,
    hex,
    maybe: (value) => pick(value, undefined),
    word: (length = 8) => textOf('BCDFGHJKLMNPQRSTVWXZ', length),
    guid: () => [8, 4, 4, 4, 12].map(hex).join('-'),
  };
}

/** A reply that is cut short, or is not of its call's kind at all, with private values in it. */
function junkOf(dice, { texts, guid }) {
  const text = dice.pick(...texts);
  const bytes = dice.pick(Buffer.from(text, 'latin1'), Buffer.from(text, 'utf16le'), guidBytes(guid));
  return Buffer.concat([Buffer.alloc(dice.pick(0, 4, 12, 48), 0xee), bytes]).toString('hex');
}

function faultsOf(dice, names, secrets) {
  const faultOf = (name) =>
    REPLY_FAULTS.includes(name) && dice.below(2) ? { hex: junkOf(dice, secrets) } : dice.pick(...CODES);
  const chosen = Array.from({ length: dice.pick(0, 0, 1, 2) }, () => dice.pick(...names));
  return Object.fromEntries(chosen.map((name) => [name, faultOf(name)]));
}

function deviceOf(dice, number, serial) {
  const ataHex = Buffer.from(serial.padStart(20), 'latin1').swap16().toString('hex');
  const raw = dice.pick(serial, `  ${serial} `, `${serial.padEnd(20)}_00000001.`, ataHex, `\u0003${serial}é`, 'E', '');
  const own = (instanceId, friendlyName) => ({
    instanceId,
    friendlyName,
    service: 'disk',
    removalPolicy: dice.pick(1, 3),
  });
  const scsi = own(`SCSI\\DISK&VEN_ACME&PROD_DISK\\5&${dice.hex(7)}&0&00000${number}`, 'Acme Disk');
  const pci = {
    instanceId: `PCI\\VEN_${dice.pick('8086', '1AF4')}&DEV_0001\\3&11583659&0&${number}`,
    service: 'storahci',
  };
  const usb = {
    instanceId: `USB\\VID_1209&PID_000${number}\\${dice.pick('', 'MSFT30')}${serial}`,
    capabilities: dice.pick(0x94, 0x84),
    locationPaths: [`PCIROOT(0)#PCI(1400)#USBROOT(0)#USB(${number + 1})`],
    usbSpeed: dice.pick(480, 5000, 10000, undefined),
  };
  const hub = { instanceId: 'USB\\ROOT_HUB30\\4&1C2D7E41&0&0', service: 'USBHUB3' };
  const lun = `${OWNERS[0]} ${number}`;
  const {
    busType,
    product = 'Disk',
    ...device
  } = dice.pick(
    {
      busType: 11,
      nodes: [scsi, pci],
      predictFailure: dice.pick(false, true),
      smart: [[5, 100, '030000000000']],
      selfTestStatus: 0x79,
    },
    {
      busType: 17,
      nodes: [scsi, pci],
      adapterSerial: `${serial.padEnd(20)}_0001`,
      nvmeHealth: { kelvin: 300, spare: 9 },
    },
    { busType: 7, nodes: [own(`USBSTOR\\DISK&VEN_ACME&PROD_STICK\\${serial}&0`, `Acme ${serial}`), usb, hub] },
    { busType: 9, nodes: [own(`SCSI\\DISK&VEN_ACME&PROD_${lun.replace(' ', '_')}\\1&0&${number}`, lun)], product: lun },
    { busType: 15, nodes: [scsi], backingFile: `C:\\Users\\${OWNERS[1]}\\${dice.word()}.vhdx` },
  );
  const descriptor = { vendor: 'Acme', product, revision: '1.0', serial: raw, busType, removableMedia: busType === 7 };
  return {
    ...device,
    descriptor,
    wwn: dice.maybe(dice.pick(`5${dice.hex(15)}`, `iqn.2001-04.${OWNERS[0]}:${serial}`)),
  };
}

function volumeOf(dice, at, extents, letters) {
  const [guid, label] = [dice.guid(), dice.pick('', dice.word(), `${dice.word(5)} é写`)];
  const folder = dice.pick('', `${OWNERS[1]}\\`, 'Device\\');
  const roots = dice.below(3) || at === 0 ? letters.splice(0, 1).map((letter) => `${letter}:\\`) : [];
  const serial = dice.hex(8).toUpperCase().replace(/.{4}/, '$&-');
  const fileSystem = {
    name: dice.pick('NTFS', 'exFAT', 'ReFS'),
    label,
    serial,
    size: SLOT,
    free: dice.below(2 * SLOT),
  };
  return {
    guid,
    device: `\\Device\\HarddiskVolume${at + 1}`,
    mountPoints: [...roots, ...Array.from({ length: dice.below(3) }, () => `C:\\${folder}${dice.word()}\\`)],
    extents,
    fileSystem: dice.below(8) ? fileSystem : undefined,
    offline: dice.below(10) === 0,
    bitLocker: dice.maybe(dice.below(9)),
    devDrive: dice.below(5) === 0,
    faults: faultsOf(dice, VOLUME_FAULTS, { texts: [label || OWNERS[0]], guid }),
  };
}

function diskOf(dice, number) {
  const [serial, guid, style] = [
    `${dice.word(dice.pick(5, 11, 19))}7`,
    dice.guid(),
    dice.pick('gpt', 'gpt', 'mbr', 'raw'),
  ];
  const entries = Array.from({ length: style === 'raw' ? 0 : dice.below(4) }, (_, at) => ({
    ...{ number: at + 1, offset: MIB + at * SLOT, size: SLOT },
    ...(style === 'mbr'
      ? { type: dice.pick('07', '0c', '27'), active: at === 0 }
      : { type: dice.pick(BASIC_DATA, EFI), guid: dice.guid(), name: dice.pick('', dice.word()), attributes: '0' }),
  }));
  while (style === 'mbr' && entries.length < 4) entries.splice(dice.below(entries.length + 1), 0, null);
  return {
    number,
    ...deviceOf(dice, number, serial),
    size: 5 * SLOT,
    layout: { style, id: style === 'gpt' ? guid : dice.hex(8), entries, usable: dice.maybe([MIB, 4 * SLOT]) },
    ...{ physicalSector: dice.maybe(4096), seekPenalty: dice.pick(true, false, undefined), trim: dice.maybe(true) },
    ...{ readOnly: !dice.below(6), writeProtected: !dice.below(6), hidden: !dice.below(6), asleep: !dice.below(6) },
    clustered: dice.pick(true, false, undefined),
    counters: dice.maybe({ bytesRead: dice.below(2 ** 30), reads: 7, readTime: 12345 }),
    faults: faultsOf(dice, DISK_FAULTS, { texts: [serial, ...OWNERS], guid }),
  };
}

function machineOf(dice) {
  const letters = [...'CDEFGHIJKL'];
  const disks = Array.from({ length: 1 + dice.below(4) }, (_, number) => diskOf(dice, number));
  const extents = disks.flatMap(({ number, layout }) =>
    layout.entries.filter(Boolean).map(({ offset, size }) => [number, offset, size]),
  );
  const volumes = [];
  do volumes.push(volumeOf(dice, volumes.length, extents.splice(0, dice.pick(1, 1, 1, 2)), letters));
  while (extents.length > 0);
  const share = `\\Device\\LanmanRedirector\\;M:00000000001fec6c\\${OWNERS[0]}\\${dice.word()}`;
  return {
    windowsDirectory: dice.pick('C:\\Windows', `C:\\${dice.word()}`),
    systemPartition: dice.pick(...volumes).device,
    pageFiles: [dice.pick('C:', `C:\\${dice.word()}`, dice.pick(...volumes).device)].map((at) => `${at}\\pagefile.sys`),
    letters: dice.maybe({ 'S:': `\\??\\C:\\${dice.pick('', 'missing\\')}${dice.word()}` }),
    faults: dice.below(6) ? {} : { [dice.pick('pageFiles', 'systemPartition', 'windowsDirectory')]: 5 },
    switches: [dice.pick(...SWITCHES).name, dice.pick(...SWITCHES).name],
    disks,
    volumes: [...volumes, ...(dice.below(3) ? [] : [{ device: share, mountPoints: ['M:\\'], driveType: 4 }])],
  };
}

const randomMachines = fc
  .infiniteStream(fc.nat())
  .noBias()
  .map((stream) => machineOf(diceOf(stream)));

module.exports = { OWNERS, randomMachines };
