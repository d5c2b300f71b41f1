'use strict';
// What real-runner.js gives, on the simulator: a machine with the disks that disks.js has diskpart make.
const simulator = require('../simulator');
const { LATE_DISK, MOUNT_FOLDER } = require('./disks');

const MIB = 2 ** 20;
const BASIC_DATA = 'ebd0a0a2-b9e5-4433-87c0-68b6b72699c7';
const folder = 'C:\\virtual disks';

const guid = (number, at) => `0000000${number}-0000-4000-8000-10000000000${at}`;

/** A virtual disk, as `plug` takes it, with a partition for each `[label, ...mountPoints]`. */
function virtualDisk(number, name, style, contents) {
  const entries = contents.map((_, at) => ({
    number: at + 1,
    offset: (16 + 200 * at) * MIB,
    size: 200 * MIB,
    ...(style === 'gpt' ? { type: BASIC_DATA, guid: guid(number, at + 1), attributes: '0' } : { type: '07' }),
  }));
  const disk = {
    number,
    nodes: [
      { instanceId: `SCSI\\DISK&VEN_MSFT&PROD_VIRTUAL_DISK\\2&1F4ADFFE&0&00000${number}`, service: 'disk' },
      { instanceId: '{8E7BD593-6E6C-4C52-86A6-77175494DD8E}\\MSVHDHBA\\1&3030E83&0&01', service: 'vhdmp' },
    ],
    descriptor: { vendor: 'Msft', product: 'Virtual Disk', busType: 15, removableMedia: false },
    size: 1024 * MIB,
    layout: { style, id: style === 'gpt' ? guid(number, 0) : `0000000${number}`, entries },
    backingFile: `${folder}\\${name}`,
  };
  const volumes = contents.map(([label, ...mountPoints], at) => ({
    guid: entries[at].guid ?? guid(number, at + 1),
    device: `\\Device\\HarddiskVolume${number}${at}`,
    mountPoints,
    driveType: 3,
    extents: [[number, entries[at].offset, entries[at].size]],
    fileSystem: { name: 'NTFS', label, serial: `000${number}-000${at}`, size: 200 * MIB, free: MIB, cluster: 4096 },
  }));
  return { disk, volumes };
}

const own = simulator.generateMachine({ disks: 1 });
const attached = [
  virtualDisk(1, 'gpt.vhdx', 'gpt', [['Lettered', 'E:\\'], ['In a folder', `${folder}\\${MOUNT_FOLDER}\\`], ['Spare']]),
  virtualDisk(2, 'mbr.vhd', 'mbr', [['PRIMARY', 'F:\\'], ['First logical', 'G:\\'], ['Second']]),
  virtualDisk(3, 'blank.vhdx', 'raw', []),
];

beforeEach(() => {
  simulator.load({
    ...own,
    elevated: true,
    disks: [...own.disks, ...attached.map(({ disk }) => disk)],
    volumes: [...own.volumes, ...attached.flatMap(({ volumes }) => volumes)],
  });
});

function volumeAt(mountPoint) {
  const volume = simulator.current().volumes.find(({ mountPoints }) => mountPoints.includes(mountPoint));
  return volume ? `\\\\?\\Volume{${volume.guid}}\\` : null;
}

module.exports = {
  folder,
  volumeAt,
  makeFolder: () => {}, // On the simulator, every folder exists.
  attachLateDisk: () => simulator.plug(virtualDisk(4, LATE_DISK, 'gpt', [['Late', 'H:\\']])),
  detachLateDisk: () => simulator.unplug(4),
};
