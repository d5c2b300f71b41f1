import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Facts } from '../../types/facts';
import { type Machine, machineInSteps } from '../model/storage';

/** The longest stretch of linking between two turns of the event loop. */
const SLICE_MS = 2;
/** Parsing the facts of more volumes than this has used up the first slice already. */
const MANY_VOLUMES = 64;

/** `buildMachine`, giving way to the event loop. */
export async function conclude(facts: Facts, signal: AbortSignal | undefined): Promise<Machine> {
  const steps = machineInSteps(facts);
  let sliceEnd = facts.volumes.length > MANY_VOLUMES ? 0 : performance.now() + SLICE_MS;
  for (;;) {
    if (performance.now() > sliceEnd) {
      await nextTurn();
      signal?.throwIfAborted();
      sliceEnd = performance.now() + SLICE_MS;
    }
    const step = steps.next();
    if (step.done) return step.value;
  }
}
