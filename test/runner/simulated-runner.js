'use strict';
// What real-runner.js gives, on the simulator: a machine with the disks that disks.js has diskpart make.
const simulator = require('../simulator');
const { LATE_DISK, MBR, MOUNT_FOLDER, SECTOR, TARGET_DISK } = require('./disks');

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
  virtualDisk(5, TARGET_DISK, 'mbr', [['Target', 'I:\\'], ['LETTERLESS']]),
];

/** By disk and offset. The simulator has no sectors, and Node's `fs` does not reach it. */
const written = new Map();

beforeEach(() => {
  written.clear();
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

function diskAt(devicePath) {
  const isNamed = ({ number, nodes: [{ instanceId }] }) =>
    devicePath === `\\\\.\\PhysicalDrive${number}` ||
    devicePath.toUpperCase().startsWith(`\\\\?\\${instanceId.replaceAll('\\', '#')}#{`);
  return simulator.current().disks.find(isNamed);
}

function readSector(devicePath, offset) {
  const { number, layout } = diskAt(devicePath);
  const sector = Buffer.alloc(SECTOR);
  if (offset === 0) sector.writeUInt32LE(parseInt(layout.id, 16), MBR.signature);
  written.get(`${number} ${offset}`)?.copy(sector);
  return sector;
}

/** As Windows, it refuses a write inside a mounted volume. */
function writeSector(devicePath, offset, sector) {
  const { number, layout } = diskAt(devicePath);
  const holds = ([disk, start, size]) => disk === number && offset >= start && offset < start + size;
  if (simulator.current().volumes.some(({ extents, dismounted }) => extents.some(holds) && !dismounted))
    throw Object.assign(new Error('operation not permitted'), { code: 'EPERM' });
  written.set(`${number} ${offset}`, Buffer.from(sector));
  if (offset > 0) return;
  const entries = layout.entries.with(0, { ...layout.entries[0], active: sector[MBR.firstActiveFlag] !== 0 });
  simulator.update(number, { layout: { ...layout, entries } });
}

module.exports = {
  folder,
  volumeAt,
  readSector,
  writeSector,
  setTargetVolume: (state) => simulator.update('I:\\', { offline: state === 'offline' }),
  makeFolder: () => {}, // On the simulator, every folder exists.
  attachLateDisk: () => simulator.plug(virtualDisk(4, LATE_DISK, 'gpt', [['Late', 'H:\\']])),
  detachLateDisk: () => simulator.unplug(4),
};
