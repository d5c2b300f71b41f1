import type { ScanOptions } from '../types/options';
import type { Disk, Volume } from '../types/storage';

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

/** By shape: in Electron a signal can come from another realm. */
function isSignal(signal: AbortSignal): boolean {
  try {
    const methods = ['throwIfAborted', 'addEventListener', 'removeEventListener'] as const;
    return typeof signal.aborted === 'boolean' && methods.every((name) => typeof signal[name] === 'function');
  } catch {
    return false;
  }
}

export const FLAGS = ['optical', 'network', 'health', 'details', 'pooled'] as const;

/**
 * Checks a scan's options, and returns a plain copy for the function to use. Each option is read once, also from a getter
 * or a prototype. `otherKeys` are the function's own options, which it checks itself.
 */
export function checkOptions<Options extends ScanOptions>(
  options: Options | undefined,
  ...otherKeys: (keyof Options)[]
): Partial<Options> {
  if (options === undefined) return {};
  checkObject('options', options);
  const copy = { ...options };
  for (const key of ['timeout', 'signal', ...FLAGS, ...otherKeys] as (keyof Options)[]) {
    if (key in options && !Object.hasOwn(copy, key)) copy[key] = options[key];
  }
  checkPositive('options.timeout', copy.timeout);
  for (const flag of FLAGS) {
    const value: unknown = copy[flag];
    if (value !== undefined && typeof value !== 'boolean') throw wrongType(`options.${flag}`, 'a boolean', value);
  }
  if (copy.signal !== undefined && !isSignal(copy.signal))
    throw wrongType('options.signal', 'an AbortSignal', copy.signal);
  return copy;
}

export function checkEach<Item>(name: string, items: Item[], check: (name: string, item: Item) => void): void {
  if (!Array.isArray(items)) throw wrongType(name, 'an array', items);
  for (const [index, item] of items.entries()) check(`${name}[${index}]`, item);
}

/** Checks as much of the shape as the library walks through. The volume may have been through JSON. */
export function checkVolumeArgument(name: string, volume: Volume): void {
  checkObject(name, volume);
  if (typeof volume.path !== 'string' || ![volume.mountPoints, volume.extents].every(Array.isArray))
    throw wrongValue(name, 'a Volume from a scan', volume);
  checkEach(`${name}.extents`, volume.extents, checkObject);
  checkEach(`${name}.mountPoints`, volume.mountPoints, (itemName, mountPoint) => {
    if (typeof mountPoint !== 'string') throw wrongType(itemName, 'a string', mountPoint);
  });
}

export function checkDiskArgument(name: string, disk: Disk): void {
  checkObject(name, disk);
  if (typeof disk.instanceId !== 'string' || !Array.isArray(disk.volumes))
    throw wrongValue(name, 'a Disk from a scan', disk);
  checkEach(`${name}.volumes`, disk.volumes, checkVolumeArgument);
  checkEach(`${name}.partitions`, disk.partitions ?? [], (partitionName, partition) => {
    checkObject(partitionName, partition);
    checkEach(`${partitionName}.volumes`, partition.volumes ?? [], checkVolumeArgument);
  });
}
