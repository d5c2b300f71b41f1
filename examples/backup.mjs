// Copies a folder to a drive that it was shown once, whatever letter and port the drive has today.
import { cp, readFile, stat, writeFile } from 'node:fs/promises';
import { disksUnder, isSameDisk, locate, waitForVolume } from 'win-disks';

const USAGE = 'Usage: node backup.mjs remember DRIVE, and from then on: node backup.mjs copy FOLDER';
const SETTINGS = 'backup-drive.json';

// A name or label comes from the device, and must not control the terminal.
const printable = (text) => text.replace(/\p{Cc}/gu, '?');
const say = (text) => console.log(printable(text));

async function remember(drive) {
  const { volume, disks } = await locate(drive);
  if (volume.state !== 'ready' || disks.length === 0) throw new Error(`${drive} is not a readable volume on a disk.`);
  // A Disk is plain data. The serial number of the file system tells the volume from others on that disk.
  await writeFile(SETTINGS, JSON.stringify({ disk: disks[0], serial: volume.serial }));
  say(`Backups will go to ${disks[0].name}.`);
}

async function recall() {
  try {
    const { disk, serial } = JSON.parse(await readFile(SETTINGS, 'utf8'));
    return { disk, serial, name: disk.name };
  } catch (error) {
    throw new Error(`No drive is remembered in ${SETTINGS} (${error.message}). Run: node backup.mjs remember DRIVE`);
  }
}

async function copy(source) {
  if (!(await stat(source)).isDirectory()) throw new Error(`${source} is not a folder.`);
  const drive = await recall();

  say(`Waiting for ${drive.name}. Press Ctrl+C to give up.`);
  const { volume } = await waitForVolume(
    ({ serial, mountPoints }, disks) =>
      serial === drive.serial && mountPoints.length > 0 && disks.some((disk) => isSameDisk(disk, drive.disk)),
  );
  const target = `${volume.mountPoints[0]}Backups\\${new Date().toISOString().replaceAll(':', '-')}`;

  // disksUnder sees through junctions, VHDs and Storage Spaces, which comparing two letters would not.
  const [underSource, underTarget] = await Promise.all([disksUnder(source), disksUnder(target)]);
  const shared = underTarget.find((disk) => underSource.some(({ instanceId }) => instanceId === disk.instanceId));
  if (shared) throw new Error(`Nothing was copied: if ${shared.name} failed, the folder and its copy could both go.`);

  try {
    await cp(source, target, { recursive: true, preserveTimestamps: true });
  } catch (error) {
    throw new Error(`The copy in ${target} is not complete: ${error.message}`);
  }
  say(`Copied ${source} to ${target}`);
}

try {
  const [command, path, ...rest] = process.argv.slice(2);
  if (!['remember', 'copy'].includes(command) || !path || rest.length > 0) throw new Error(USAGE);
  await (command === 'remember' ? remember(path) : copy(path));
} catch (error) {
  console.error(printable(error.message));
  process.exitCode = 1;
}
