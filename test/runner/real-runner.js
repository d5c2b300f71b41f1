'use strict';
// Windows itself, by its own tools. As a program, this makes the disks in %VIRTUAL_DISKS%. Needs an administrator.
const { execFile, execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const { LATE_DISK, MOUNT_FOLDER, SECTOR, diskpartScript, targetVolumeScript } = require('./disks');

if (!process.env.VIRTUAL_DISKS) throw new Error('Set VIRTUAL_DISKS to the folder for the virtual disks.');
const folder = path.resolve(process.env.VIRTUAL_DISKS);

const run = promisify(execFile);

// The path travels in the environment, where it needs no quoting.
function powershell(command) {
  const env = { ...process.env, IMAGE: path.join(folder, LATE_DISK) };
  return run('powershell.exe', ['-NoProfile', '-NonInteractive', '-Command', command], { env });
}

function diskpart(text) {
  const script = path.join(folder, 'diskpart.txt');
  fs.writeFileSync(script, text);
  execFileSync('diskpart.exe', ['/s', script], { stdio: 'inherit' });
}

function makeDisks() {
  fs.mkdirSync(path.join(folder, MOUNT_FOLDER), { recursive: true });
  diskpart(diskpartScript(folder));
}

function withDisk(devicePath, flags, use) {
  const descriptor = fs.openSync(devicePath, flags);
  try {
    use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function readSector(devicePath, offset) {
  const sector = Buffer.alloc(SECTOR);
  withDisk(devicePath, 'r', (descriptor) => fs.readSync(descriptor, sector, 0, SECTOR, offset));
  return sector;
}

function writeSector(devicePath, offset, sector) {
  withDisk(devicePath, 'r+', (descriptor) => fs.writeSync(descriptor, sector, 0, SECTOR, offset));
}

/** The GUID path of the volume that is mounted at a letter or folder, or null. */
function volumeAt(mountPoint) {
  return run('mountvol.exe', [mountPoint, '/L']).then(
    ({ stdout }) => stdout.trim(),
    (error) => (typeof error.code === 'number' ? null : Promise.reject(error)),
  );
}

if (require.main === module) makeDisks();

module.exports = {
  folder,
  volumeAt,
  readSector,
  writeSector,
  setTargetVolume: (state) => diskpart(targetVolumeScript(folder, state)),
  makeFolder: (name) => fs.mkdirSync(name, { recursive: true }),
  attachLateDisk: () => powershell('Mount-DiskImage -ImagePath $env:IMAGE'),
  detachLateDisk: () => powershell('Dismount-DiskImage -ImagePath $env:IMAGE'),
};
