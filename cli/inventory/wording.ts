const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB', 'EiB'];
// Control characters, half a surrogate pair, line separators, and the marks that reorder the text around them.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Three digits in binary units: the figures that Windows itself shows. */
export function formatSize(bytes: number): string {
  let value = bytes;
  let unit = 0;
  for (; value >= 999.5 && unit < UNITS.length - 1; unit++) value /= 1024;
  const decimals = unit === 0 || value >= 99.95 ? 0 : value >= 9.995 ? 1 : 2;
  return `${value.toFixed(decimals)} ${UNITS[unit]}`;
}

/** Rounds to 100% only when that is the whole truth. */
export function formatPercent(fraction: number): string {
  return `${fraction < 1 ? Math.min(99, Math.round(fraction * 100)) : 100}%`;
}

export function formatTime(iso: string): string {
  return `${new Date(iso).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
}

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

/** In the largest unit of which there are at least two. */
export function formatAge(milliseconds: number): string {
  const minutes = milliseconds / 60_000;
  if (minutes >= 48 * 60) return plural(Math.round(minutes / (24 * 60)), 'day');
  return minutes >= 120 ? plural(Math.round(minutes / 60), 'hour') : plural(Math.round(minutes), 'minute');
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Spells out each character that could steer a terminal or disguise the text, as `<U+001B>`. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, spellOut);
}

export function spellOut(char: string): string {
  return `<U+${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}>`;
}

/** Joins the parts that are there. */
export function joinParts(parts: (string | false | null | undefined)[], separator = ' '): string {
  return parts.filter(Boolean).join(separator);
}
