import type { DiskFacts, Facts } from '../../types/facts';
import type { Disk, SystemRole, Volume } from '../../types/storage';
import { claimedExtents } from './extents';
import { type DriveKey, driveKeyOf, drivesUnder, isAccountedFor } from './link';
import { foldPath, sameName, withBackslash } from './names';
import type { VolumeEntry } from './mount-points';
import { mayBePoolMember } from './pool';

/** The volumes that the system uses, and whether it may use others that could not be named. */
export interface SystemVolumes {
  known: Set<Volume>;
  mayBeOthers: boolean;
}

type Holder = Pick<Volume, 'device' | 'extents'> & Partial<Pick<Volume, 'kind'>>;

/** The volume whose mount point is the longest start of `path`. The system sees no subst or network letter. */
export function volumeHolding(path: string, entries: VolumeEntry[]): Volume | undefined {
  const wanted = foldPath(withBackslash(path.replace(/^\\[\\?]\?\\(?=[a-z]:)/i, '').replace(/^\\\?\?\\/, '\\\\?\\')));
  let best: { volume: Volume; length: number } | undefined;
  const consider = (volume: Volume, root: string): void => {
    const isLonger = root.length > (best?.length ?? 0) && root.length <= wanted.length;
    if (isLonger && wanted.startsWith(foldPath(root))) best = { volume, length: root.length };
  };
  const local = entries.filter(({ volume }) => volume.kind !== 'subst' && volume.kind !== 'network');
  // The mount manager's names come first: this logon may have given one of its letters to another device.
  for (const { volume, mounts } of local) mounts?.mountPoints?.forEach((root) => consider(volume, root));
  for (const { volume } of local) {
    consider(volume, volume.path);
    consider(volume, `${volume.device}\\`);
    volume.mountPoints.forEach((root) => consider(volume, root));
  }
  return best?.volume;
}

function isInMemory({ kind, device }: Holder): boolean {
  return kind === 'ram' || /^\\Device\\(Ramdisk|ImDisk)/i.test(device ?? '');
}

/** What the system keeps on a volume: a role, or the file behind a virtual disk that has one. */
type Use = SystemRole | 'backing-file';

const USES: Record<Use, string> = {
  windows: 'the Windows folder',
  'boot-loader': 'the boot loader',
  'page-file': 'a page file',
  'backing-file': 'the file of a virtual disk that the system uses',
};

/** Sets `isSystem` and `systemRoles`. Where a role's place is unknown, every disk that might hold it is marked. */
class SystemMarker {
  readonly volumes: SystemVolumes = { known: new Set(), mayBeOthers: false };
  readonly #traced = new Set<Disk>();

  constructor(
    private readonly disks: Map<Disk, DiskFacts>,
    private readonly entries: VolumeEntry[],
  ) {}

  markPath(path: string | null | undefined, use: Use): void {
    this.markVolume(path ? volumeHolding(path, this.entries) : undefined, use);
  }

  markVolume(volume: Volume | undefined, use: Use): void {
    if (volume) this.volumes.known.add(volume);
    else this.volumes.mayBeOthers = true;
    this.markHolder(volume, use);
    // Where some of its extents were made up, the others need not be all.
    const facts = this.entries.find((entry) => entry.volume === volume)?.facts;
    if (volume?.extents.length && facts && claimedExtents(facts).length > volume.extents.length)
      this.markHolder(undefined, use);
  }

  markHolder(holder: Holder | undefined, use: Use): void {
    const keys = holder ? drivesUnder(holder) : [];
    for (const key of keys) this.#markDrive(key, use);
    if (keys.length > 0 || (holder && isInMemory(holder))) return;
    // The loader's volume can be closed to a standard user for good, and that must not hide every stick from an imager.
    const isRuledOut = (disk: Disk): boolean => use === 'boot-loader' && holder !== undefined && isAccountedFor(disk);
    this.#suspect(
      (disk) => !isRuledOut(disk),
      `Windows did not say which disk holds ${USES[use]}, and it could be this one`,
    );
  }

  #markDrive(key: DriveKey, use: Use): void {
    const disks = [...this.disks.keys()];
    const found = disks.filter((disk) => driveKeyOf(disk) === key);
    const mightBeIt = (disk: Disk): boolean =>
      disk.number === null && disk.hasMedia !== false && key.startsWith(disk.kind);
    for (const disk of found.length > 0 ? found : disks.filter(mightBeIt)) {
      disk.isSystem = true;
      if (found.length === 0) disk.systemReason ??= `It gave no number, and could be the disk that holds ${USES[use]}`;
      else if (use === 'backing-file') disk.systemReason = `It holds ${USES[use]}`;
      else if (!disk.systemRoles.includes(use)) disk.systemRoles.push(use);
      this.#markWhatCarries(disk);
    }
  }

  /** Overwriting the disk under a system disk, or another path to it, is as fatal as overwriting the disk itself. */
  #markWhatCarries(disk: Disk): void {
    if (this.#traced.has(disk)) return;
    this.#traced.add(disk);
    const wwn = disk.san?.wwn;
    if (wwn) this.#suspect((other) => other.san?.wwn === wwn, 'It is another path to a SAN disk that the system uses');
    if (disk.virtual?.kind === 'storage-spaces') {
      this.#suspect(
        (other) => other.memberOf?.includes(disk.instanceId) ?? false,
        'It carries a Storage Space that the system uses',
      );
      this.#suspect(
        (other) => !other.memberOf?.length && mayBePoolMember(other),
        'It could carry a Storage Space that the system uses',
      );
    }
    // Without its descriptor, only its driver tells of a VHD. Without either, any disk could be one.
    const { descriptor, nodes, backingFiles = [] } = this.disks.get(disk) ?? {};
    if (descriptor ? disk.virtual?.kind === 'file' : !nodes || disk.virtual?.kind === 'other') {
      const hosts = backingFiles.map((file) => file.hostVolume);
      for (const host of hosts.length > 0 ? hosts : [null]) this.markPath(host, 'backing-file');
    }
  }

  #suspect(mightHold: (disk: Disk) => boolean, reason: string): void {
    for (const disk of this.disks.keys()) {
      if (disk.hasMedia === false || !mightHold(disk)) continue;
      disk.isSystem = true;
      disk.systemReason ??= reason;
    }
  }
}

export function markSystem(facts: Facts, disks: Map<Disk, DiskFacts>, entries: VolumeEntry[]): SystemVolumes {
  const marker = new SystemMarker(disks, entries);
  const { windowsDirectory, loaderDevice, pageFiles } = facts.system ?? {};
  marker.markPath(windowsDirectory, 'windows');

  const loader = entries.find(({ volume }) => sameName(volume.device, loaderDevice))?.volume;
  if (loader || loaderDevice === undefined) marker.markVolume(loader, 'boot-loader');
  else marker.markHolder({ device: loaderDevice, extents: facts.loaderVolume?.extents ?? [] }, 'boot-loader');

  const areFolderMountsKnown = facts.mounts.every((record) => record.mountPoints);
  for (const file of pageFiles ?? [undefined]) {
    marker.markPath(file, 'page-file');
    if (!areFolderMountsKnown && /^(\\\?\?\\)?[a-z]:\\.*\\/i.test(file ?? '')) marker.markPath(undefined, 'page-file');
  }
  for (const disk of disks.keys()) if (disk.systemRoles.length > 0) disk.systemReason = null;
  return marker.volumes;
}
