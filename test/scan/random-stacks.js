'use strict';
// Random machines whose disks stand on each other, with the truth about which of them carry the system.
const fc = require('fast-check');
const { GIB, MIB, fileSystem, guidOf } = require('../support/devices');

const BUS = {
  ...{ scsi: 1, ata: 3, fibre: 6, usb: 7, raid: 8, iscsi: 9, sas: 10, sata: 11, mmc: 13 },
  ...{ virtual: 14, file: 15, spaces: 16, nvme: 17, ufs: 19 },
};
const POOL_PARTITION = 'e7';
const LETTERS = 'CDEFGHIJKLMNOPQRSTUVWXYZ';

const pci = (id, vendor = '8086') => ({ instanceId: `PCI\\VEN_${vendor}&DEV_0001\\3&${id}`, service: 'controller' });
const usb = (id) => ({ instanceId: `USB\\VID_1209&PID_0001\\SERIAL${id}`, service: 'UASPStor', capabilities: 0x94 });
const root = (name, service) => ({ instanceId: `ROOT\\${name}\\0000`, service });
const wwnOf = (id) => `6000${String(id).padStart(28, '0')}`;

/** All disks have one size and, within their kind, one product: only what is each disk's own tells them apart. */
class Builder {
  disks = [];
  volumes = [];
  /** Each volume, with the disks that carry it and whether Windows can trace them. */
  places = [];

  disk(bus, parents, { product = `Disk${bus}`, enumerator = 'SCSI', type = '07', descriptor, ...keys } = {}) {
    const id = this.disks.length;
    const own = { instanceId: `${enumerator}\\DISK&VEN_ACME&PROD_${product.toUpperCase()}\\5&${id}`, removalPolicy: 3 };
    const entries = [{ number: 1, offset: MIB, size: GIB, type }, null, null, null];
    const disk = {
      number: id,
      nodes: [own, ...parents],
      descriptor: { vendor: 'Acme', product, serial: `SERIAL${id}`, busType: bus, ...descriptor },
      size: GIB + MIB,
      layout: { style: 'mbr', id: `7e57${String(id).padStart(4, '0')}`, entries },
      ...keys,
    };
    this.disks.push(disk);
    return disk;
  }

  /** A volume on `disks`, which stand on `hosts`. */
  volume(disks, { hosts = [], others = [], isTraceable = true, ...keys } = {}) {
    const id = this.volumes.length;
    const volume = {
      device: `\\Device\\HarddiskVolume${id + 1}`,
      guid: guidOf(id),
      mountPoints: [`${LETTERS[id]}:\\`],
      extents: disks.map(({ number }) => [number, MIB, GIB]),
      fileSystem: fileSystem('NTFS'),
      ...keys,
    };
    this.volumes.push(volume);
    this.places.push({
      volume,
      disk: disks[0],
      carriers: [...disks, ...others, ...hosts.flatMap(({ carriers }) => carriers)],
      isTraceable: isTraceable && hosts.every((host) => host.isTraceable),
    });
  }

  get id() {
    return this.disks.length;
  }

  place(index) {
    return this.places[index % this.places.length];
  }
}

const { boolean, constantFrom, nat } = fc;
const shape = (name, fields = {}) => fc.record({ name: fc.constant(name), ...fields });
const buses = (...names) => constantFrom(...names.map((name) => BUS[name]));
const fileOn = ({ volume }) => `${volume.mountPoints[0]}disk.img`;

const GROUNDS = [
  shape('local', { bus: buses('sata', 'nvme', 'raid', 'sas', 'scsi') }),
  shape('mirror'),
  shape('usb'),
  shape('guest', { isHyperV: boolean() }),
  shape('iscsi'),
  shape('mpio'),
  shape('twoPaths', {
    bus: buses('scsi', 'fibre', 'raid', 'iscsi', 'sas', 'sata', 'nvme'),
    hasWwn: boolean(),
    second: constantFrom('online', 'offline', 'blank', 'own serial'),
  }),
  shape('chip', { bus: buses('ufs', 'mmc'), isOnPci: boolean(), firmwareFirst: boolean() }),
  shape('space'),
];
const LAYERS = [
  shape('vhd', { bus: buses('file', 'virtual'), host: nat(20), parent: fc.option(nat(20)) }),
  shape('software', {
    bus: constantFrom(...Object.values(BUS)),
    host: nat(20),
    enumerator: constantFrom('SCSI', 'USBSTOR', 'IDE', 'IMAGEBUS'),
    parent: constantFrom('ROOT\\SCSIADAPTER', 'SWD\\IMAGES', '{7E57}\\IMAGES'),
  }),
  shape('container', { host: nat(20), claimsDisk: boolean() }),
];

