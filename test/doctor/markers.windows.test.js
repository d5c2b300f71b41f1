'use strict';
// A marker of its own in every text that a person can choose. Neither doctor's file nor --redact may keep any.
const simulator = require('../simulator');
const { internal } = require('../support/internal');
const { cmdletAnswersOn } = require('./support/cmdlet-answers');
const { survivorsIn } = require('./support/private-values');
const { conclusionsOn, NAMES, record, withoutPrivateValues } = require('./support/replay');

const { redact } = internal('cli/redact/snapshot');

const BUSES = { scsi: 1, fibre: 6, raid: 8, iscsi: 9, sas: 10, virtual: 14, spaces: 16, fabrics: 20, unknown: 0 };
const [USB, SATA, FILE, NVME] = [7, 11, 15, 17];
const hexOf = (text) => Buffer.from(text, 'latin1').toString('hex');
const backwards = (text) => [...text].reverse().join('');

/** Names a disk as a port driver does: in its descriptor, its friendly name and its id. */
function nameDisk(disk, descriptor, parent) {
  const { vendor, product, revision } = Object.assign(disk.descriptor, descriptor);
  const id = `DISK&VEN_${vendor}&PROD_${product}&REV_${revision}`.replace(/[^!-~]/g, '_').toUpperCase();
  const own = {
    instanceId: `SCSI\\${id}\\5&1&0&${disk.number}`,
    friendlyName: `${vendor} ${product} SCSI Disk Device`,
  };
  disk.nodes = [own, ...(parent ? [parent] : disk.nodes.slice(1))];
}

function markedMachine(mark) {
  const machine = simulator.generateMachine({ disks: Object.keys(BUSES).length + 6 });
  const [system, guest, stick, nvme, vhd, renamed, ...luns] = machine.disks;
  const [, labelled, dynamic, mounted] = machine.volumes;

  Object.values(BUSES).forEach((busType, at) => {
    nameDisk(luns[at], { busType, vendor: mark(), product: `${mark()} 2`, revision: mark(), serial: mark() });
    luns[at].identifiers = [
      { codeSet: 2, type: 1, association: 0, hex: hexOf(`LIO-ORG ${mark()}:1\0`) },
      { codeSet: 3, type: 8, association: 2, hex: hexOf(`iqn.2003-01.${mark()}:disk`) },
      { codeSet: 1, type: 3, association: 0, hex: `60${hexOf(mark().padEnd(15))}` },
      { codeSet: 3, type: 8, association: 0, hex: hexOf(`naa.60${hexOf(mark().padEnd(15))}`) },
    ];
  });
  const virtio = { instanceId: 'PCI\\VEN_1AF4&DEV_1004\\3&0' };
  nameDisk(guest, { busType: SATA, vendor: 'ATA', product: `${mark()}-0 SSD`, revision: mark() }, virtio);
  renamed.nodes[0].friendlyName = mark();
  Object.assign(system.nodes[0], { friendlyName: null, description: mark() });

  const serial = mark();
  const usbDevice = { instanceId: `USB\\VID_1209&PID_0001\\${serial.toUpperCase()}`, capabilities: 0x94 };
  const repeated = { vendor: 'Acme', product: `Stick ${serial.toLowerCase()}`, revision: serial.toUpperCase() };
  nameDisk(stick, { ...repeated, busType: USB, serial: backwards(serial) }, usbDevice);
  mark.also(backwards(serial));
  nvme.adapterSerial = `${mark().padEnd(20)}_0001`;
  Object.assign(nvme.descriptor, {
    busType: NVME,
    serial: Buffer.from(mark().padEnd(20), 'latin1').swap16().toString('hex'),
  });
  vhd.descriptor.busType = FILE;
  vhd.backingFile = [`C:\\${mark()}\\${mark()}.avhdx`, `\\\\${mark()}\\${mark()}\\${mark()}.vhdx`];

  system.layout.entries[0].name = mark();
  Object.assign(labelled.fileSystem, { label: mark(), name: `FUSE-${mark()}` });
  dynamic.device = `\\Device\\HarddiskDmVolumes\\${mark()}Dg0\\Volume1`;
  mounted.mountPoints = [`C:\\${mark()}\\`, `C:\\;${mark()}Redirector\\${mark()}.iso\\`];
  const share = (letter, device) => ({ device, mountPoints: [`${letter}:\\`], driveType: 4 });
  machine.volumes.push(
    share('V', `\\Device\\LanmanRedirector\\;V:00000000001fec6c\\${mark()}\\${mark()}`),
    share('W', `\\Device\\Mup\\;WebDavRedirector\\;W:01\\${mark()}@SSL\\${mark()}`),
    { device: `\\Device\\${mark()}Dg0`, mountPoints: ['X:\\'] },
  );
  machine.letters = { 'Y:': `\\??\\C:\\${mark()}`, 'Z:': `\\??\\UNC\\${mark()}\\${mark()}` };
  return machine;
}

test.each([
  ['a word', (id) => `Qzx${id}w`],
  ['in lower case, with a digit', (id) => `qzx${id}7`],
  ['hex digits', (id) => `FACE${hexOf(id)}`],
  ['with spaces and marks', (id) => `Qz${id} Wx_${id}`],
  ['not ASCII', (id) => `Zoë${id}ßü`],
  ["like Windows' own names", (id) => `Volume${parseInt(id, 36)}`],
])('no marker is left that is %s', async (_, spell) => {
  const markers = [];
  const also = (marker) => markers[markers.push(marker) - 1];
  const idOf = (count) => String.fromCharCode(106 + count / 16, 106 + (count % 16));
  const mark = Object.assign(() => also(spell(idOf(markers.length))), { also });
  const machine = markedMachine(mark);

  const { plain, redacted } = await record(machine, { answers: cmdletAnswersOn(machine) });
  expect(survivorsIn(plain, markers)).toEqual(markers);
  expect(survivorsIn(redacted, markers)).toEqual([]);

  const original = await conclusionsOn(machine);
  expect(survivorsIn(redact([{ ...original.everything, host: mark() }]), markers)).toEqual([]);
  expect(withoutPrivateValues(await conclusionsOn(redacted), NAMES)).toEqual(withoutPrivateValues(original, NAMES));
});
