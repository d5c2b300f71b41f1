// Linked in one go, 100 disks stall the event loop twice as long, which is at the benchmark's limits, and a larger machine
// passes them. Generators let the synchronous listing share the code.
import { now } from '../clock';

/** Work that says where it may be paused. */
export type Sliced<Result = void> = Generator<void, Result, void>;

const ITEMS_PER_STEP = 16;

export function* forEachInSlices<Item>(items: Iterable<Item>, visit: (item: Item) => void): Sliced {
  let count = 0;
  for (const item of items) {
    visit(item);
    if (++count % ITEMS_PER_STEP === 0) yield;
  }
}

export const nextLoopTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/** The longest stretch of work between two turns of the event loop. */
const SLICE_MS = 2;

export async function runInSlices<Result>(
  work: Sliced<Result>,
  isSliceUsedUp: boolean,
  signal?: AbortSignal,
): Promise<Result> {
  for (let sliceEnd = isSliceUsedUp ? 0 : now() + SLICE_MS; ;) {
    if (now() > sliceEnd) {
      await nextLoopTurn();
      signal?.throwIfAborted();
      sliceEnd = now() + SLICE_MS;
    }
    const step = work.next();
    if (step.done) return step.value;
  }
}

export function runWithoutPause<Result>(work: Sliced<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
