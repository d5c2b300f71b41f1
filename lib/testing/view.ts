import type { ScanOptions } from '../../types/options';
import type { Disk, Snapshot, Volume } from '../../types/storage';
import { checkOptions } from '../arguments';
import { problemOf } from '../model/problems';
import { WIN32 } from '../model/win32-errors';

/** What only a volume that is `ready` has. */
export const NO_CONTENTS = {
  label: null,
  fileSystem: null,
  serial: null,
  size: null,
  free: null,
  clusterSize: null,
  isReadOnly: null,
  features: null,
} satisfies Partial<Volume>;

/** What a volume gives when its file system is not asked, or is not there. */
export const NO_FILE_SYSTEM = {
  ...NO_CONTENTS,
  isOffline: null,
  bitLocker: null,
  isDevDrive: null,
  isClusterShared: null,
} satisfies Partial<Volume>;

/** Not `structuredClone`: jsdom lacks it, and under jest its objects belong to another realm. */
export function copyOf<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value)) as Value;
}

/** Makes each volume one object wherever it is listed, as it is in a scan and is not in JSON. */
export function shareVolumes(snapshot: Snapshot): Snapshot {
  const byPath = new Map(snapshot.volumes.map((volume) => [volume.path, volume]));
  for (const holder of holdersIn(snapshot)) holder.volumes = holder.volumes.map((it) => byPath.get(it.path) ?? it);
  return snapshot;
}

function holdersIn({ disks }: Snapshot): { volumes: Volume[] }[] {
  return disks.flatMap((disk) => [disk, ...disk.partitions]);
}

/** What every call does first: it refuses bad options, and a signal that has been aborted. */
export function begin(options: ScanOptions | undefined): ScanOptions {
  const checked = checkOptions(options);
  checked.signal?.throwIfAborted();
  return checked;
}

const DISK_DETAILS = ['location', 'wwn', 'canTrim', 'isClustered'] as const;
const VOLUME_DETAILS = ['bitLocker', 'isDevDrive', 'isClusterShared'] as const;

/** Gives a listed copy of a disk the facts that its scan had not asked for. */
export function restoreHidden(listed: Disk, whole: Disk): void {
  for (const key of ['health', ...DISK_DETAILS] as const) Object.assign(listed, { [key]: listed[key] ?? whole[key] });
  if (listed.usb) listed.usb.speed ??= whole.usb?.speed ?? null;
  for (const volume of listed.volumes) {
    const known = whole.volumes.find(({ path, serial }) => path === volume.path && serial === volume.serial);
    for (const key of VOLUME_DETAILS) Object.assign(volume, { [key]: volume[key] ?? known?.[key] ?? null });
  }
}

function hideFromDisk(disk: Disk, { health, details }: ScanOptions): void {
  if (!health) disk.health = null;
  if (details) return;
  for (const key of DISK_DETAILS) disk[key] = null;
  if (disk.usb) disk.usb.speed = null;
}

function hideFromVolume(volume: Volume, { network, details }: ScanOptions): void {
  if (!details) for (const key of VOLUME_DETAILS) volume[key] = null;
  const isRemote = volume.kind === 'network' || /^\\\\(?![?.]\\)/.test(volume.target ?? '');
  if (isRemote && !network) Object.assign(volume, NO_FILE_SYSTEM, { state: 'unknown', problems: [] });
}

/** A subst drive shows the file system of the letter that it stands on, which a test may have taken away. */
function followSubst(subst: Volume, volumes: Volume[]): void {
  const letter = /^[a-z]:\\/i.exec(subst.target ?? '')?.[0].toUpperCase();
  if (subst.state !== 'ready' || !letter) return;
  const host = volumes.find(({ mountPoints }) => mountPoints.includes(letter));
  if (host?.state === 'no-media') Object.assign(subst, NO_FILE_SYSTEM, { state: 'no-media' });
  if (host) return;
  const failure = { fact: 'fileSystem', call: 'GetVolumeInformationW', win32: WIN32.PATH_NOT_FOUND, badReply: null };
  Object.assign(subst, NO_FILE_SYSTEM, { state: 'unknown', problems: [problemOf(failure)] });
}

/** A copy of the machine with only what a scan with these options would tell. */
export function viewOf(machine: Snapshot, options: ScanOptions): Snapshot {
  const snapshot = shareVolumes(copyOf(machine));
  if (!options.pooled) snapshot.disks = snapshot.disks.filter(({ memberOf }) => memberOf === null);
  // The other disks of a spanned volume keep it, for when the missing one is back.
  const present = new Set(snapshot.volumes);
  for (const holder of holdersIn(snapshot)) holder.volumes = holder.volumes.filter((it) => present.has(it));
  for (const disk of snapshot.disks) hideFromDisk(disk, options);
  for (const volume of snapshot.volumes) {
    hideFromVolume(volume, options);
    followSubst(volume, snapshot.volumes);
  }
  return snapshot;
}
