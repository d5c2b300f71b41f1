// A serial's stand-in keeps its length, padding and punctuation, so that a scan cleans it as it cleaned the real one.
import type { Aliases } from './aliases';

/** What Windows puts around a serial: a USB prefix, and the counters of ports, LUNs and namespaces. */
const PARTS = /^MSFT[23]0|[^&]+/gi;
const WINDOWS_PART = /^(?:MSFT[23]0|..)$/;
/** Means none, or only counts. */
const BLANK = /^0*.?$/;
const ATA_HEX = /^[\da-f]{40}$/i;
/** Longer than any field for a serial. */
const LONGEST = 256;

const keyOf = (text: string): string => text.replace(/[^a-z\d]/gi, '').toUpperCase();
const inUpperCase = (text: string): string => text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
const backwards = (text: string): string => text.split('').reverse().join('');

/** What is not ASCII stays so, since it makes a serial unusable. */
const withoutOtherLetters = (text: string): string => text.replace(/[^\0-\x7f]/g, '\xff');

export class Serials {
  readonly #aliases: Aliases;
  /** For each known serial, and for each as some bridges give it, whether that is backwards. */
  readonly #known: Map<string, boolean>;
  readonly #lengths: number[];

  /** `known`: the serials that scans concluded. Each gets one stand-in, whatever surrounds it. */
  constructor(known: string[], aliases: Aliases) {
    const serials = known.filter((serial) => keyOf(serial).length > 2 && serial.length <= LONGEST).map(inUpperCase);
    this.#aliases = aliases;
    this.#known = new Map([
      ...serials.map((serial) => [backwards(serial), true] as const),
      ...serials.map((serial) => [serial, false] as const),
    ]);
    this.#lengths = [...new Set(serials.map(({ length }) => length))].sort((a, b) => b - a);
  }

  /** For a serial as a device gives it, and for the last part of a device's id. */
  redact(text: string): string {
    const spelt = ATA_HEX.test(text.trim()) ? Buffer.from(text.trim(), 'hex').swap16().toString('latin1') : '';
    if (/^[ -~]+$/.test(spelt)) {
      return text.replace(text.trim(), Buffer.from(this.redact(spelt), 'latin1').swap16().toString('hex'));
    }
    const upper = inUpperCase(text.slice(0, LONGEST));
    for (const length of this.#lengths) {
      for (let start = 0, end = length; end <= upper.length; start++, end++) {
        const isBackwards = this.#known.get(upper.slice(start, end));
        if (isBackwards === undefined) continue;
        const serial = text.slice(start, end);
        const standIn = isBackwards ? backwards(this.standIn(backwards(serial))) : this.standIn(serial);
        return this.#redactParts(text.slice(0, start)) + standIn + this.#redactParts(text.slice(end));
      }
    }
    return this.#redactParts(text);
  }

  /** Digits in place of letters and digits: they have no case, and are hex too. */
  standIn(text: string): string {
    const key = keyOf(text);
    if (BLANK.test(key)) return withoutOtherLetters(text);
    const number = this.#aliases.numberOf(`serial of ${key.length}`, key);
    const digits = String(number).padStart(key.length, '9'.padEnd(key.length, '0'));
    let at = 0;
    return withoutOtherLetters(text).replace(/[a-z\d]/gi, () => digits.charAt(at++));
  }

  #redactParts(text: string): string {
    return withoutOtherLetters(text).replace(PARTS, (part) =>
      WINDOWS_PART.test(keyOf(part)) ? part : this.standIn(part),
    );
  }
}
