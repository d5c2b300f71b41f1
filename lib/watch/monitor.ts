import type { Facts } from '../../types/facts';
import type { Snapshot } from '../../types/storage';
import type { WatchOptions } from '../../types/watch';
import { buildStorage, type Storage } from '../model/storage';
import { Deadline } from '../native/request';
import { readFacts, requestEverything, snapshotOf } from '../scan/full-scan';
import { CheapCheck } from './check';
import { withLastKnown } from './last-known';
import type { LowSpaceAlarm } from './low-space';
import { Notifications } from './notifications';

const DEFAULT_INTERVAL = 1000;
/** Notifications closer together than this are one burst. */
const LULL_MS = 15;
/** A burst that goes on is still reported this often. */
const MAX_BURST_MS = 500;

export interface Observer {
  onSnapshot(snapshot: Snapshot): void;
  onFailure(error: Error): void;
}

/** Decides when to scan: on a notification, or when the cheap check finds something. One scan runs at a time. */
export class Monitor {
  readonly #closing = new AbortController();
  readonly #notifications = new Notifications(() => this.#onNotification());
  readonly #check: CheapCheck;
  #storage: Storage | undefined;
  #isScanDue = true;
  #notifiedAt = -Infinity;
  #isBurst = false;
  #keepsAlive = true;
  #timer: NodeJS.Timeout | undefined;
  /** Ends the pause or the check that the loop is in. */
  #interrupt: (() => void) | undefined;

  constructor(
    private readonly options: WatchOptions,
    alarm: LowSpaceAlarm,
    private readonly observer: Observer,
  ) {
    this.#check = new CheapCheck(this.#notifications, alarm);
    void this.#run();
  }

  keepAlive(keepsAlive: boolean): void {
    this.#keepsAlive = keepsAlive;
    this.#timer?.[keepsAlive ? 'ref' : 'unref']();
  }

  close(): Promise<void> {
    this.#closing.abort();
    this.#interrupt?.();
    return this.#notifications.close(new Deadline({ timeout: this.options.timeout }));
  }

  #deadline(signal = this.#closing.signal): Deadline {
    return new Deadline({ timeout: this.options.timeout, signal });
  }

  #onNotification(): void {
    const now = performance.now();
    this.#isBurst = now - this.#notifiedAt < LULL_MS;
    this.#notifiedAt = now;
    this.#isScanDue = true;
    this.#interrupt?.();
  }

  async #run(): Promise<void> {
    const { signal } = this.#closing;
    while (!signal.aborted) {
      try {
        // Listening comes before the first scan, so that nothing falls between them.
        if (!this.#storage) await this.#notifications.follow(undefined, this.#deadline());
        await (this.#storage && !this.#isScanDue ? this.#idle(this.#storage) : this.#refresh());
      } catch (error) {
        if (signal.aborted) return;
        this.observer.onFailure(error as Error);
        if (!signal.aborted) await this.#pause(this.options.interval ?? DEFAULT_INTERVAL);
        this.#isScanDue = true;
      }
    }
  }

  async #idle(storage: Storage): Promise<void> {
    await this.#pause(this.options.interval ?? DEFAULT_INTERVAL);
    if (this.#isScanDue || this.#closing.signal.aborted) return;
    // A slow check must not hold up a notification.
    const overtaken = new AbortController();
    this.#interrupt = () => overtaken.abort();
    try {
      if (await this.#check.findsChange(storage, this.#deadline(overtaken.signal))) this.#isScanDue = true;
    } catch (error) {
      if (!overtaken.signal.aborted) throw error;
    }
  }

  async #refresh(): Promise<void> {
    const burstEnd = performance.now() + MAX_BURST_MS;
    let facts: Facts;
    let takenAt: Date;
    // A scan that a notification overtook may have seen half of a change, so it is repeated.
    do {
      while (this.#isBurst && performance.now() < Math.min(this.#notifiedAt + LULL_MS, burstEnd)) {
        await this.#pause(Math.ceil(this.#notifiedAt + LULL_MS - performance.now()));
        this.#closing.signal.throwIfAborted();
      }
      this.#isScanDue = false;
      takenAt = new Date();
      facts = await readFacts(requestEverything(this.options), this.#deadline());
    } while (this.#isScanDue && performance.now() < burstEnd);

    this.#storage = await buildStorage(withLastKnown(facts, this.#storage?.facts), this.#closing.signal);
    this.observer.onSnapshot(snapshotOf(this.#storage, takenAt));
    // A new device may have changed between its scan and its registration.
    if (await this.#notifications.follow(this.#storage, this.#deadline())) this.#isScanDue = true;
  }

  #pause(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = (this.#timer = setTimeout(resolve, ms));
      this.keepAlive(this.#keepsAlive);
      this.#interrupt = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
