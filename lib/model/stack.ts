// The one rule for what lies under what. A disk stands alone only if its nodes show that it does, and whatever cannot
// be traced may lie on any disk.
import type { DiskFacts } from '../../types/facts';
import type { Disk, Volume } from '../../types/storage';
import { isTrusted } from './extents';
import { type DriveKey, driveKeyOf, drivesUnder } from './link';
import { type VolumeEntry, volumeHolding } from './mount-points';
import { isPartitionDevice } from './names';
import { originOf } from './nodes';
import { mayBePoolMember } from './pool';
import { type DiskWithFacts, mayBeOneChip, mayBeOneLun } from './shared-medium';

/** How a disk carries something, or why it might. */
export type Tie =
  | 'extent'
  | 'backing-file'
  | 'pool-member'
  | 'second-path'
  | 'same-chip'
  | 'no-number'
  | 'unknown-pool'
  | 'unknown-driver'
  | 'unknown-place';

export interface Carriers {
  /** Every disk whose loss could lose the data. No empty drive is suspected. */
  disks: Map<Disk, Tie>;
  /** The volumes on the way: the one asked about, and those that hold the file of a VHD. */
  volumes: Set<Volume>;
  /** Whether the data may be in a file on yet another volume. */
  mayBeOtherVolumes: boolean;
}

/** The part of a Storage that the rule reads. */
export interface Devices {
  diskFacts: Map<Disk, DiskFacts>;
  entries: VolumeEntry[];
}

/** A volume, of which a scan may know no more than this. */
export type Place = Pick<Volume, 'device' | 'extents'> & Partial<Pick<Volume, 'kind' | 'target'>>;

export interface Knowledge {
  /** Whether `\\server\share` is surely on another machine. Without this, a share may be on any disk. */
  isElsewhere?: (share: string) => boolean;
  /** Whether a disk could hold the volume asked about, should that not say where it lies. */
  couldHold?: (disk: Disk) => boolean;
}

const CERTAIN_TIES: readonly (Tie | undefined)[] = ['extent', 'backing-file', 'pool-member'];

/** Windows PE's. ImDisk is not among them, as it serves files too. */
function isInMemory({ kind, device }: Place): boolean {
  return kind === 'ram' || /^\\Device\\Ramdisk/i.test(device ?? '');
}

/** More than `hasMedia`: a disk that is not ready for a moment, or a path on standby, answers as an empty drive does. */
function isEmptyDrive([{ hasMedia, hasRemovableMedia, usb, volumes }, { geometry }]: DiskWithFacts): boolean {
  const canBeEmpty = hasRemovableMedia === true || (usb !== null && geometry?.size === 0);
  return hasMedia === false && canBeEmpty && volumes.every(({ extents }) => extents.length === 0);
}

class Tracer {
  readonly carriers: Carriers = { disks: new Map(), volumes: new Set(), mayBeOtherVolumes: false };
  readonly #all: DiskWithFacts[];
  readonly #candidates: DiskWithFacts[];
  readonly #traced = new Set<Disk>();

  constructor(
    private readonly devices: Devices,
    private readonly knowledge: Knowledge,
  ) {
    this.#all = [...devices.diskFacts];
    this.#candidates = this.#all.filter((each) => !isEmptyDrive(each));
  }

