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
  /** The bytes in hex, with which the simulator answers whatever the other keys say. */
  replies?: Record<string, string>;
}

/** A reply that was too long to keep, or never fitted, is played as an empty one: that is unusable too. */
function faultOf({ win32, fact }: Failure, { trace }: Probed): Fault {
  if (win32 !== null) return { code: win32 };
  return { hex: trace?.findLast((entry) => entry.fact === fact)?.replies.at(-1) ?? '' };
}

const unlessEmpty = <Value extends object>(object: Value): Value | undefined =>
  Object.keys(object).length > 0 ? object : undefined;

function shortFormOf(fault: Fault): number | 'hang' | Fault {
  if (fault.hang) return 'hang';
  return fault.code !== undefined && fault.delayMs === undefined ? fault.code : fault;
}

/** How the calls of one device went. `faultNameOf` gives the simulator's name for the call behind a fact. */
export function callsOf(records: Probed[], faultNameOf: (fact: string) => string): Calls {
  const faults = new Map<string, Fault>();
  const durations: Record<string, number> = {};
  const replies: Record<string, string> = {};
  const nameOf = ({ fact, call }: Pick<Failure, 'fact' | 'call'>): string =>
    call === 'CloseHandle' ? 'close' : faultNameOf(fact);
  const add = (name: string, fault: Fault): unknown => faults.set(name, { ...faults.get(name), ...fault });

  for (const record of records) {
    const { trace = [], failures, state, pending } = record;
    for (const entry of trace) {
      durations[nameOf(entry)] = Math.max(durations[nameOf(entry)] ?? 0, entry.microseconds / 1000);
      const [reply] = entry.replies;
      // A hub's replies belong to the USB device's node.
      if (typeof reply === 'string' && entry.fact !== 'usbLink') replies[nameOf(entry)] = reply;
    }
    for (const failure of failures) add(nameOf(failure), faultOf(failure, record));
    // A probe that never got a thread is as silent as one that hangs at its start.
    if (state !== 'done') add(pending ? nameOf(pending) : 'open', { hang: true });
  }
  for (const [name, ms] of Object.entries(durations)) if (ms > SLOW_MS) add(name, { delayMs: Math.round(ms) });

  const written = [...faults].map(([name, fault]) => [name, shortFormOf(fault)]);
  return { faults: unlessEmpty(Object.fromEntries(written)), durations, replies: unlessEmpty(replies) };
}
