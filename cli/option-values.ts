import type { ScanOptions } from '../lib';
import type { LowSpaceLimit } from './inventory/findings';
import type { Flags } from './arguments';
import { UsageError } from './exit';

const MILLISECONDS_IN: Record<string, number> = { ms: 1, s: 1000, m: 60_000 };
const LONGEST_DURATION = 24 * 3600_000;

/** `500`, `500ms`, `5s` or `2m`, in milliseconds. */
export function parseDuration(option: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const [, amount, unit = 'ms'] = /^(\d+(?:\.\d+)?) ?(ms|s|m)?$/.exec(text) ?? [];
  const milliseconds = Math.round(Number(amount) * (MILLISECONDS_IN[unit] ?? NaN));
  if (milliseconds >= 1 && milliseconds <= LONGEST_DURATION) return milliseconds;
  throw new UsageError(`--${option} takes a time from 1 ms to a day, such as 500 (ms), 10s or 2m, not "${text}"`);
}

export function parseInteger(option: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new UsageError(`--${option} takes a whole number from ${least} to ${most}, not "${text}"`);
}

/** `15%`, or a size in binary units such as `20G`. A bare number could be either, so it is refused. */
export function parseLowSpace(text: string | undefined): LowSpaceLimit | undefined {
  if (text === undefined) return undefined;
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?(%|B|[KMGT](?:i?B)?)$/i.exec(text) ?? [];
  if (unit === '%' && Number(amount) <= 100) return { percent: Number(amount) };
  if (unit && unit !== '%') {
    return { bytes: Math.round(Number(amount) * 1024 ** 'BKMGT'.indexOf(unit.charAt(0).toUpperCase())) };
  }
  throw new UsageError(`--low-space takes a percentage or a size, such as 15% or 20G, not "${text}"`);
}

/** The items of a repeatable, comma-separated option. PowerShell can hand over `a,b` as `a b`. */
export function parseList(option: string, texts: string[]): string[] {
  const items = texts.flatMap((text) => text.toLowerCase().split(/[\s,]+/)).filter(Boolean);
  if (items.length === 0) throw new UsageError(`--${option} needs a value`);
  return items;
}

export function scanOptionsOf({ timeout, health = false, network = false }: Flags): ScanOptions {
  return { timeout: parseDuration('timeout', timeout), health, network };
}