  addPlace(place: Place | undefined, tie: Tie, couldHold?: Knowledge['couldHold']): void {
    if (!place) return this.#suspectAll('unknown-place');
    const entry = this.devices.entries.find(({ volume }) => volume === place);
    if (entry) this.carriers.volumes.add(entry.volume);
    if (isInMemory(place) || (place.kind === 'network' && this.#isElsewhere(place.target))) return;
    // An empty slot's volume has no extent, but is listed on its reader.
    const drives = place.extents.length === 0 && entry?.disks.length ? entry.disks.map(driveKeyOf) : drivesUnder(place);
    for (const key of drives) this.#addDrive(key, tie);
    // Another driver's extents may be made up, or not all.
    if (drives.length > 0 && isTrusted({ target: place.device })) return;
    if (couldHold) this.#addEach(([disk]) => couldHold(disk), 'unknown-place');
    else this.#suspectAll('unknown-place', !isPartitionDevice(place.device));
  }

  #addDisk(found: DiskWithFacts, tie: Tie): void {
    const [disk] = found;
    this.#note(disk, tie);
    if (this.#traced.has(disk)) return;
    this.#traced.add(disk);
    this.#addGround(found);
    // What shares its medium stands on the same ground, so is traced no further.
    for (const other of this.#candidates) {
      if (mayBeOneChip(found, other)) this.#note(other[0], 'same-chip');
      else if (mayBeOneLun(found, other)) this.#note(other[0], 'second-path');
    }
  }

  /** A claim to be virtual is believed, and a claim to be real is not. */
  #addGround([disk, facts]: DiskWithFacts): void {
    const [origin, claim] = [originOf(facts), disk.virtual?.kind];
    if (origin === 'vhd' || claim === 'file') this.#addFiles(facts);
    else if (origin === 'software' || origin === 'unknown' || claim === 'other') this.#suspectAll('unknown-driver');
    else if (claim === 'storage-spaces') this.#addMembers(disk);
  }

  #addDrive(key: DriveKey, tie: Tie): void {
    const numbered = this.#all.filter(([disk]) => driveKeyOf(disk) === key);
    for (const found of numbered) this.#addDisk(found, tie);
    if (numbered.length > 0) return;
    const count = this.#addEach(([disk]) => disk.number === null && key.startsWith(disk.kind), 'no-number');
    // A scan need not list optical drives. Any other disk that it lacks could stand on anything.
    if (count === 0 && key.startsWith('disk')) this.#suspectAll('unknown-place');
  }

  #addFiles({ backingFiles = [] }: DiskFacts): void {
    if (backingFiles.length === 0) this.#suspectAll('unknown-place');
    for (const { hostVolume } of backingFiles) {
      if (this.#isElsewhere(hostVolume)) continue;
      this.addPlace(hostVolume ? volumeHolding(hostVolume, this.devices.entries) : undefined, 'backing-file');
    }
  }

  #addMembers({ instanceId }: Disk): void {
    this.#addEach(([other]) => other.memberOf?.includes(instanceId) ?? false, 'pool-member');
    this.#addEach(([other]) => !other.memberOf?.length && mayBePoolMember(other), 'unknown-pool');
  }

  #addEach(isCarrier: (candidate: DiskWithFacts) => boolean, tie: Tie): number {
    const found = this.#candidates.filter(isCarrier);
    for (const each of found) this.#addDisk(each, tie);
    return found.length;
  }

  #suspectAll(tie: Tie, mayBeInFile = true): void {
    this.carriers.mayBeOtherVolumes ||= mayBeInFile;
    for (const [disk] of this.#candidates) this.#note(disk, tie);
  }

  /** The first tie stands, unless the later one is certain and the first is not. */
  #note(disk: Disk, tie: Tie): void {
    const earlier = this.carriers.disks.get(disk);
    const isBetter = tie === 'extent' || (CERTAIN_TIES.includes(tie) && !CERTAIN_TIES.includes(earlier));
    if (!earlier || isBetter) this.carriers.disks.set(disk, tie);
  }

  #isElsewhere(path: string | null | undefined): boolean {
    return !!path && /^\\\\[^\\?.]/.test(path) && (this.knowledge.isElsewhere?.(path) ?? false);
  }
}

/** Every disk that carries a volume or might. `undefined` is a volume that could not be named. */
export function carriersOfVolume(devices: Devices, volume: Place | undefined, knowledge: Knowledge = {}): Carriers {
  const tracer = new Tracer(devices, knowledge);
  tracer.addPlace(volume, 'extent', knowledge.couldHold);
  return tracer.carriers;
}
