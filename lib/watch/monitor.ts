// Decides when to scan, so that once the machine is quiet the latest snapshot is what a fresh scan gives. One loop does
// everything in turn. A change starts a scan by a notification or a check, and a fault that has passed by a retry.
import type { ScanRequest } from '../../types/binding';
import type { Facts } from '../../types/facts';
import type { Snapshot } from '../../types/storage';
import type { WatchOptions } from '../../types/watch';
import { buildStorage, type Storage } from '../model/storage';
import { Deadline } from '../native/request';
import { readFacts, requestEverything, snapshotOf } from '../scan/full-scan';
import { askAgain, disksWithHealth, hardDisksUnder } from './ask-again';
import { changesBetween } from './changes';
import { Checker } from './check';
import { withLastKnown } from './last-known';
import type { LowSpaceAlarm } from './low-space';
import { Notifications } from './notifications';
import { FaultFinder, Retries } from './retries';
import type { Observer, Source } from './source';

const DEFAULT_INTERVAL = 1000;
const DEFAULT_HEALTH_INTERVAL = 3_600_000;
/** Notifications closer together than this are one burst. */
const LULL_MS = 15;
/** A burst that goes on is still reported this often. */
const MAX_BURST_MS = 500;

export class Monitor implements Source {
  readonly #closing = new AbortController();
  readonly #interval: number;
  readonly #notifications: Notifications;
  readonly #checker: Checker;
  readonly #faultFinder = new FaultFinder();
  readonly #deviceRetries: Retries;
  readonly #registrationRetries: Retries;
  /** Each takes the outcome of the next scan that begins. */
  readonly #refreshes: ((snapshot: Promise<Snapshot>) => void)[] = [];
  #storage: Storage | undefined;
  #hasChanged = true;
  #checkAt = 0;
  #readHealthAt = Infinity;
  #notifiedAt = -Infinity;
  #isBurst = false;
  #keepsAlive = true;
  #timer: NodeJS.Timeout | undefined;
  /** Ends the pause, check or retry that the loop is in. */
  #interrupt: (() => void) | undefined;

  constructor(
    private readonly options: WatchOptions,
    alarm: LowSpaceAlarm,
    private readonly observer: Observer,
  ) {
    this.#interval = options.interval ?? DEFAULT_INTERVAL;
    this.#deviceRetries = new Retries(Math.min(this.#interval, DEFAULT_INTERVAL));
    this.#registrationRetries = new Retries(Math.min(this.#interval, DEFAULT_INTERVAL));
    this.#notifications = new Notifications(() => this.#onNotification(), options.pooled);
    this.#checker = new Checker(this.#notifications, alarm, options.pooled);
    void this.#run();
  }

  refresh(): Promise<Snapshot> {
    return new Promise((resolve) => {
      this.#refreshes.push(resolve);
      this.#interrupt?.();
    });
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

  get #isScanDue(): boolean {
    return this.#hasChanged || this.#refreshes.length > 0;
  }

