'use strict';
const { toJson } = require('../machine-file');
const { big, hexNumber, replyList, u8 } = require('./bytes');
const { isOptical, numberOf } = require('./disk');
const { encodeFaults } = require('./faults');
const { encodeDeviceNumber, encodeExtents } = require('./layout');

const VOLUME_CLASS = '53f5630d-b6bf-11d0-94f2-00a0c91efb8b';
const EFI_TYPE = 'c12a7328-f81f-11d2-ba4b-00a0c93ec93b';
const [INVALID_FUNCTION, GENERAL_FAILURE] = [1, 31];
const READ_ONLY_VOLUME = 0x80000;
const DEV_VOLUME = 0x2000;
// The flags of GetVolumeInformationW. Any other file system only keeps case and stores Unicode.
const USUAL_FLAGS = { NTFS: 0x03e72eff, ReFS: 0x0f4400cf, exFAT: 0x20206, FAT32: 0x20206, FAT: 0x20206 };
const [DRIVE_FIXED, DRIVE_REMOTE, DRIVE_CDROM] = [3, 4, 5];

/** Finds the disks, and their partitions by offset, without a search for each volume. */
function indexDisks(disks) {
  const entriesOf = (disk) => (disk.layout?.entries ?? []).filter((entry) => entry?.number);
  const index = (disk) => ({ disk, partitions: new Map(entriesOf(disk).map((entry) => [big(entry.offset), entry])) });
  return new Map(disks.filter((disk) => !isOptical(disk)).map((disk) => [numberOf(disk), index(disk)]));
}

/** The numbers of the disks, or of the optical drive, that the volume goes away with. */
function placeOf(volume) {
  const drive = /^\\Device\\CdRom(\d+)$/i.exec(volume.device);
  if (drive) return { optical: true, diskNumbers: [Number(drive[1])] };
  if (volume.onDisks) return { optical: false, diskNumbers: volume.onDisks };
  // An empty extent ties a slot to its reader; from any other driver it is only zeroes.
  const isSlot = /^\\Device\\HarddiskVolume/i.test(volume.device);
  const extents = (volume.extents ?? []).filter(([, , length]) => isSlot || big(length) > 0n);
  return { optical: false, diskNumbers: [...new Set(extents.map(([disk]) => disk >>> 0))] };
}

// Redirectors name a connection \Device\NAME\;X:LOGON\server\share, with any number of the parts after a semicolon.
function shareOf({ share, device, driveType }) {
  if (share) return share.replace(/^\\+|\\+$/g, '');
  if (driveType !== DRIVE_REMOTE && !/\\;|^\\Device\\Mup\\/i.test(device)) return '';
  const parts = device.split('\\').slice(3);
  return parts.slice(parts.findLastIndex((part) => part.startsWith(';')) + 1).join('\\');
}

function numberReply(volume, partition, switches) {
  if (volume.deviceNumber) return encodeDeviceNumber(volume.deviceNumber);
  const count = volume.extents?.length ?? 0;
  if (count === 0 || (count > 1 && !switches.has('spannedVolumeHasNumber'))) return INVALID_FUNCTION;
  return encodeDeviceNumber([7, volume.extents[0][0], partition?.number]);
}

/** Only Windows' own volume manager knows the question, and it says "online" by failing. */
function offlineReply({ offline, device }) {
  if (offline) return Buffer.alloc(0);
  return /^\\Device\\HarddiskVolume\d+$/i.test(device) ? GENERAL_FAILURE : undefined;
}

function encodeFileSystem({ fileSystem: facts, devDrive }, isProtected) {
  const keepsState = typeof devDrive === 'boolean' || ['NTFS', 'ReFS'].includes(facts.name);
  return {
    name: facts.name,
    label: facts.label,
    serial: Number(BigInt.asUintN(32, hexNumber(facts.serial))),
    size: big(facts.size),
    free: big(facts.free),
    quota: big(facts.quota),
    cluster: facts.cluster ?? 4096,
    flags: (facts.flags ?? USUAL_FLAGS[facts.name] ?? 6) | ((facts.readOnly ?? isProtected) ? READ_ONLY_VOLUME : 0),
    persistentState: keepsState ? (devDrive ? DEV_VOLUME : 0) : undefined,
  };
}

function encodeVolume(volume, diskIndex, switches) {
  if (typeof volume.device !== 'string') throw new TypeError('a volume has no device name');
  const place = placeOf(volume);
  const [, offset] = volume.extents?.[0] ?? [];
  const { disk, partitions } = (!place.optical && diskIndex.get(place.diskNumbers[0])) || {};
  const partition = partitions?.get(big(offset));
  const mountPoints = (volume.mountPoints ?? []).map((point) => (point.endsWith('\\') ? point : `${point}\\`));
  const isHidden = switches.has('efiVolumeHidden') && partition?.type === EFI_TYPE && mountPoints.length === 0;
  const guid = isHidden ? null : volume.guid?.replace(/[{}]/g, '');
  const share = shareOf(volume);
  const extents = switches.has('reverseExtents') ? volume.extents?.toReversed() : volume.extents;
  const isProtected = place.optical || Boolean(disk?.writeProtected || disk?.readOnly);
  const replies = {
    number: numberReply(volume, partition, switches),
    extents: extents ? encodeExtents(extents) : INVALID_FUNCTION,
    offline: offlineReply(volume),
    clusterShared: (volume.clusterShared ?? /^CSVFS/.test(volume.fileSystem?.name)) ? u8(1) : undefined,
  };
  return {
    name: volume.device,
    description: toJson(volume),
    interfacePath: guid ? `\\\\?\\storage#volume#{${guid}}#{${VOLUME_CLASS}}` : '',
    guidName: guid ? `Volume{${guid}}` : '',
    share,
    mountPoints,
    driveType: volume.driveType ?? (place.optical ? DRIVE_CDROM : share ? DRIVE_REMOTE : DRIVE_FIXED),
    ...place,
    openFiles: volume.openFiles,
    offline: volume.offline,
    dismounted: volume.dismounted,
    bitLocker: volume.bitLocker,
    fileSystem: volume.fileSystem && encodeFileSystem(volume, isProtected),
    faults: encodeFaults(volume.faults),
    replies: replyList(replies, volume.replies),
  };
}

module.exports = { encodeVolume, indexDisks, placeOf };
