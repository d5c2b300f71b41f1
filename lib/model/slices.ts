/** Work that says where it may be paused, so that a large machine need not hold up the event loop. */
export type Steps<Result = void> = Generator<void, Result, void>;

const ITEMS_PER_STEP = 16;

export function* forEachInSteps<Item>(items: Iterable<Item>, visit: (item: Item) => void): Steps {
  let count = 0;
  for (const item of items) {
    visit(item);
    if (++count % ITEMS_PER_STEP === 0) yield;
  }
}

export function runWithoutPause<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
