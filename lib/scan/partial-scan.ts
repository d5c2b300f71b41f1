import type { Facts, ScanRecord } from '../../types/facts';
import type { ScanRequest } from '../../types/binding';
import type { ScanOptions } from '../../types/options';
import type { Disk } from '../../types/storage';
import { driveKeyOf, drivesOf } from '../model/link';
import type { Machine } from '../model/storage';
import type { VolumeEntry } from '../model/mount-points';
import { type Deadline, Job } from '../native/request';
import { loadBinding } from '../native/load';
import { conclude } from '../pass/conclude';
import { collectFacts, gatherFacts, isList } from './full-scan';

/** Devices that have all been silent for this long are not waited for, unless they are the ones wanted. */
const QUIET_MS = 100;

/** What to look at closely. The disks under the volumes, and the volumes on the disks, come with them. */
export interface Focus {
  disks?: Disk[];
  volumes?: VolumeEntry[];
  shares?: string[];
}

/** The volume has not yet said where it lies. */
export function isUnplaced({ facts, volume }: VolumeEntry): boolean {
  const hasAnswered = facts.extents ?? facts.failures.find(({ fact }) => fact === 'open' || fact === 'extents');
  const hasNoExtents = volume.kind === 'network' || volume.kind === 'subst' || volume.kind === 'optical';
  return facts.stalledAt !== undefined && !hasAnswered && !hasNoExtents;
}

/** Whether the disks under a volume may still turn out to be more than `machine` shows. */
export function awaitsDisks(machine: Machine, entry: VolumeEntry): boolean {
  if (isUnplaced(entry)) return true;
  const isSilent = machine.facts.disks.some((facts) => facts.stalledAt !== undefined && facts.number === undefined);
  return isSilent && drivesOf(entry).some((key) => !machine.disks.some((disk) => driveKeyOf(disk) === key));
}

/** Whether `isSystem` may still turn false for some disk, once a slow volume has said where it lies. */
export function awaitsSystem({ facts, entries, systemVolumes }: Machine): boolean {
  return (
    [facts.system, facts.loaderVolume].some((record) => record?.stalledAt !== undefined) ||
    entries.some((entry) => systemVolumes.known.has(entry.volume) && isUnplaced(entry))
  );
}

function replaced<Record extends { path: string }>(shallow: Record[], deep: Record[], paths: Set<string>): Record[] {
  return [...shallow.filter(({ path }) => !paths.has(path)), ...deep];
}

/**
 * For calls about a few devices. It first learns which volume lies on which disk, touching no medium and no file system,
 * and then looks closely at only those that matter.
 */
export class Survey {
  readonly quietMs: number;
  readonly #job: Job<ScanRequest, ScanRecord>;
  #text = '';
  #machine: Machine | undefined;
  #isQuiet = false;
  #isFinal = false;
  #look: Promise<void> | undefined;

  constructor(private readonly deadline: Deadline) {
    this.quietMs = Math.min(QUIET_MS, deadline.timeout / 8);
    this.#job = new Job(loadBinding().scan, { disks: true, optical: true }, deadline);
    // An abort reaches the caller through whichever step is waiting.
    this.#job.done.catch(() => undefined);
  }

  /** The machine once all have answered, the deadline has passed, or it is enough and the rest are silent. */
  async machineWhen(isEnough: (machine: Machine) => boolean = () => true): Promise<Machine> {
    while (!this.#machine || !(this.#isFinal || (this.#isQuiet && isEnough(this.#machine)))) {
      await (this.#look ??= this.#lookAgain());
    }
    return this.#machine;
  }

  /** Whether half the deadline is left, which a close look may need. */
  get hasTimeToSpare(): boolean {
    return this.deadline.remaining() > this.deadline.timeout / 2;
  }

  async #lookAgain(): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    const pause = new Promise((resolve) => (timer = setTimeout(resolve, this.quietMs)));
    await Promise.race([this.#job.done, pause]).finally(() => clearTimeout(timer));
    const isFinal = !this.#job.isRunning;
    const text = this.#job.text();
    // A device that has not been asked yet is not silent: the processor is busy.
    const isQuiet = text === this.#text && !text.includes('"stalledAt":""');
    this.#text = text;
    if (isFinal || isQuiet) {
      const records = JSON.parse(text) as ScanRecord[];
      const isListing = records.some((record) => isList(record) && record.stalledAt !== undefined);
      if (isFinal || !isListing) this.#machine = await conclude(gatherFacts(records), this.deadline.signal);
    }
    // Only now, or a caller that came during the linking would take the earlier machine for this one.
    this.#isQuiet = isQuiet;
    this.#isFinal = isFinal;
    this.#look = undefined;
  }

  /** The machine again, with all that a scan would say of what is in focus. */
  async closeUp(machine: Machine, focus: Focus, { network, health }: ScanOptions = {}): Promise<Machine> {
    const { disks = [], volumes = [], shares } = focus;
    const drives = new Set([...disks.map(driveKeyOf), ...volumes.flatMap(drivesOf)]);
    const paths = new Set(volumes.map(({ facts }) => facts.path));
    for (const [disk, facts] of machine.diskFacts) {
      if (disk.number === null ? disks.includes(disk) : drives.has(driveKeyOf(disk))) paths.add(facts.path);
      // Only its WWN tells whether a disk is another path to the LUN that the system runs from.
      if (disk.san && disk.systemRoles.length > 0 && disks.some(({ san }) => san)) paths.add(facts.path);
    }
    for (const entry of machine.entries) {
      if (drivesOf(entry).some((key) => drives.has(key))) paths.add(entry.facts.path);
    }
    const request = { disks: true, optical: true, looseVolumes: true, media: true, network, health, shares };
    const deep = await collectFacts({ ...request, only: [...paths] }, this.deadline);
    const shallow: Facts = machine.facts;
    const facts = {
      ...shallow,
      letters: deep.letters,
      disks: replaced(shallow.disks, deep.disks, paths),
      volumes: replaced(shallow.volumes, deep.volumes, paths),
      mounts: replaced(shallow.mounts, deep.mounts, paths),
    };
    return conclude(facts, this.deadline.signal);
  }

  stop(): void {
    this.#job.stop();
  }
}
