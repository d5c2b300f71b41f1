import type { JobHandle, StartJob } from '../../types/binding';
import type { DeadlineOptions } from '../../types/options';
import { loadBinding } from './load';

const DEFAULT_TIMEOUT = 3000;

/** The time and the signal that all the jobs of one public call share. */
export class Deadline {
  readonly timeout: number;
  readonly signal: AbortSignal | undefined;
  readonly #end: number;

  constructor({ timeout = DEFAULT_TIMEOUT, signal }: DeadlineOptions) {
    signal?.throwIfAborted();
    // Before the clock starts: a slow first load is not a slow device.
    loadBinding();
    this.timeout = timeout;
    this.signal = signal;
    this.#end = performance.now() + timeout;
  }

  remaining(): number {
    return Math.max(0, Math.ceil(this.#end - performance.now()));
  }
}

/** Work on the addon's threads that can be read while it runs. */
export class Job<Request, Record> {
  /** The records once the job is idle, out of time or stopped. Rejects with the signal's reason. */
  readonly done: Promise<Record[]>;
  /** Ends the job now, with what it has. */
  stop: () => void = () => undefined;
  #handle: JobHandle<Record> | undefined;
  #lastText = '[]';

  constructor(start: StartJob<Request, Record>, request: Request, deadline: Deadline) {
    const { signal } = deadline;
    signal?.throwIfAborted();
    this.done = new Promise((resolve, reject) => {
      const end = (how: 'idle' | 'timeout' | 'abort'): void => {
        if (!this.#handle) return;
        clearTimeout(timer);
        signal?.removeEventListener('abort', onAbort);
        if (how !== 'abort') this.#lastText = this.text();
        loadBinding().stop(this.#handle, how === 'timeout');
        this.#handle = undefined;
        if (how === 'abort') reject(signal?.reason);
        else resolve(JSON.parse(this.#lastText) as Record[]);
      };
      const onAbort = (): void => end('abort');
      this.stop = () => end('idle');
      this.#handle = start(request, deadline.remaining(), this.stop);
      // The only thing that keeps the event loop alive, so a stuck thread never does.
      const timer = setTimeout(end, deadline.remaining(), 'timeout');
      signal?.addEventListener('abort', onAbort);
    });
  }

  get isRunning(): boolean {
    return this.#handle !== undefined;
  }

  /** The records so far, as JSON. */
  text(): string {
    return this.#handle ? loadBinding().read(this.#handle) : this.#lastText;
  }
}

export function runJob<Request, Record>(
  start: StartJob<Request, Record>,
  request: Request,
  deadline: Deadline,
): Promise<Record[]> {
  return new Job(start, request, deadline).done;
}

export function runJobSync<Request, Record>(
  start: StartJob<Request, Record>,
  request: Request,
  deadline: Deadline,
): Record[] {
  const binding = loadBinding();
  const handle = start(request, deadline.remaining());
  const isIdle = binding.wait(handle);
  const text = binding.read(handle);
  binding.stop(handle, !isIdle);
  return JSON.parse(text) as Record[];
}
