import type { RequestHandle, StartRequest } from '../../types/binding';
import type { DeadlineOptions } from '../../types/options';
import { now } from '../clock';
import { loadBinding } from './load';

const DEFAULT_TIMEOUT = 3000;

/** The time and the signal that all the requests of one public call share. */
export class Deadline {
  readonly timeout: number;
  readonly signal: AbortSignal | undefined;
  readonly #end: number;
  readonly #listeners = new Set<() => void>();
  readonly #tellListeners = (): void => this.#listeners.forEach((listener) => listener());

  constructor({ timeout = DEFAULT_TIMEOUT, signal }: DeadlineOptions) {
    signal?.throwIfAborted();
    // Before the clock starts: a slow first load is not a slow device.
    loadBinding();
    this.timeout = timeout;
    this.signal = signal;
    this.#end = now() + timeout;
  }

  remaining(): number {
    return Math.max(0, Math.ceil(this.#end - now()));
  }

  /** Returns how to stop listening. All share one listener on the signal, as Node warns of more than ten. */
  onAbort(listener: () => void): () => void {
    if (this.#listeners.size === 0) this.signal?.addEventListener('abort', this.#tellListeners);
    this.#listeners.add(listener);
    return () => {
      this.#listeners.delete(listener);
      if (this.#listeners.size === 0) this.signal?.removeEventListener('abort', this.#tellListeners);
    };
  }
}

/** Work on the addon's threads that can be read while it runs. */
export interface RunningRequest<Record> {
  /** The records as they stand, or as they stood when the deadline passed. */
  read(): Record[];
  hasEnded(): boolean;
  /** Lends the addon's handle, unless the request has ended. */
  with(use: (handle: RequestHandle<Record>) => void): void;
  stop(): void;
  /** Stops it and gives its records. The addon's copy is freed before they are parsed. */
  take(): Record[];
}

/** `onChange` is called each time that the request settles, and when its deadline or an abort has ended it. */
export function startRequest<Request, Record>(
  start: StartRequest<Request, Record>,
  request: Request,
  deadline: Deadline,
  onChange: () => void,
): RunningRequest<Record> {
  deadline.signal?.throwIfAborted();
  const binding = loadBinding();
  let handle: RequestHandle<Record> | undefined = start(request, deadline.remaining(), () => handle && onChange());
  let lastText = '[]';
  const end = (cause: 'timeout' | 'abort' | 'stop' | 'take'): void => {
    if (!handle) return;
    clearTimeout(timer);
    stopListening();
    if (cause === 'timeout' || cause === 'take') lastText = binding.read(handle);
    binding.stop(handle, cause === 'timeout');
    handle = undefined;
    if (cause === 'timeout' || cause === 'abort') onChange();
  };
  // The only thing that keeps the event loop alive, so a stuck thread never does.
  const timer = setTimeout(end, deadline.remaining(), 'timeout');
  const stopListening = deadline.onAbort(() => end('abort'));
  const read = (): Record[] => JSON.parse(handle ? binding.read(handle) : lastText) as Record[];
  return {
    read,
    hasEnded: () => !handle,
    with: (use) => handle && use(handle),
    stop: () => end('stop'),
    take: () => {
      end('take');
      return read();
    },
  };
}

/** The records once the request has settled or is out of time. Rejects with the signal's reason. */
export function runRequest<Request, Record>(
  start: StartRequest<Request, Record>,
  request: Request,
  deadline: Deadline,
): Promise<Record[]> {
  return new Promise((resolve, reject) => {
    const running = startRequest(start, request, deadline, () => {
      const records = running.take();
      if (deadline.signal?.aborted) reject(deadline.signal.reason);
      else resolve(records);
    });
  });
}

export function runRequestSync<Request, Record>(
  start: StartRequest<Request, Record>,
  request: Request,
  deadline: Deadline,
): Record[] {
  const binding = loadBinding();
  const handle = start(request, deadline.remaining());
  const hasSettled = binding.wait(handle);
  const text = binding.read(handle);
  binding.stop(handle, !hasSettled);
  return JSON.parse(text) as Record[];
}
