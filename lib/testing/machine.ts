import type { Disk, Snapshot, Volume } from '../../types/storage';
import { checkDiskArgument } from '../arguments';
import { DiskError } from '../errors';
import { compareMountPoints } from '../model/mount-points';
import { foldPath, isDriveRoot, sameName } from '../model/names';
import { compareDisks } from '../model/storage';
import { compareVolumes, settleDisk } from './settle';
import { copyOf, NO_FILE_SYSTEM, restoreHidden, shareVolumes } from './view';

/** Its own number, or the lowest free one if that is taken. */
function numberAmong(others: Disk[], { kind, number }: Disk): number | null {
  const taken = new Set(others.filter((other) => other.kind === kind).map((other) => other.number));
  if (number === null || !taken.has(number)) return number;
  let free = 0;
  while (taken.has(free)) free++;
  return free;
}

/** A letter that is taken gives way to the first free one, and a folder that is taken is left out. */
function mountAmong(others: Volume[], volumes: Volume[]): void {
  const pathsOf = (some: Volume[]): string[] => some.flatMap(({ mountPoints }) => mountPoints.map(foldPath));
  const taken = new Set(pathsOf(others));
  const wanted = pathsOf(volumes);
  const spare = [...'DEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => `${letter}:\\`);
  const take = (path: string): string[] => {
    const isFree = !taken.has(foldPath(path));
    const given = isFree ? path : isDriveRoot(path) && spare.find((root) => !taken.has(root) && !wanted.includes(root));
    if (given) taken.add(foldPath(given));
    return given ? [given] : [];
  };
  for (const volume of volumes) volume.mountPoints = volume.mountPoints.flatMap(take).sort(compareMountPoints);
}

/** A volume that was put on several made disks has, on each, only that disk's extent. */
function joinExtents(volume: Volume, other: Volume): void {
  const elsewhere = other.extents.filter(({ disk }) => !volume.extents.some((extent) => extent.disk === disk));
  volume.extents = [...volume.extents, ...elsewhere].sort((a, b) => a.disk - b.disk || a.offset - b.offset);
}

interface Lock {
  disk: Disk;
  /** As they will be after the release. */
  volumes: Volume[];
}

/** The disks and volumes of a fake, with all their facts, and the changes that Windows could make to them. */
export class FakeMachine {
  readonly snapshot: Snapshot;
  /** Each is called after every change. */
  readonly listeners = new Set<() => void>();
  /** The disks that have been here, by `instanceId` in upper case. */
  readonly #unplugged = new Map<string, Disk>();
  readonly #locks = new Map<Disk, Lock>();

  constructor(snapshot: Snapshot) {
    // A snapshot that was put together in a test may have a volume on its disk alone.
    const all = [...snapshot.volumes, ...snapshot.disks.flatMap(({ volumes }) => volumes)];
    const listed = new Map<string, Volume>();
    for (const volume of all) {
      const first = listed.get(volume.path);
      if (first) joinExtents(first, volume);
      else listed.set(volume.path, volume);
    }
    this.snapshot = shareVolumes({ ...snapshot, volumes: [...listed.values()] });
  }

  /** The machine's own object for a caller's copy. */
  own(listed: Disk): Disk {
    checkDiskArgument('disk', listed);
    const { instanceId, name } = listed;
    const disk = this.snapshot.disks.find((other) => sameName(other.instanceId, instanceId));
    if (!disk) throw new DiskError('ERR_NOT_FOUND', `${name} (${instanceId}) is not plugged in`);
    return disk;
  }

  /** Adds a copy of a disk, in place of any with its id. Its number and mount points give way to those of others. */
  plug(passed: Disk): Disk {
    const { snapshot } = this;
    const replaced = snapshot.disks.filter(({ instanceId }) => sameName(instanceId, passed.instanceId));
    const lock = replaced[0] && this.#locks.get(replaced[0]);
    this.#detach(replaced);
    const given = settleDisk(copyOf(passed));
    const disk = settleDisk({ ...given, number: numberAmong(snapshot.disks, given) });
    const before = this.#unplugged.get(disk.instanceId.toUpperCase());
    if (before?.serial === disk.serial) restoreHidden(disk, copyOf(before));

    const paths = new Set(disk.volumes.map(({ path }) => path));
    const others = snapshot.volumes.filter(({ path }) => !paths.has(path));
    mountAmong(others, disk.volumes);
    for (const volume of disk.volumes) {
      const halves = snapshot.disks.flatMap(({ volumes }) => volumes).filter(({ path }) => path === volume.path);
      for (const half of halves) joinExtents(volume, half);
    }
    snapshot.volumes = [...others, ...disk.volumes];
    snapshot.disks.push(disk);
    shareVolumes(snapshot);
    // This is how a test shows what its app has written.
    if (lock && disk.hasMedia !== false) this.#hold(disk, lock);
    this.#changed();
    return disk;
  }

  unplug(disks: Disk[]): void {
    this.#detach(disks);
    this.#changed();
  }

  removeMedium(disk: Disk): void {
    const { snapshot } = this;
    const others = snapshot.volumes.filter((volume) => !disk.volumes.includes(volume));
    Object.assign(disk, settleDisk({ ...disk, hasMedia: false }));
    snapshot.volumes = [...others, ...disk.volumes];
    this.#changed();
  }

  isLocked(disk: Disk): boolean {
    return this.#locks.has(disk);
  }

  /** Returns the function that ends the lock. */
  lock(disk: Disk): () => void {
    const lock = this.#hold(disk, { disk, volumes: [] });
    this.#changed();
    return () => {
      if (this.#locks.get(lock.disk) !== lock) return;
      this.#unlock(lock.disk);
      this.#changed();
    };
  }

  /** A scan leaves a locked disk's file systems alone. */
  #hold(disk: Disk, lock: Lock): Lock {
    this.#locks.set(disk, Object.assign(lock, { disk, volumes: copyOf(disk.volumes) }));
    for (const volume of disk.volumes) Object.assign(volume, NO_FILE_SYSTEM, { state: 'unknown', problems: [] });
    return lock;
  }

  #unlock(disk: Disk): void {
    for (const before of this.#locks.get(disk)?.volumes ?? [])
      Object.assign(disk.volumes.find(({ path }) => path === before.path) ?? {}, before);
    this.#locks.delete(disk);
  }

  setMountPoints(volume: Volume, mountPoints: string[]): void {
    volume.mountPoints = mountPoints.toSorted(compareMountPoints);
    this.#changed();
  }

  /** A volume goes with any one of its disks. */
  #detach(disks: Disk[]): void {
    const { snapshot } = this;
    snapshot.disks = snapshot.disks.filter((disk) => !disks.includes(disk));
    for (const disk of disks) {
      this.#unlock(disk);
      this.#unplugged.set(disk.instanceId.toUpperCase(), disk);
    }
    const gone = new Set(disks.flatMap(({ volumes }) => volumes));
    snapshot.volumes = snapshot.volumes.filter((volume) => !gone.has(volume));
  }

  #changed(): void {
    this.snapshot.disks.sort(compareDisks);
    for (const { volumes } of [this.snapshot, ...this.snapshot.disks]) volumes.sort(compareVolumes);
    for (const listener of this.listeners) listener();
  }
}
