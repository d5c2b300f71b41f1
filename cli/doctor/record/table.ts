import type { Probed } from '../../../types/facts';

/** Keys of a machine file. One that is `undefined` is left out. */
export type Keys = Record<string, unknown>;

/**
 * For each fact of a record: the simulator's fault name for the call that gives it, and the keys that make the
 * simulator answer the same. Every fact that is not `Skipped` needs a line, so a new one cannot be forgotten.
 */
export type FactTable<Facts, Skipped extends keyof Facts> = {
  [Fact in Exclude<keyof Facts, keyof Probed | 'type' | Skipped>]: [
    faultName: string,
    keysOf: (value: Exclude<Facts[Fact], undefined>, facts: Facts) => Keys,
  ];
};

type AnyTable = Record<string, [string, (value: never, facts: never) => Keys]>;

/** Several facts may each give a part of one object, such as `fileSystem`. */
export function keysOf(table: AnyTable, facts: object): Keys {
  const keys: Keys = {};
  for (const [fact, [, toKeys]] of Object.entries(table)) {
    const value = (facts as Keys)[fact];
    if (value === undefined) continue;
    for (const [key, part] of Object.entries(toKeys(value as never, facts as never))) {
      keys[key] = keys[key] ? Object.assign(keys[key], part) : part;
    }
  }
  return keys;
}

/** A step that gives no fact, such as `open`, has a fault of its own name. */
export const faultNamesOf =
  (table: AnyTable) =>
  (fact: string): string =>
    table[fact]?.[0] ?? fact;

const LARGEST = 2n ** 64n - 1n;

/** Past 2^53 the simulator takes a number as text. A counter is `null` when it was too large to give. */
export function wide(number: number | null): number | string {
  if (number !== null && Number.isSafeInteger(number)) return number;
  return String(number === null || number >= LARGEST ? LARGEST : BigInt(number));
}

export function mapValues<Value, Result>(
  object: { [Key in string]: Value },
  change: (value: Value) => Result,
): Record<string, Result> {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
}
