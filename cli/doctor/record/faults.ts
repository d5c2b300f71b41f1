import type { Failure, Probed } from '../../../types/facts';

/** A slower call is replayed as slowly. Quicker ones say more about the computer's load than about the device. */
const SLOW_MS = 250;

interface Fault {
  code?: number;
  hex?: string;
  hang?: true;
  delayMs?: number;
}

export interface Calls {
  faults?: Record<string, number | 'hang' | Fault>;
  durations?: Record<string, number>;
}

/** A reply that was too long to keep, or never fitted, is played as an empty one: that is unusable too. */
function faultOf({ win32, hex }: Failure): Fault {
  return win32 === null ? { hex: hex ?? '' } : { code: win32 };
}

function shortFormOf(fault: Fault): number | 'hang' | Fault {
  if (fault.hang) return 'hang';
  return fault.code !== undefined && fault.delayMs === undefined ? fault.code : fault;
}

/** How the calls of one device went. `faultNameOf` gives the simulator's name for the call behind a fact. */
export function callsOf(records: Probed[], faultNameOf: (fact: string) => string): Calls {
  const faults = new Map<string, Fault>();
  const durations: Record<string, number> = {};
  const nameOf = ({ fact, call }: Pick<Failure, 'fact' | 'call'>): string =>
    call === 'CloseHandle' ? 'close' : faultNameOf(fact);
  const add = (name: string, fault: Fault): unknown => faults.set(name, { ...faults.get(name), ...fault });

  for (const { trace = [], failures, state, pending } of records) {
    for (const entry of trace) {
      durations[nameOf(entry)] = Math.max(durations[nameOf(entry)] ?? 0, entry.microseconds / 1000);
    }
    for (const failure of failures) add(nameOf(failure), faultOf(failure));
    // A probe that never got a thread is as silent as one that hangs at its start.
    if (state !== 'done') add(pending ? nameOf(pending) : 'open', { hang: true });
  }
  for (const [name, ms] of Object.entries(durations)) if (ms > SLOW_MS) add(name, { delayMs: Math.round(ms) });

  const written = [...faults].map(([name, fault]) => [name, shortFormOf(fault)]);
  return { faults: faults.size > 0 ? Object.fromEntries(written) : undefined, durations };
}
