// Decides when to scan. One loop does everything in turn: scan, register for the devices found, then pause and check
// until a notification or a check calls for the next scan.
import type { Facts } from '../../types/facts';
import type { WatchOptions } from '../../types/watch';
import { buildStorage, type Storage } from '../model/storage';
import { Deadline } from '../native/request';
import { readFacts, requestEverything, snapshotOf } from '../scan/full-scan';
import { Checker } from './check';
import { withLastKnown } from './last-known';
import type { LowSpaceAlarm } from './low-space';
import { Notifications } from './notifications';
import type { Observer, Source } from './watcher';

const DEFAULT_INTERVAL = 1000;
/** Notifications closer together than this are one burst. */
const LULL_MS = 15;
/** A burst that goes on is still reported this often. */
const MAX_BURST_MS = 500;

export class Monitor implements Source {
  readonly #closing = new AbortController();
  readonly #notifications: Notifications;
  readonly #checker: Checker;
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
    this.#notifications = new Notifications(() => this.#onNotification(), options.pooled);
    this.#checker = new Checker(this.#notifications, alarm, options.pooled);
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
        await (this.#storage && !this.#isScanDue ? this.#pauseAndCheck(this.#storage) : this.#scan());
      } catch (error) {
        if (!signal.aborted) this.observer.onFailure(error as Error);
        if (!signal.aborted) await this.#pause();
        this.#isScanDue = true;
      }
    }
  }

  async #pauseAndCheck(storage: Storage): Promise<void> {
    await this.#pause();
    if (this.#isScanDue || this.#closing.signal.aborted) return;
    // A slow check must not hold up a notification.
    const overtaken = new AbortController();
    this.#interrupt = () => overtaken.abort();
    try {
      if (await this.#checker.needsScan(storage, this.#deadline(overtaken.signal))) this.#isScanDue = true;
    } catch (error) {
      if (!overtaken.signal.aborted) throw error;
    }
  }

  async #scan(): Promise<void> {
    // Listening comes before the first scan, so that nothing falls between them.
    if (!this.#storage) await this.#notifications.follow(undefined, this.#deadline());
    const { facts, takenAt } = await this.#readUndisturbed(performance.now() + MAX_BURST_MS);
    this.#storage = await buildStorage(withLastKnown(facts, this.#storage?.facts), this.#closing.signal);
    this.#checker.forgetConfirmed(this.#storage);
    this.observer.onSnapshot(snapshotOf(this.#storage, takenAt));
    // A new device may have changed between its scan and its registration.
    if (await this.#notifications.follow(this.#storage, this.#deadline())) this.#isScanDue = true;
  }

  /** Waits for a burst to end, and reads again if a notification came meanwhile: the facts may hold half a change. */
  async #readUndisturbed(giveUpAt: number): Promise<{ facts: Facts; takenAt: Date }> {
    while (this.#isBurst && performance.now() < Math.min(this.#notifiedAt + LULL_MS, giveUpAt)) {
      await this.#pause(Math.ceil(this.#notifiedAt + LULL_MS - performance.now()));
      this.#closing.signal.throwIfAborted();
    }
    this.#isScanDue = false;
    const takenAt = new Date();
    const facts = await readFacts(requestEverything(this.options), this.#deadline());
    return this.#isScanDue && performance.now() < giveUpAt ? this.#readUndisturbed(giveUpAt) : { facts, takenAt };
  }

  #pause(ms = this.options.interval ?? DEFAULT_INTERVAL): Promise<void> {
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
