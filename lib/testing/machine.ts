import type { Disk, Snapshot, Volume } from '../../types/storage';
import { checkDiskArgument } from '../actions/guards';
import { DiskError } from '../errors';
import { compareMountPoints, sortKeyOf } from '../model/mount-points';
import { compareText, foldPath, sameName } from '../model/names';
import { compareDisks } from '../model/storage';
import { devicePathOf } from './make';
import { copyOf, NO_FILE_SYSTEM, shareVolumes } from './view';

const NO_MEDIUM = {
  hasMedia: false,
  size: null,
  logicalSectorSize: null,
  physicalSectorSize: null,
  isReadOnly: null,
  partitionStyle: null,
  tableId: null,
} satisfies Partial<Disk>;

/** Gives a disk the lowest free number if its own is taken, as Windows would. */
function renumber(disk: Disk, others: Disk[]): void {
  const taken = new Set(others.filter(({ kind }) => kind === disk.kind).map(({ number }) => number));
  if (disk.number === null || !taken.has(disk.number)) return;
  let number = 0;
  while (taken.has(number)) number++;
  for (const extent of disk.volumes.flatMap(({ extents }) => extents)) {
    if (extent.disk === disk.number) extent.disk = number;
  }
  disk.number = number;
  disk.path = devicePathOf(disk);
}

/** The disks and volumes of a fake, with all their facts, and the changes that Windows could make to them. */
export class FakeMachine {
  readonly snapshot: Snapshot;
  /** Each is called after every change. */
  readonly listeners = new Set<() => void>();

  constructor(snapshot: Snapshot) {
    // A snapshot that was put together in a test may have a volume on its disk alone.
    const all = [...snapshot.volumes, ...snapshot.disks.flatMap(({ volumes }) => volumes)];
    const listed = new Map<string, Volume>();
    for (const volume of all) listed.set(volume.path, listed.get(volume.path) ?? volume);
    this.snapshot = shareVolumes({ ...snapshot, volumes: [...listed.values()] });
  }

  /** The machine's own object for a caller's copy. */
  own(listed: Disk): Disk {
    checkDiskArgument(listed);
    const { instanceId, name } = listed;
    const disk = this.snapshot.disks.find((other) => sameName(other.instanceId, instanceId));
    if (!disk) throw new DiskError('ERR_NOT_FOUND', `${name} (${instanceId}) is not plugged in`);
    return disk;
  }

  /** Adds a copy of a disk, in place of any with its id. Its volumes lose the mount points that others have. */
  plug(passed: Disk): Disk {
    const disk = copyOf(passed);
    const { snapshot } = this;
    this.#detach(snapshot.disks.filter(({ instanceId }) => sameName(instanceId, disk.instanceId)));
    renumber(disk, snapshot.disks);
    const paths = new Set(disk.volumes.map(({ path }) => path));
    const others = snapshot.volumes.filter(({ path }) => !paths.has(path));
    const taken = new Set(others.flatMap(({ mountPoints }) => mountPoints.map(foldPath)));
    for (const volume of disk.volumes) {
      volume.mountPoints = volume.mountPoints.filter((path) => !taken.has(foldPath(path)));
    }
    snapshot.volumes = [...others, ...disk.volumes];
    snapshot.disks.push(disk);
    shareVolumes(snapshot);
    this.#changed();
    return disk;
  }

  unplug(disks: Disk[]): void {
    this.#detach(disks);
    this.#changed();
  }

  /** The drive stays, and so does its first volume, with its letter. */
  removeMedium(disk: Disk): void {
    const [slot, ...others] = disk.volumes;
    Object.assign(disk, NO_MEDIUM, { partitions: [], unallocated: [], volumes: slot ? [slot] : [] });
    if (slot) Object.assign(slot, NO_FILE_SYSTEM, { state: 'no-media', extents: [] });
    this.snapshot.volumes = this.snapshot.volumes.filter((volume) => !others.includes(volume));
    this.#changed();
  }

  setMountPoints(volume: Volume, mountPoints: string[]): void {
    volume.mountPoints = mountPoints.toSorted(compareMountPoints);
    this.#changed();
  }

  /** A volume goes with any one of its disks. */
  #detach(disks: Disk[]): void {
    const { snapshot } = this;
    snapshot.disks = snapshot.disks.filter((disk) => !disks.includes(disk));
    const gone = new Set(disks.flatMap(({ volumes }) => volumes));
    snapshot.volumes = snapshot.volumes.filter((volume) => !gone.has(volume));
  }

  #changed(): void {
    this.snapshot.disks.sort(compareDisks);
    this.snapshot.volumes.sort((a, b) => compareText(sortKeyOf(a), sortKeyOf(b)));
    for (const listener of this.listeners) listener();
  }
}
