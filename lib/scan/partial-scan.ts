import type { ScanRequest } from '../../types/binding';
import type { ScanRecord, VolumeName } from '../../types/facts';
import type { Volume } from '../../types/storage';
import { DiskError } from '../errors';
import { isPending } from '../model/problems';
import { buildStorage } from '../model/storage';
import { loadBinding } from '../native/load';
import { type Deadline, type RunningRequest, startRequest } from '../native/request';
import { DeviceIndex } from './device-index';
import { factsOf, isList } from './full-scan';

/** Devices that have all been silent for this long are not waited for, unless they are the ones wanted. */
const SILENCE_MS = 100;

/**
 * A scan for calls about a few devices. Every device is asked what ties volumes to disks, which touches no medium and
 * no file system, and then pauses. The addon reports each time that it has settled: all have paused, ended or gone
 * silent. `finish` resumes the devices that matter, and returns at the first report in which they are done.
 *
 * The model takes a fact that was not asked for one that is unknown. So only what it says of a finished device is an
 * answer: any other disk may look like a suspect, or lack a volume.
 */
export class PartialScan {
  readonly #request: ScanRequest;
  readonly #running: RunningRequest<ScanRecord>;
  readonly #added = new Set<string>();
  /** An answer that can only lift a suspicion is waited for until then: the rest is for the caller's next step. */
  #halfTime: NodeJS.Timeout | undefined;
  #hasSettled = false;
  #index: Promise<DeviceIndex | undefined> | undefined;
  #waiters: (() => void)[] = [];

  constructor(
    private readonly deadline: Deadline,
    request: ScanRequest,
  ) {
    this.#request = { ...request, silence: Math.ceil(Math.min(SILENCE_MS, deadline.timeout / 8)) };
    this.#running = startRequest(loadBinding().scan, this.#request, deadline, () => {
      this.#hasSettled = true;
      this.#index = undefined;
      this.#wake();
    });
    this.#halfTime = setTimeout(() => {
      this.#halfTime = undefined;
      this.#wake();
    }, deadline.remaining() / 2);
  }

  /** All devices, and the ties between those that have answered. */
  outline(): Promise<DeviceIndex> {
    return this.#when(() => true);
  }

  /** Adds a volume that Windows does not list, such as a share with no letter. */
  async add({ path, target }: VolumeName & { target: string }): Promise<Volume> {
    if (!this.#added.has(path))
      this.#running.with((handle) => loadBinding().addVolume(handle, this.#request, path, target));
    this.#added.add(path);
    const volumeIn = ({ storage }: DeviceIndex): Volume | undefined =>
      storage.entries.find(({ facts }) => facts.path === path)?.volume;
    const volume = volumeIn(await this.#when((latest) => volumeIn(latest) !== undefined));
    if (!volume) throw notInTime(path);
    return volume;
  }

  /** Gets all that a scan would say of the disk or volume with this key, and of the devices around it. */
  finish(key: string, name: string): Promise<DeviceIndex> {
    return this.finishAll(() => [key], name);
  }

  /** The same for several. `keysIn` is asked again at each report, since one answer can make another device matter. */
  async finishAll(keysIn: (index: DeviceIndex) => string[], name: string): Promise<DeviceIndex> {
    const index = await this.#when((latest) => {
      const keys = keysIn(latest);
      const around = keys.flatMap((key) => latest.around(key));
      const unfinished = around.filter((record) => record.state === 'paused' || isPending(record));
      this.#resume(unfinished);
      if (unfinished.length > 0 || keys.some((key) => latest.hidingDisksOf(key).some(isPending))) return false;
      const evidence = this.#halfTime ? latest.evidenceOn(around) : [];
      this.#resume(evidence.filter(({ state }) => state === 'paused'));
      return evidence.length === 0;
    });
    if (keysIn(index).some((key) => index.around(key).some(({ state }) => state === 'paused'))) throw notInTime(name);
    return index;
  }

  stop(): void {
    clearTimeout(this.#halfTime);
    this.#running.stop();
  }

  #resume(records: ScanRecord[]): void {
    const paths = records.flatMap((record) => ('path' in record ? record.path : []));
    this.#running.with((handle) => loadBinding().resume(handle, paths));
  }

  /** The first report that is enough, or else the one at the deadline. */
  async #when(isEnough: (index: DeviceIndex) => boolean): Promise<DeviceIndex> {
    for (;;) {
      this.deadline.signal?.throwIfAborted();
      const isLast = this.#running.hasEnded();
      const next = new Promise<void>((resolve) => this.#waiters.push(resolve));
      const index = this.#hasSettled && (await (this.#index ??= this.#read(isLast)));
      if (index && (isLast || isEnough(index))) return index;
      await next;
    }
  }

  async #read(isLast: boolean): Promise<DeviceIndex | undefined> {
    const records = this.#running.read();
    if (!isLast && records.some((record) => isList(record) && isPending(record))) return undefined;
    return new DeviceIndex(await buildStorage(factsOf(records), this.deadline.signal));
  }

  #wake(): void {
    for (const wake of this.#waiters.splice(0)) wake();
  }
}

function notInTime(name: string): DiskError {
  return new DiskError('ERR_TIMEOUT', `The deadline passed before ${name} could be asked`);
}
