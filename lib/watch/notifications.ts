import type { Facts } from '../../types/facts';
import type { SubscriptionHandle } from '../../types/watch-binding';
import { isGuidPath } from '../model/names';
import { loadBinding } from '../native/load';
import { type Deadline, runRequest } from '../native/request';

/** Stands for the registration that hears devices come and go. */
const ARRIVALS = '';

/** Keeps Windows' notifications registered for the devices that there are, and knows which ones it does not hear. */
export class Notifications {
  readonly #subscription: SubscriptionHandle;
  #heard = new Set<string>();
  #unheard = new Set([ARRIVALS]);
  #departures: Set<string> | null = null;

  constructor(onChange: () => void, hiddenDisks = false) {
    this.#subscription = loadBinding().subscribe(onChange, hiddenDisks);
  }

  /** The `path` facts of the registrations that failed or did not answer. */
  get unheard(): string[] {
    return [...this.#unheard];
  }

  /** Whether the disk or volume with this `path` fact could not be registered for. */
  isUnheard(path: string): boolean {
    return this.#unheard.has(ARRIVALS) || this.#unheard.has(path);
  }

  /** The upper-case paths of the disks that left between `clearDepartures` and now, or `null` if that is not known. */
  departures(): ReadonlySet<string> | null {
    for (const path of loadBinding().takeDepartures(this.#subscription)) this.#departures?.add(path.toUpperCase());
    return this.#departures;
  }

  /** Forgets those that `departures` has given. */
  clearDepartures(): void {
    this.#departures = this.#heard.has(ARRIVALS) ? new Set() : null;
  }

  /** Returns whether anything is heard now that was not before, and so may have changed unannounced. */
  async follow(facts: Facts | undefined, deadline: Deadline): Promise<boolean> {
    const { disks = [], volumes = [] } = (this.#heard.has(ARRIVALS) && facts) || {};
    const paths = [...disks.map(({ path }) => path), ...volumes.map(({ path }) => path).filter(isGuidPath)];
    const records = await runRequest(loadBinding().listen, { subscription: this.#subscription, paths }, deadline);
    const attempts = records.filter((record) => record.type === 'listen');
    const failed = attempts.filter(({ failures, state }) => failures.length > 0 || state !== 'done');
    const heardBefore = this.#heard;
    this.#unheard = new Set(failed.map(({ path }) => path));
    this.#heard = new Set([ARRIVALS, ...paths].filter((path) => !this.#unheard.has(path)));
    // A registration that outlasted its deadline, and then succeeded, needs no new attempt.
    return attempts.length > failed.length || [...this.#heard].some((path) => !heardBefore.has(path));
  }

  async close(deadline: Deadline): Promise<void> {
    await runRequest(loadBinding().unsubscribe, this.#subscription, deadline);
  }
}
