import type { DiskFacts, Facts } from '../../types/facts';
import type { Disk, Problem, Volume } from '../../types/storage';
import { buildDisk, isMultipathPath, isReadOnlyByVolumes } from './disk';
import { byDriveKey, linkVolumes } from './link';
import { linkPoolMembers } from './pool';
import { problemsOf } from './problems';
import { forEachInSlices, runInSlices, runWithoutPause, type Sliced } from './slices';
import { markSystem, type SystemVolumes } from './system';
import { compareText, sameName } from './names';
import { buildVolumes, type VolumeEntry } from './mount-points';
import { fileOf } from './virtual';

/** The public objects of one scan, beside the facts behind them. */
export interface Storage {
  disks: Disk[];
  volumes: Volume[];
  problems: Problem[];
  facts: Facts;
  /** In the order in which Windows lists them. */
  diskFacts: Map<Disk, DiskFacts>;
  entries: VolumeEntry[];
  systemVolumes: SystemVolumes;
}

type Numbered = Pick<Disk, 'number' | 'instanceId'>;

export function compareByNumber(a: Numbered, b: Numbered): number {
  const rank = ({ number }: Numbered): number => number ?? Number.MAX_SAFE_INTEGER;
  return rank(a) - rank(b) || compareText(a.instanceId, b.instanceId);
}

export function compareDisks(a: Disk, b: Disk): number {
  return compareText(a.kind, b.kind) || compareByNumber(a, b);
}

/** Parsing the facts of more volumes than this has used up the first slice already. */
const MANY_VOLUMES = 64;

/** Links and classifies, giving way to the event loop. It asks Windows nothing. */
export function buildStorage(facts: Facts, signal: AbortSignal | undefined): Promise<Storage> {
  return runInSlices(storageOf(facts), facts.volumes.length > MANY_VOLUMES, signal);
}

export function buildStorageSync(facts: Facts): Storage {
  return runWithoutPause(storageOf(facts));
}

function* storageOf(facts: Facts): Sliced<Storage> {
  const diskFacts = new Map<Disk, DiskFacts>();
  yield* forEachInSlices(facts.disks, (record) => {
    if (!isMultipathPath(record)) diskFacts.set(buildDisk(record), record);
  });
  linkPoolMembers(diskFacts);
  const disks = [...diskFacts.keys()].sort(compareDisks);
  const disksByKey = byDriveKey(disks);

  // Only a scan of the disks asks where the system lies.
  const areNumbersKnown = facts.system !== null && !disksByKey.has('disk:null');
  const entries = yield* buildVolumes(facts, {
    disksNumbered: (number) => disksByKey.get(`disk:${number}`) ?? (areNumbersKnown ? [] : undefined),
    volumes: facts.volumes,
  });
  const volumes = entries.map(({ volume }) => volume);
  yield* linkVolumes(disksByKey, entries);

  const rootOf = (path: string): string | undefined =>
    volumes.find((volume) => sameName(volume.path, path))?.mountPoints[0];
  for (const [disk, { backingFiles, isAsleep }] of diskFacts) {
    if (disk.virtual && backingFiles) disk.virtual.file = fileOf(backingFiles, rootOf);
    if (isAsleep) disk.isReadOnly ??= isReadOnlyByVolumes(disk);
  }
  const systemVolumes = markSystem(facts, { diskFacts, entries });
  const problems = [facts.system, facts.loaderVolume].flatMap((record) => (record ? problemsOf(record) : []));
  return { disks, volumes, problems, facts, diskFacts, entries, systemVolumes };
}
