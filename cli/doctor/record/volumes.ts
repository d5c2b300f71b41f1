import type { Facts, VolumeFacts, VolumeName } from '../../../types/facts';
import { callsOf } from './faults';
import { type FactTable, faultNamesOf, type Keys, keysOf, wide } from './table';

const FILE_READ_ONLY_VOLUME = 0x8_0000;
const DRIVE_REMOTE = 4;

function fileSystemOf({ name, label, serial, flags }: NonNullable<VolumeFacts['fileSystem']>): Keys {
  const digits = serial.toString(16).toUpperCase().padStart(8, '0');
  return { name, label, serial: digits.replace(/.{4}/, '$&-'), flags, readOnly: (flags & FILE_READ_ONLY_VOLUME) !== 0 };
}

// prettier-ignore
const FACTS: FactTable<VolumeFacts, 'path' | 'isRemote' | 'hasDetails' | 'isHeld'> = {
  target:          ['target',        () => ({})],
  driveType:       ['driveType',     (driveType) => ({ driveType })],
  extents:         ['extents',       (extents) => ({ extents: extents.map(({ disk, offset, size }) => [disk, offset, size]) })],
  fileSystem:      ['label',         (fileSystem) => ({ fileSystem: fileSystemOf(fileSystem) })],
  space:           ['space',         ({ size, free }) => ({ fileSystem: { size: wide(size), free: wide(free) } })],
  clusterSize:     ['clusterSize',   (cluster) => ({ fileSystem: { cluster } })],
  isOffline:       ['offline',       (offline) => ({ offline })],
  isClusterShared: ['clusterShared', (clusterShared) => ({ clusterShared })],
  isDevDrive:      ['devDrive',      (devDrive) => ({ devDrive })],
  bitLocker:       ['bitLocker',     (bitLocker) => ({ bitLocker })],
};

const faultNameOf = faultNamesOf(FACTS);

const isSame = (a: string | null, b: string | null): boolean => a?.toUpperCase() === b?.toUpperCase();
const isSubst = ({ target }: VolumeName): boolean => target?.startsWith('\\??\\') ?? false;
const guidOf = ({ path }: VolumeName): string | null => /\{(.*)\}/.exec(path)?.[1] ?? null;

interface MachineVolume extends Keys {
  device: string;
  mountPoints: string[];
}

function volumeOf(volume: VolumeFacts, at: number, { mounts, letters }: Facts): MachineVolume {
  const guid = guidOf(volume);
  const listing = mounts.filter(({ path }) => path === volume.path);
  const ownLetters = letters.filter(({ target }) => target && isSame(target, volume.target)).map(({ path }) => path);
  return {
    guid,
    device: volume.target ?? `\\Device\\UnnamedVolume${at}`,
    mountPoints: guid ? (listing[0]?.mountPoints ?? ownLetters) : [volume.path],
    driveType: volume.isRemote ? DRIVE_REMOTE : undefined,
    ...keysOf(FACTS, volume),
    ...callsOf([volume, ...listing], faultNameOf),
  };
}

/** Known only by the name under which Windows booted from it. */
function loaderVolumesOf({ system, loaderVolume }: Facts): MachineVolume[] {
  if (!loaderVolume || !system?.loaderDevice) return [];
  const names = { guid: null, device: system.loaderDevice, mountPoints: [] };
  return [{ ...names, ...keysOf(FACTS, loaderVolume), ...callsOf([loaderVolume], faultNameOf) }];
}

/** The letters that no volume has among its mount points: subst drives, and further names of a device. */
function lettersOf(facts: Facts, volumes: MachineVolume[]): Keys {
  const isMountPoint = ({ path, target }: VolumeName): boolean =>
    volumes.some(
      ({ device, mountPoints }) => (!target || isSame(device, target)) && mountPoints.some((at) => isSame(at, path)),
    );
  const entries = facts.letters
    .filter((letter) => !isMountPoint(letter))
    .map(({ path, target }) => {
      const records = facts.volumes.filter((volume) => volume.path === path);
      return [path.slice(0, 2), { target, ...callsOf(records, faultNameOf) }];
    });
  return Object.fromEntries(entries);
}

/** A machine file's `volumes` and `letters`. */
export function volumesOf(facts: Facts): Keys {
  const volumes = [
    ...facts.volumes.filter((volume) => !isSubst(volume)).map((volume, at) => volumeOf(volume, at, facts)),
    ...loaderVolumesOf(facts),
  ];
  return { volumes, letters: lettersOf(facts, volumes) };
}
