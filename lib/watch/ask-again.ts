// Asks a few devices again and leaves the others alone, for a retry or a reading of health.
import type { ScanRequest } from '../../types/binding';
import type { DiskFacts, Facts } from '../../types/facts';
import { volumeHolding } from '../model/mount-points';
import { carriersOfVolume } from '../model/stack';
import type { Storage } from '../model/storage';
import type { Deadline } from '../native/request';
import { readFacts } from '../scan/full-scan';
import { asleepAmong } from './check';

/** The `path` facts of the disks that may have to spin up if the disk or volume with this `path` fact is asked. */
export function hardDisksUnder(storage: Storage, path: string): string[] {
  const { diskFacts, entries } = storage;
  let volume = entries.find(({ facts }) => facts.path === path)?.volume;
  if (volume?.kind === 'subst' && volume.target) volume = volumeHolding(volume.target, entries);
  const ties = volume && carriersOfVolume(storage, volume).disks;
  return [...diskFacts]
    .filter(
      ([disk, facts]) => facts.path === path || ties?.get(disk) === 'extent' || ties?.get(disk) === 'backing-file',
    )
    .filter(([disk, facts]) => facts.isAsleep !== undefined && !disk.isSsd)
    .map(([, facts]) => facts.path);
}

export function disksWithHealth({ diskFacts }: Storage): string[] {
  return [...diskFacts]
    .filter(([{ kind, hasMedia, bus }]) => kind === 'disk' && hasMedia !== false && bus !== 'file-backed')
    .map(([, { path }]) => path);
}

/** Only its volumes can name the file behind a virtual disk. */
function volumesOfVirtualDisks({ diskFacts, entries }: Storage, paths: Set<string>): string[] {
  return entries
    .filter(({ disks }) =>
      disks.some((disk) => disk.bus === 'file-backed' && paths.has(diskFacts.get(disk)?.path ?? '')),
    )
    .map(({ facts }) => facts.path);
}

/**
 * The facts of `storage`, with new records for the devices at `paths`. A disk that is asleep is left alone, with its
 * volumes, except for what `isUrgent`: that is asked as by any scan.
 */
export async function askAgain(
  storage: Storage,
  paths: string[],
  isUrgent: (path: string) => boolean,
  request: ScanRequest,
  newDeadline: () => Deadline,
): Promise<Facts> {
  const toSpare = (path: string): string[] => (isUrgent(path) ? [] : hardDisksUnder(storage, path));
  const asleep = await asleepAmong([...new Set(paths.flatMap(toSpare))], newDeadline());
  const wanted = new Set(paths.filter((path) => !toSpare(path).some((disk) => asleep.has(disk))));
  const only = [...wanted, ...volumesOfVirtualDisks(storage, wanted)];
  const answers = await readFacts({ ...request, only }, newDeadline());

  const renew = <Record extends { path: string }>(old: Record[], latest: Record[]): Record[] => {
    const byPath = new Map(latest.map((record) => [record.path, record]));
    return old.map((record) => byPath.get(record.path) ?? record);
  };
  // A check then notices when the disk wakes.
  const noteSleep = (disk: DiskFacts): DiskFacts => (asleep.has(disk.path) ? { ...disk, isAsleep: true } : disk);
  const { disks, volumes, mounts, letters, loaderVolume } = storage.facts;
  return {
    disks: renew(disks.map(noteSleep), answers.disks),
    volumes: renew(volumes, answers.volumes),
    mounts: renew(mounts, answers.mounts),
    letters,
    system: answers.system,
    loaderVolume: answers.loaderVolume ?? loaderVolume,
  };
}
