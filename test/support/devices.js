'use strict';
// Devices to plug into `smallMachine`, whose disks are 0 (C:), 1 (D:) and the stick 2 (E:).
const { scan } = require('../..');
const simulator = require('../simulator');
const { PATIENT } = require('./patience');

const [MIB, GIB] = [2 ** 20, 2 ** 30];

const fileSystem = (name, size = GIB) => ({ name, label: '', serial: '1234-5678', size, free: size / 2 });
const guidOf = (number) => `0000000a-0000-4000-8000-${String(number).padStart(12, '0')}`;

/** A fixed SATA disk with one NTFS volume, `\Device\HarddiskVolume${100 + number}`. `keys` replace the disk's. */
function fixedDisk(number, letter, keys) {
  const [disk] = simulator.generateMachine({ disks: number + 1 }).disks.slice(-1);
  const volume = {
    device: `\\Device\\HarddiskVolume${100 + number}`,
    guid: guidOf(number),
    mountPoints: letter ? [`${letter}:\\`] : [],
    extents: [[number, MIB, GIB]],
    fileSystem: fileSystem('NTFS'),
  };
  return { disk: { ...disk, ...keys }, volumes: [volume] };
}

/** The same as a mounted VHD. */
function mountedVhd(number, letter, backingFile) {
  return fixedDisk(number, letter, {
    nodes: [
      { instanceId: `SCSI\\DISK&VEN_MSFT&PROD_VIRTUAL_DISK\\2&1F4ADFFE&0&00000${number}`, removalPolicy: 3 },
      { instanceId: '{8E7BD593-6E6C-4C52-86A6-77175494DD8E}\\MSVHDHBA\\1&3030E83&0&01', service: 'vhdmp' },
    ],
    descriptor: { vendor: 'Msft', product: 'Virtual Disk', busType: 15 },
    backingFile,
  });
}

const scanPatiently = (options) => scan({ ...PATIENT, ...options });

const diskOf = ({ disks }, number) => disks.find((disk) => disk.kind === 'disk' && disk.number === number);

const systemNumbers = ({ disks }) => disks.filter(({ isSystem }) => isSystem).map(({ number }) => number);

module.exports = { GIB, MIB, diskOf, fileSystem, fixedDisk, guidOf, mountedVhd, scanPatiently, systemNumbers };
