import type { Facts } from '../../types/facts';
import type { SystemRole, Volume } from '../../types/storage';
import { isAccountedFor } from './link';
import { volumeHolding } from './mount-points';
import { sameName } from './names';
import { carriersOfVolume, type Devices, type Knowledge, type Place, type Tie } from './stack';

/** The volumes that the system uses, and whether it may use others that could not be named. */
export interface SystemVolumes {
  known: Set<Volume>;
  mayBeOthers: boolean;
}

const CONTENTS: Record<SystemRole, string> = {
  windows: 'the Windows folder',
  'boot-loader': 'the boot loader',
  'page-file': 'a page file',
};

const REASONS: Record<Exclude<Tie, 'extent'>, (content: string) => string> = {
  'backing-file': () => 'It holds the file of a virtual disk that the system uses',
  'pool-member': () => 'It carries a Storage Space that the system uses',
  'unknown-pool': () => 'It could carry a Storage Space that the system uses',
  'second-path': (content) => `It could be another path to the disk that holds ${content}`,
  'same-chip': (content) => `It could be part of the chip that holds ${content}, and hold the firmware`,
  'no-number': (content) => `It gave no number, and could be the disk that holds ${content}`,
  'unknown-driver': (content) => `An unknown driver serves the disk that holds ${content}, and could keep it here`,
  'unknown-place': (content) => `Windows did not say which disk holds ${content}, and it could be this one`,
};

/** Sets `isSystem`, `systemRoles` and `systemReason` on every disk that carries a part of the system, or might. */
export function markSystem({ system, loaderVolume, mounts }: Facts, devices: Devices): SystemVolumes {
  const volumes: SystemVolumes = { known: new Set(), mayBeOthers: false };
  const mark = (role: SystemRole, place: Place | undefined, knowledge?: Knowledge): void => {
    const carriers = carriersOfVolume(devices, place, knowledge);
    for (const volume of carriers.volumes) volumes.known.add(volume);
    volumes.mayBeOthers ||= carriers.mayBeOtherVolumes;
    for (const [disk, tie] of carriers.disks) {
      disk.isSystem = true;
      if (tie !== 'extent') disk.systemReason ??= REASONS[tie](CONTENTS[role]);
      else if (!disk.systemRoles.includes(role)) disk.systemRoles.push(role);
      if (disk.systemRoles.length > 0) disk.systemReason = null;
    }
  };
  const holderOf = (path: string | undefined): Volume | undefined =>
    path ? volumeHolding(path, devices.entries) : undefined;

  const { windowsDirectory, loaderDevice, pageFiles } = system ?? {};
  mark('windows', holderOf(windowsDirectory));

  const listed = devices.entries.find(({ volume }) => sameName(volume.device, loaderDevice))?.volume;
  const unlisted =
    loaderDevice === undefined ? undefined : { device: loaderDevice, extents: loaderVolume?.extents ?? [] };
  // The loader's volume can be closed to a standard user for good, and that must not hide every stick from an imager.
  mark('boot-loader', listed ?? unlisted, { couldHold: (disk) => !isAccountedFor(disk) });

  const areFolderMountsKnown = mounts.every((record) => record.mountPoints);
  for (const file of pageFiles ?? [undefined]) {
    mark('page-file', holderOf(file));
    if (!areFolderMountsKnown && /^(\\\?\?\\)?[a-z]:\\.*\\/i.test(file ?? '')) mark('page-file', undefined);
  }
  return volumes;
}
