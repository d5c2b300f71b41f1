import { EventEmitter } from 'node:events';
import type { Snapshot } from '../../types/storage';
import type { DiskWatcher, WatchEvent, WatchEventMap, WatchOptions } from '../../types/watch';
import { changesBetween, type ToldProblems } from './changes';
import { LowSpaceAlarm } from './low-space';
import { EventQueue } from './queue';
import { checkWatchOptions, type Source, type StartSource } from './source';

/** Hands a source's snapshots to listeners and `for await` loops, as events. */
export class Watcher extends EventEmitter<WatchEventMap> implements DiskWatcher {
  readonly #options: WatchOptions;
  readonly #alarm: LowSpaceAlarm;
  readonly #queues = new Set<EventQueue>();
  /** Rejects each `refresh` that is under way. */
  readonly #refreshes = new Set<(reason: unknown) => void>();
  readonly #onAbort = (): void => void this.close();
  #source: Source | undefined;
  #snapshot: Snapshot | null = null;
  #told: ToldProblems = new WeakMap();
  #startError: Error | undefined;
  #closed: Promise<void> | undefined;

  constructor(given: WatchOptions | undefined, startSource: StartSource) {
    super();
    const options = (this.#options = checkWatchOptions(given));
    this.#alarm = new LowSpaceAlarm(options.lowSpace);
    if (options.signal?.aborted) {
      void this.close();
      return;
    }
    options.signal?.addEventListener('abort', this.#onAbort);
    try {
      this.#source = startSource(options, this.#alarm, {
        onSnapshot: (snapshot) => this.#onSnapshot(snapshot),
        onFailure: (error) => this.#publish([{ type: 'error', error }]),
      });
    } catch (error) {
      // Later, when the caller has had its turn to listen.
      setImmediate(() => this.#failToStart(error as Error));
    }
  }

  get snapshot(): Snapshot | null {
    return this.#snapshot;
  }

  refresh(): Promise<Snapshot> {
    return new Promise((resolve, reject) => {
      if (this.#closed) throw this.#whyClosed();
      this.#refreshes.add(reject);
      void this.#source
        ?.refresh()
        .then(resolve, reject)
        .finally(() => this.#refreshes.delete(reject));
    });
  }

  ref(): this {
    this.#source?.keepAlive(true);
    return this;
  }

  unref(): this {
    this.#source?.keepAlive(false);
    return this;
  }

  close(): Promise<void> {
    if (!this.#closed) {
      this.#options.signal?.removeEventListener('abort', this.#onAbort);
      for (const queue of this.#queues) queue.end(this.#startError);
      this.#queues.clear();
      for (const reject of this.#refreshes) reject(this.#whyClosed());
      this.#closed = Promise.resolve(this.#source?.close()).then(() => this.#emitSafely('close'));
    }
    return this.#closed;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  [Symbol.asyncIterator](): AsyncIterator<WatchEvent> {
    const queue = new EventQueue(this.#options.optical);
    const snapshot = this.#snapshot;
    if (snapshot) queue.push({ events: [{ type: 'ready', snapshot }], snapshot });
    // That event tells every problem there is.
    this.#told = new WeakMap();
    if (this.#closed) queue.end(this.#startError);
    else this.#queues.add(queue);
    const events = queue.read();
    return {
      next: () => events.next(),
      // Leaving the loop closes the watcher, or `for await (… of watch())` would keep the process alive for ever.
      return: () => this.close().then(() => ({ done: true, value: undefined })),
    };
  }

  #whyClosed(): unknown {
    const { signal } = this.#options;
    if (signal?.aborted) return signal.reason;
    return this.#startError ?? Object.assign(new Error('The watcher is closed'), { code: 'ERR_INVALID_STATE' });
  }

  #failToStart(error: Error): void {
    if (this.#closed) return;
    const hasLoop = this.#queues.size > 0;
    this.#startError = error;
    void this.close();
    if (!hasLoop || this.listenerCount('error') > 0) this.emit('error', error);
  }

  #onSnapshot(snapshot: Snapshot): void {
    const events = changesBetween(this.#snapshot, snapshot, this.#options.optical, this.#told);
    this.#snapshot = snapshot;
    this.#publish([...events, ...this.#alarm.update(snapshot.volumes)]);
  }

  #publish(events: WatchEvent[]): void {
    if (events.length === 0) return;
    for (const queue of this.#queues) queue.push({ events, snapshot: this.#snapshot });
    // An event's other fields are its listeners' arguments, in order.
    for (const { type, ...fields } of events) {
      // The scan is tried again, so a failure that nobody listens for is no reason to end the app.
      if (!this.#closed && this.listenerCount(type) > 0) this.#emitSafely(type, Object.values(fields));
    }
  }

  /** A listener's exception stays the app's own uncaught exception, and the watcher goes on. */
  #emitSafely(type: keyof WatchEventMap, values: unknown[] = []): void {
    try {
      (this as EventEmitter).emit(type, ...values);
    } catch (error) {
      process.nextTick(() => {
        throw error;
      });
    }
  }
}
