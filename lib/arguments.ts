import type { ScanOptions } from '../types/options';

/** The longest delay that a Node timer takes. */
const MAX_MILLISECONDS = 2 ** 31 - 1;

function describe(value: unknown): string {
  if (value === null || typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 80));
  return Array.isArray(value) ? 'an array' : typeof value;
}

export function wrongType(name: string, expected: string, value: unknown): TypeError {
  const error = new TypeError(`"${name}" must be ${expected}. Received ${describe(value)}`);
  return Object.assign(error, { code: 'ERR_INVALID_ARG_TYPE' });
}

export function wrongValue(name: string, expected: string, value: unknown): TypeError {
  return Object.assign(wrongType(name, expected, value), { code: 'ERR_INVALID_ARG_VALUE' });
}

export function outOfRange(name: string, expected: string, value: unknown): RangeError {
  const error = new RangeError(`"${name}" must be ${expected}. Received ${describe(value)}`);
  return Object.assign(error, { code: 'ERR_OUT_OF_RANGE' });
}

export function checkObject(name: string, value: unknown): void {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw wrongType(name, 'an object', value);
}

export function checkPositive(name: string, value: unknown, max = MAX_MILLISECONDS): void {
  if (value === undefined) return;
  if (typeof value !== 'number') throw wrongType(name, 'a number', value);
  if (!(value > 0 && value <= max)) throw outOfRange(name, `above 0 and at most ${max}`, value);
}

/** Returns a copy, so that a caller who changes the object later changes nothing. */
export function checkOptions<Options extends ScanOptions>(options: Options | undefined): Partial<Options> {
  if (options === undefined) return {};
  checkObject('options', options);
  checkPositive('options.timeout', options.timeout);
  for (const flag of ['optical', 'network', 'health', 'details', 'pooled'] as const) {
    const value: unknown = options[flag];
    if (value !== undefined && typeof value !== 'boolean') throw wrongType(`options.${flag}`, 'a boolean', value);
  }
  // By shape: in Electron a signal can come from another realm.
  const signal = options.signal as Partial<AbortSignal> | null | undefined;
  if (signal !== undefined && typeof signal?.throwIfAborted !== 'function') {
    throw wrongType('options.signal', 'an AbortSignal', signal);
  }
  return { ...options };
}
