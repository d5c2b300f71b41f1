/**
 * How to redact a value, in the value's own shape: a function, or rules for an object's keys. A list's rule is that
 * of its items. Numbers and flags pass without one. Text does not, so a key that is forgotten here gives nothing away.
 */
export type Rule = ((value: never) => unknown) | { [key: string]: Rule };

export const keep = (value: unknown): unknown => value;

export const drop = (): undefined => undefined;

export function redactBy(rule: Rule | undefined, value: unknown): unknown {
  if (value === null || value === undefined) return value;
  if (Array.isArray(value)) return value.map((item) => redactBy(rule, item));
  if (typeof rule === 'function') return rule(value as never);
  if (typeof value === 'string') return 'redacted';
  if (typeof value !== 'object') return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, redactBy(rule?.[key], item)]));
}

/** For an object whose keys are data too. */
export function eachEntry(redact: (key: string, value: never) => [string, unknown]): Rule {
  return (object: object) =>
    Object.fromEntries(Object.entries(object).map(([key, value]) => redact(key, value as never)));
}