  #deadline(signal = this.#closing.signal): Deadline {
    return new Deadline({ timeout: this.options.timeout, signal });
  }

  #onNotification(): void {
    this.#isBurst = performance.now() - this.#notifiedAt < LULL_MS;
    this.#notifiedAt = performance.now();
    this.#hasChanged = true;
    this.#interrupt?.();
  }

  async #run(): Promise<void> {
    const { signal } = this.#closing;
    while (!signal.aborted) {
      try {
        await (this.#storage && !this.#isScanDue ? this.#idle(this.#storage) : this.#scanAndFollow());
      } catch (error) {
        if (!signal.aborted) this.observer.onFailure(error as Error);
        if (!signal.aborted && !this.#isScanDue) await this.#pause(this.#interval);
        this.#hasChanged = true;
      }
    }
  }

  async #scanAndFollow(): Promise<void> {
    this.#hasChanged = false;
    // Listening comes before the first scan, so that nothing falls between them.
    if (!this.#storage) await this.#follow();
    const refreshes = this.#refreshes.splice(0);
    const scanned = this.#scan(refreshes.length > 0 ? requestEverything(this.options) : this.#gentleRequest());
    for (const resolve of refreshes) resolve(scanned);
    await scanned;
    await this.#follow();
  }

  /** Even with `health`, it wakes only a disk that no scan has reached yet. */
  #gentleRequest(): ScanRequest {
    const reached = this.#storage?.facts.disks.filter(({ isAsleep }) => isAsleep !== undefined);
    return { ...requestEverything(this.options), leaveAsleep: reached?.map(({ path }) => path) };
  }

  /** Waits for a burst to end, and reads again if a notification came meanwhile: the facts may hold half a change. */
  async #scan(request: ScanRequest, giveUpAt = performance.now() + MAX_BURST_MS): Promise<Snapshot> {
    while (this.#isBurst && performance.now() < Math.min(this.#notifiedAt + LULL_MS, giveUpAt)) {
      this.#closing.signal.throwIfAborted();
      await this.#pause(this.#notifiedAt + LULL_MS - performance.now(), true);
    }
    this.#hasChanged = false;
    const takenAt = new Date();
    const departures = this.#notifications.departures();
    const facts = await readFacts(request, this.#deadline());
    if (this.#hasChanged && performance.now() < giveUpAt) return this.#scan(request, giveUpAt);
    const storage = await this.#build(facts, departures);
    this.#notifications.clearDepartures();
    this.#checkAt = performance.now() + this.#interval;
    this.#scheduleHealthReading();
    return this.#publish(storage, takenAt);
  }

  async #build(facts: Facts, departures: ReadonlySet<string> | null): Promise<Storage> {
    const { signal } = this.#closing;
    const fresh = await buildStorage(facts, signal);
    const filled = this.#storage ? withLastKnown(fresh, this.#storage, departures) : facts;
    return filled === facts ? fresh : buildStorage(filled, signal);
  }

  #publish(storage: Storage, takenAt: Date): Snapshot {
    this.#closing.signal.throwIfAborted();
    this.#storage = storage;
    this.#checker.forgetConfirmed(storage);
    const isOnHardDisk = (path: string): boolean => hardDisksUnder(storage, path).length > 0;
    this.#deviceRetries.update(this.#faultFinder.devicesIn(storage), isOnHardDisk);
    const snapshot = snapshotOf(storage, takenAt);
    this.observer.onSnapshot(snapshot);
    return snapshot;
  }

  async #follow(): Promise<void> {
    // A device may have changed between its scan and its registration.
    if (await this.#notifications.follow(this.#storage?.facts, this.#deadline())) this.#hasChanged = true;
    this.#registrationRetries.update(this.#notifications.unheard);
  }

  #scheduleHealthReading(): void {
    if (this.options.health)
      this.#readHealthAt = performance.now() + (this.options.healthInterval ?? DEFAULT_HEALTH_INTERVAL);
  }

  async #idle(storage: Storage): Promise<void> {
    const dueAt = Math.min(
      this.#checkAt,
      this.#readHealthAt,
      this.#deviceRetries.dueAt,
      this.#registrationRetries.dueAt,
    );
    await this.#pause(dueAt - performance.now());
    if (this.#registrationRetries.takeDue().length > 0) await this.#follow();
    if (this.#isScanDue || this.#closing.signal.aborted) return;
    // A slow device must not hold up a notification.
    const overtaken = new AbortController();
    this.#interrupt = () => overtaken.abort();
    const newDeadline = (): Deadline => this.#deadline(overtaken.signal);
    try {
      if (performance.now() >= this.#checkAt) {
        if (await this.#checker.needsScan(storage, newDeadline())) this.#hasChanged = true;
        this.#checkAt = performance.now() + this.#interval;
      }
      if (!this.#isScanDue) await this.#askWhatIsDue(storage, newDeadline);
    } catch (error) {
      if (!overtaken.signal.aborted) throw error;
    }
  }

  /** New figures are published as they are. Anything that would be an event can affect other devices, and needs a scan. */
  async #askWhatIsDue(storage: Storage, newDeadline: () => Deadline): Promise<void> {
    const retried = new Set(this.#deviceRetries.takeDue());
    const isHealthDue = performance.now() >= this.#readHealthAt;
    if (retried.size === 0 && !isHealthDue) return;
    const takenAt = new Date();
    const paths = [...retried, ...(isHealthDue ? disksWithHealth(storage) : [])];
    const isUrgent = (path: string): boolean => retried.has(path) && this.#deviceRetries.isRecent(path);
    const facts = await askAgain(storage, paths, isUrgent, this.#gentleRequest(), newDeadline);
    if (isHealthDue) this.#scheduleHealthReading();
    const next = await this.#build(facts, new Set());
    const events = changesBetween(snapshotOf(storage, takenAt), snapshotOf(next, takenAt), true);
    if (events.length > 0) this.#hasChanged = true;
    if (!this.#isScanDue) this.#publish(next, takenAt);
  }

  #pause(ms: number, isPartOfScan = false): Promise<void> {
    return new Promise((resolve) => {
      const timer = (this.#timer = setTimeout(resolve, Math.max(1, Math.ceil(ms))));
      if (!isPartOfScan) this.keepAlive(this.#keepsAlive);
      this.#interrupt = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
