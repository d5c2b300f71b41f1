import type { ScanOptions } from '../lib';
import type { Limits } from './findings/finding';
import { DEFAULT_LOW_SPACE, type LowSpaceLimit } from './inventory/space';
import type { Flags } from './arguments';
import { UsageError } from './exit';
import { didYouMean } from './nearest';

const DAY = 24 * 3600_000;
/** Outlasts a weekend with the machine switched off. */
const DEFAULT_MAX_AGE = 3 * DAY;
const MILLISECONDS_IN: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3600_000, d: DAY };

/** `500`, `500ms`, `5s`, `2m`, `12h` or `3d`, in milliseconds. */
function toMilliseconds(text: string): number {
  const [, amount, unit = 'ms'] = /^(\d+(?:\.\d+)?) ?(ms|[smhd])?$/.exec(text) ?? [];
  return Math.round(Number(amount) * (MILLISECONDS_IN[unit] ?? NaN));
}

/** A time to wait. */
export function parseDuration(option: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const milliseconds = toMilliseconds(text);
  if (milliseconds >= 1 && milliseconds <= DAY) return milliseconds;
  throw new UsageError(`--${option} takes a time from 1 ms to a day, such as 500 (ms), 10s or 2m, not "${text}"`);
}

/** Nobody means milliseconds by an age of `7`, so the unit is required. */
function parseAge(option: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const milliseconds = toMilliseconds(text);
  if (milliseconds >= 1 && /\D$/.test(text)) return milliseconds;
  throw new UsageError(`--${option} takes a time with its unit, such as 12h or 7d, not "${text}"`);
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

/** Refuses a word that is not one of those that an option knows. */
export function checkChoice(noun: string, word: string, choices: string[], nouns = `${noun}s`): void {
  if (choices.includes(word)) return;
  throw new UsageError(
    `unknown ${noun} "${word}"${didYouMean(word, choices)}`,
    `The ${nouns} are ${choices.join(', ')}.`,
  );
}

export function scanOptionsOf({ timeout, health, details, pooled, network }: Flags): ScanOptions {
  return { timeout: parseDuration('timeout', timeout), health, details, pooled, network };
}

/** `--stale-after` alone judges snapshots only against each other, which suits an archive. */
export function limitsOf(flags: Flags): Omit<Limits, 'now'> {
  const staleAfter = parseAge('stale-after', flags['stale-after']);
  return {
    lowSpace: parseLowSpace(flags['low-space']) ?? DEFAULT_LOW_SPACE,
    maxAge: parseAge('max-age', flags['max-age']) ?? (staleAfter === undefined ? DEFAULT_MAX_AGE : Infinity),
    staleAfter: staleAfter ?? Infinity,
  };
}
