import type { ScanOptions } from '../../types/options';
import type { Disk, Location, Volume } from '../../types/storage';
import { checkOptions, wrongType } from '../arguments';
import { DiskError } from '../errors';
import { drivesOf } from '../model/link';
import type { Machine } from '../model/storage';
import type { VolumeEntry } from '../model/mount-points';
import { Deadline } from '../native/request';
import { awaitsDisks, awaitsSystem, Survey } from '../scan/partial-scan';
import { LinkReader } from './link-reader';
import { checkPath } from './parse';
import { type Destination, PathResolver } from './resolve';

/** A machine with its volumes and their disks looked up by path. */
class Index {
  readonly awaitsSystem: boolean;
  readonly #entries: Map<string, VolumeEntry>;
  readonly #disks = new Map<Volume, Disk[]>();

  constructor(readonly machine: Machine) {
    this.awaitsSystem = awaitsSystem(machine);
    this.#entries = new Map(machine.entries.map((entry) => [entry.facts.path, entry]));
    for (const disk of machine.disks) {
      for (const volume of disk.volumes) this.#disks.set(volume, [...(this.#disks.get(volume) ?? []), disk]);
    }
  }

  entryFor(destination: Destination): VolumeEntry | undefined {
    return this.#entries.get(typeof destination === 'string' ? destination : destination.facts.path);
  }

  awaitsDisks(destination: Destination): boolean {
    const entry = this.entryFor(destination);
    return entry !== undefined && awaitsDisks(this.machine, entry);
  }

  checkPlaced(destination: Destination, path: string): void {
    // An empty list would say that the path is on no disk.
    if (this.awaitsDisks(destination))
      throw new DiskError('ERR_TIMEOUT', `The disks under ${path} did not answer in time`);
  }

  locationOf(destination: Destination, path: string): Location {
    const volume = this.entryFor(destination)?.volume;
    if (!volume) throw new DiskError('ERR_NOT_FOUND', `The volume that held ${path} has just gone`);
    this.checkPlaced(destination, path);
    return { volume, disks: this.#disks.get(volume) ?? [] };
  }
}

/** Finds the volumes of many paths, and looks closely at all of them together. */
class Locator {
  readonly #indexes = new WeakMap<Machine, Index>();
  #resolving: number;
  #batch: { destinations: Set<Destination>; start: () => void; index: Promise<Index> } | undefined;

  constructor(
    private readonly survey: Survey,
    private readonly resolver: PathResolver,
    private readonly options: ScanOptions,
    pathCount: number,
  ) {
    this.#resolving = pathCount;
  }

  async locate(path: string): Promise<Location> {
    let destination: Destination;
    let index: Promise<Index>;
    try {
      destination = await this.resolver.resolve(path);
      const machine = await this.survey.machineWhen((seen) => this.#isEnough(this.#indexOf(seen), destination));
      this.#indexOf(machine).checkPlaced(destination, path);
      index = this.#joinBatch(destination);
    } finally {
      if (--this.#resolving === 0) this.#batch?.start();
    }
    return (await index).locationOf(destination, path);
  }

  #isEnough(index: Index, destination: Destination): boolean {
    if (index.awaitsDisks(destination)) return false;
    const entry = index.entryFor(destination);
    // A system volume that is merely slow would make the path's disks suspects.
    return !(entry && drivesOf(entry).length > 0 && index.awaitsSystem && this.survey.hasTimeToSpare);
  }

  #indexOf(machine: Machine): Index {
    const index = this.#indexes.get(machine) ?? new Index(machine);
    this.#indexes.set(machine, index);
    return index;
  }

  /** The batch starts with the last path, or when none has joined for a while: a hung path must not spoil the rest. */
  #joinBatch(destination: Destination): Promise<Index> {
    if (!this.#batch) {
      const destinations = new Set<Destination>();
      let start = (): void => undefined;
      const started = new Promise<void>((resolve) => {
        let joined = 0;
        const timer = setInterval(
          () => (joined === destinations.size ? start() : (joined = destinations.size)),
          this.survey.quietMs,
        );
        start = () => {
          clearInterval(timer);
          this.#batch = undefined;
          resolve();
        };
      });
      this.#batch = { destinations, start, index: started.then(() => this.#closeUp([...destinations])) };
    }
    this.#batch.destinations.add(destination);
    return this.#batch.index;
  }

  async #closeUp(destinations: Destination[]): Promise<Index> {
    const latest = this.#indexOf(await this.survey.machineWhen());
    const shares = destinations.filter((destination) => typeof destination === 'string');
    const volumes = destinations.flatMap((destination) => latest.entryFor(destination) ?? []);
    return new Index(await this.survey.closeUp(latest.machine, { volumes, shares }, this.options));
  }
}

async function locatePaths(paths: string[], options: ScanOptions): Promise<PromiseSettledResult<Location>[]> {
  const deadline = new Deadline(options);
  const survey = new Survey(deadline);
  try {
    const { entries } = await survey.machineWhen();
    const resolver = new PathResolver(entries, new LinkReader(deadline).read);
    const locator = new Locator(survey, resolver, options, paths.length);
    const results = await Promise.allSettled(paths.map((path) => locator.locate(path)));
    deadline.signal?.throwIfAborted();
    return results;
  } finally {
    survey.stop();
  }
}

/**
 * Finds the volume that holds a path, and every disk under it. It follows folder mounts, junctions, symbolic links and
 * subst drives; the file need not exist. It touches no medium or file system on other disks.
 *
 * @example
 * const { disks } = await locate('E:');
 * @throws {DiskError} `ERR_NOT_FOUND` for an unused letter, `ERR_LINK_CYCLE`, or `ERR_TIMEOUT` if the way there hangs.
 */
export async function locate(path: string | URL, options?: ScanOptions): Promise<Location> {
  const [result] = await locatePaths([checkPath('path', path)], checkOptions(options));
  if (result?.status === 'fulfilled') return result.value;
  throw result?.reason;
}

/**
 * Like {@link locate} for many paths at once, asking each device once for all of them. The results are in the order of
 * `paths` and in the shape of `Promise.allSettled`, so one bad path spoils no other.
 */
export async function locateAll(
  paths: readonly (string | URL)[],
  options?: ScanOptions,
): Promise<PromiseSettledResult<Location>[]> {
  if (!Array.isArray(paths)) throw wrongType('paths', 'an array', paths);
  const checked = Array.from(paths, (path, index) => checkPath(`paths[${index}]`, path));
  return locatePaths(checked, checkOptions(options));
}
