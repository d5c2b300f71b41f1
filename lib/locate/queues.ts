import { nextLoopTurn } from '../model/slices';

/** Enough that a request costs little beside its questions, and few enough to leave the event loop free. */
const LARGEST_BATCH = 256;

/**
 * A queue for each volume, so that one which hangs holds up no other. A queue is served a batch at a time. The batches
 * double from one item, so that a slow volume finishes its first paths rather than begin many.
 */
export class Queues<Item> {
  readonly #queues = new Map<string, { items: Item[]; drained: Promise<void> }>();

  /** `serve` must not reject. Once `isOver`, the items that still wait are dropped. */
  constructor(
    private readonly serve: (item: Item) => Promise<void>,
    private readonly isOver: () => boolean,
  ) {}

  add(root: string, item: Item): void {
    const queue = this.#queues.get(root);
    if (queue) return void queue.items.push(item);
    const items = [item];
    this.#queues.set(root, { items, drained: this.#drain(root, items) });
  }

  async drained(): Promise<void> {
    // A Map's loop also visits the queues that are added meanwhile.
    for (const { drained } of this.#queues.values()) await drained;
  }

  async #drain(root: string, items: Item[]): Promise<void> {
    await nextLoopTurn();
    for (let size = 1; items.length > 0 && !this.isOver(); size = Math.min(2 * size, LARGEST_BATCH)) {
      await Promise.all(items.splice(0, size).map(this.serve));
      await nextLoopTurn();
    }
    this.#queues.delete(root);
  }
}
