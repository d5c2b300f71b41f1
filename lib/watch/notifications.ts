import type { SubscriptionHandle } from '../../types/watch-binding';
import type { Storage } from '../model/storage';
import { isGuidPath } from '../model/names';
import { type Deadline, runRequest } from '../native/request';
import { loadBinding } from '../native/load';

/** Stands for the registration that hears devices come and go. */
const ARRIVALS = '';

/** Keeps Windows' notifications registered for the devices that there are, and knows which ones it does not hear. */
export class Notifications {
  readonly #subscription: SubscriptionHandle;
  #unheard = new Set([ARRIVALS]);

  constructor(onChange: () => void, hiddenDisks = false) {
    this.#subscription = loadBinding().subscribe(onChange, hiddenDisks);
  }

  get hearsArrivals(): boolean {
    return !this.#unheard.has(ARRIVALS);
  }

  /** Whether the disk or volume with this `path` fact could not be registered for. */
  isUnheard(path: string): boolean {
    return !this.hearsArrivals || this.#unheard.has(path);
  }

  /** Returns whether anything is heard now that was not before, and so may have changed unannounced. */
  async follow(storage: Storage | undefined, deadline: Deadline): Promise<boolean> {
    const { disks = [], volumes = [] } = (this.hearsArrivals && storage?.facts) || {};
    const paths = [...disks.map(({ path }) => path), ...volumes.map(({ path }) => path).filter(isGuidPath)];
    const records = await runRequest(loadBinding().listen, { subscription: this.#subscription, paths }, deadline);
    const attempts = records.filter((record) => record.type === 'listen');
    const failed = attempts.filter(({ failures, state }) => failures.length > 0 || state !== 'done');
    this.#unheard = new Set(failed.map(({ path }) => path));
    return attempts.length > failed.length;
  }

  async close(deadline: Deadline): Promise<void> {
    await runRequest(loadBinding().unsubscribe, this.#subscription, deadline);
  }
}