const BUILD = {
  local: (it, { bus }) => it.volume([it.disk(bus, [pci(bus)])]),
  mirror: (it) => it.volume([it.disk(BUS.sata, [pci(BUS.sata)]), it.disk(BUS.sata, [pci(BUS.sata)])]),
  usb: (it) => it.volume([it.disk(BUS.usb, [usb(it.id)])]),
  guest: (it, { isHyperV }) =>
    it.volume([it.disk(BUS.sas, [isHyperV ? { instanceId: 'VMBUS\\{7E57}\\1' } : pci(0, '1AF4')])]),
  iscsi: (it) => it.volume([it.disk(BUS.iscsi, [root('ISCSIPRT', 'iScsiPrt')], { wwn: wwnOf(it.id) })]),
  mpio: (it) => it.volume([it.disk(BUS.fibre, [root('MPIO', 'mpio')], { enumerator: 'MPIO', wwn: wwnOf(it.id) })]),
  twoPaths(it, { bus, hasWwn, second }) {
    const wwn = hasWwn ? wwnOf(it.id) : undefined;
    const first = it.disk(bus, [pci(it.id + 100)], { wwn });
    const hasOwnSerial = second === 'own serial' && bus !== BUS.sata && bus !== BUS.nvme;
    const other = it.disk(bus, [pci(it.id + 100)], {
      wwn,
      offline: second !== 'online',
      layout: second === 'blank' ? { style: 'raw' } : first.layout,
      descriptor: hasOwnSerial ? {} : first.descriptor,
    });
    it.volume([first], { others: [other] });
  },
  chip(it, { bus, isOnPci, firmwareFirst }) {
    const controller = isOnPci ? pci(it.id + 100) : { instanceId: `ACPI\\ACME0001\\${it.id}` };
    const luns = [it.disk(bus, [controller]), it.disk(bus, [controller])];
    const [main, firmware] = firmwareFirst ? luns.reverse() : luns;
    firmware.size *= 2;
    it.volume([main], { others: [firmware] });
  },
  space(it) {
    const space = it.disk(BUS.spaces, [root('SPACEPORT', 'spaceport')], { enumerator: 'STORAGE' });
    const keys = { type: POOL_PARTITION, memberOf: [space.nodes[0].instanceId] };
    it.volume([space], { others: [it.disk(BUS.sata, [pci(BUS.sata)], keys), it.disk(BUS.usb, [usb(it.id)], keys)] });
  },
  vhd(it, { bus, host, parent }) {
    const hosts = [host, parent ?? []].flat().map((index) => it.place(index));
    const adapter = { instanceId: '{8E7BD593-6E6C-4C52-86A6-77175494DD8E}\\MSVHDHBA\\1', service: 'vhdmp' };
    it.volume([it.disk(bus, [adapter, root('VDRVROOT')], { backingFile: hosts.map(fileOn) })], { hosts });
  },
  software(it, { bus, host, enumerator, parent }) {
    const disk = it.disk(bus, [{ instanceId: `${parent}\\0000`, service: 'images' }], { enumerator });
    it.volume([disk], { hosts: [it.place(host)], isTraceable: false });
  },
  container(it, { host, claimsDisk }) {
    const extents = claimsDisk ? [[0, MIB, GIB]] : undefined;
    it.volume([], {
      device: `\\Device\\Box${it.volumes.length}`,
      extents,
      hosts: [it.place(host)],
      isTraceable: false,
    });
  },
};

function build({ grounds, layers, roles, switches }) {
  const it = new Builder();
  for (const part of [...grounds, ...layers]) BUILD[part.name](it, part);
  // Counted from the top, where the stacks are deepest. No firmware reads a loader from another driver's volume.
  const [windows, pageFile, wanted] = roles.map((index) => it.places.at(-1 - (index % it.places.length)));
  const loader = wanted.disk ? wanted : it.places[0];
  const used = [windows, pageFile, loader];

  // A stick, and a copy of the Windows disk in a USB enclosure that passes its names on.
  it.volume([it.disk(BUS.usb, [usb(it.id)], { descriptor: { removableMedia: true } })]);
  const { layout, wwn, descriptor } = windows.disk ?? it.disks[0];
  it.disk(BUS.usb, [usb(it.id)], { layout, wwn, descriptor: { ...descriptor, busType: BUS.usb } });
  return {
    machine: {
      disks: it.disks,
      volumes: it.volumes,
      windowsDirectory: `${windows.volume.mountPoints[0]}Windows`,
      pageFiles: [`${pageFile.volume.mountPoints[0]}pagefile.sys`],
      systemPartition: loader.volume.device,
      switches,
    },
    carriers: [...new Set(used.flatMap(({ carriers }) => carriers))].sort((a, b) => a.number - b.number),
    isTraceable: used.every(({ isTraceable }) => isTraceable),
  };
}

/** `{ machine, carriers, isTraceable }`. The carriers are disks of the machine file. */
const stacks = fc
  .record({
    grounds: fc.array(fc.oneof(...GROUNDS), { minLength: 1, maxLength: 3 }),
    layers: fc.array(fc.oneof(LAYERS[0], ...LAYERS), { maxLength: 3 }),
    roles: fc.tuple(nat(2), nat(2), nat(5)),
    switches: fc.subarray(['diskDependencyNeedsNoAccess', 'idCaseVaries', 'reverseEnumeration']),
  })
  .map(build);

module.exports = { stacks };
