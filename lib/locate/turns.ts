/** Enough that a request costs little beside its questions, and few enough to leave the event loop free. */
const LARGEST_BATCH = 256;

export const nextLoopTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/**
 * A queue for each volume, so that one which hangs holds up no other. A queue runs its tasks a batch at a time. The
 * batches double from one task, so that a slow volume finishes its first paths rather than begin many.
 */
export class Turns {
  readonly #queues = new Map<string, (() => Promise<void>)[]>();
  readonly #draining = new Set<Promise<void>>();

  constructor(private readonly isOver: () => boolean) {}

  /** Never settles if the time is over before the task's turn: rejecting 100,000 would overrun the deadline. */
  run<Result>(root: string, task: () => Promise<Result>): Promise<Result> {
    const queue = this.#queues.get(root) ?? this.#startQueue(root);
    return new Promise((resolve, reject) => queue.push(() => task().then(resolve, reject)));
  }

  /** Resolves once no task runs or can still get a turn. */
  async ended(): Promise<void> {
    do {
      await Promise.all(this.#draining);
      await nextLoopTurn();
    } while (this.#draining.size > 0);
  }

  #startQueue(root: string): (() => Promise<void>)[] {
    const queue: (() => Promise<void>)[] = [];
    this.#queues.set(root, queue);
    const drain = async (): Promise<void> => {
      for (let size = 1; ; size = Math.min(2 * size, LARGEST_BATCH)) {
        await nextLoopTurn();
        if (queue.length === 0 || this.isOver()) break;
        await Promise.all(queue.splice(0, size).map((task) => task()));
      }
      this.#queues.delete(root);
      this.#draining.delete(draining);
    };
    const draining = drain();
    this.#draining.add(draining);
    return queue;
  }
}
