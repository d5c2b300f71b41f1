'use strict';
// The virtual disks of the Windows workflow: the layouts that a runner's own disks lack.
const { win32 } = require('node:path');

const SECTOR = 512;
/** Offsets in a disk's first sector. */
const MBR = { signature: 440, firstActiveFlag: 446 };
const MOUNT_FOLDER = 'mounted here';
/** The disk that is left detached, for a watcher to see it come and go. */
const LATE_DISK = 'late.vhdx';
/** The disk that is locked and written to. Its first volume is also taken offline. */
const TARGET_DISK = 'target.vhdx';

const formatted = (kind, fileSystem, label) => [
  `create partition ${kind} size=200`,
  `format quick fs=${fileSystem} label="${label}"`,
];

const scriptOf = (lines) => `${lines.join('\r\n')}\r\n`;

/** The text of a diskpart script that makes the disks in `folder`. diskpart allows no empty line. */
function diskpartScript(folder) {
  const disk = (name, ...commands) => {
    const file = `file="${win32.join(folder, name)}"`;
    return [`create vdisk ${file} maximum=1024 type=expandable`, `select vdisk ${file}`, 'attach vdisk', ...commands];
  };
  const lines = [
    disk(
      'gpt.vhdx',
      'convert gpt',
      [...formatted('primary', 'ntfs', 'Lettered'), 'assign'],
      [...formatted('primary', 'ntfs', 'In a folder'), `assign mount="${win32.join(folder, MOUNT_FOLDER)}"`],
      formatted('primary', 'ntfs', 'Spare'),
      'create partition primary size=100',
    ),
    disk(
      'mbr.vhd',
      'convert mbr',
      [...formatted('primary', 'fat32', 'PRIMARY'), 'active', 'assign'],
      'create partition extended size=600',
      [...formatted('logical', 'ntfs', 'First logical'), 'assign'],
      formatted('logical', 'exfat', 'Second'),
    ),
    disk('blank.vhdx'),
    disk(
      TARGET_DISK,
      'convert mbr',
      [...formatted('primary', 'ntfs', 'Target'), 'assign'],
      formatted('primary', 'fat32', 'LETTERLESS'),
    ),
    disk(LATE_DISK, 'convert gpt', formatted('primary', 'ntfs', 'Late'), 'assign', 'detach vdisk'),
  ];
  return scriptOf(lines.flat(2));
}

/** `state` is `online` or `offline`. Selecting a partition selects its volume. */
function targetVolumeScript(folder, state) {
  return scriptOf([`select vdisk file="${win32.join(folder, TARGET_DISK)}"`, 'select partition 1', `${state} volume`]);
}

module.exports = { LATE_DISK, MBR, MOUNT_FOLDER, SECTOR, TARGET_DISK, diskpartScript, targetVolumeScript };
