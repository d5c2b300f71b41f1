import type { DiskFacts, Facts } from '../../types/facts';
import type { Disk, Problem, Volume } from '../../types/storage';
import { buildDisk } from './disk';
import { linkVolumes } from './link';
import { problemsOf } from './problems';
import { forEachInSlices, runInSlices, runWithoutPause, type Sliced } from './slices';
import { markSystem, type SystemVolumes } from './system';
import { compareText, sameName } from './names';
import { buildVolumes, type VolumeEntry } from './mount-points';

/** The number of one path to a multipath LUN. That is no disk: the LUN is listed by itself. */
const MULTIPATH_PATH_NUMBER = 0xffffffff;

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

function compareDisks(a: Disk, b: Disk): number {
  const rank = (disk: Disk): number => disk.number ?? Number.MAX_SAFE_INTEGER;
  return compareText(a.kind, b.kind) || rank(a) - rank(b) || compareText(a.instanceId, b.instanceId);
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
  const entries = yield* buildVolumes(facts);
  const volumes = entries.map(({ volume }) => volume);
  const rootOf = (path: string): string | undefined =>
    volumes.find((volume) => sameName(volume.path, path))?.mountPoints[0];
  const diskFacts = new Map<Disk, DiskFacts>();
  yield* forEachInSlices(facts.disks, (record) => {
    if (record.number !== MULTIPATH_PATH_NUMBER) diskFacts.set(buildDisk(record, rootOf), record);
  });
  const disks = [...diskFacts.keys()].sort(compareDisks);
  yield* linkVolumes(disks, entries);
  const systemVolumes = markSystem(facts, diskFacts, entries);
  const problems = [facts.system, facts.loaderVolume].flatMap((record) => (record ? problemsOf(record) : []));
  return { disks, volumes, problems, facts, diskFacts, entries, systemVolumes };
}
