// A serial's stand-in keeps its length, padding and punctuation, so that a scan cleans it as it cleaned the real one.

/** What Windows puts around a serial: a USB prefix, and the counters of ports, LUNs and namespaces. */
const PARTS = /^MSFT[23]0|[^&]+/gi;
const WINDOWS_PART = /^(?:MSFT[23]0|0*.?|..)$/;
const ATA_HEX = /^[\da-f]{40}$/i;

const keyOf = (text: string): string => text.replace(/[^a-z\d]/gi, '').toUpperCase();

/** What is not ASCII stays so, since it makes a serial unusable. */
const withoutOtherLetters = (text: string): string => text.replace(/[^\0-\x7f]/g, '\xff');

export class Serials {
  readonly #known: string[];
  readonly #standInsByLength = new Map<number, Map<string, string>>();

  /** `known`: the serials that the scan concluded. Each gets one stand-in, whatever surrounds it. */
  constructor(known: string[]) {
    this.#known = known.filter((serial) => keyOf(serial).length > 2).sort((a, b) => b.length - a.length);
  }

  /** For a serial as a device gives it, and for the last part of a device's id. */
  redact(text: string): string {
    if (ATA_HEX.test(text.trim())) {
      const spelt = Buffer.from(text.trim(), 'hex').swap16().toString('latin1');
      if (this.#known.includes(spelt.trim())) {
        return text.replace(text.trim(), Buffer.from(this.redact(spelt), 'latin1').swap16().toString('hex'));
      }
    }
    const upper = text.replace(/[a-z]/g, (letter) => letter.toUpperCase());
    for (const serial of this.#known) {
      const start = upper.indexOf(serial.toUpperCase());
      if (start < 0) continue;
      const [before, after] = [text.slice(0, start), text.slice(start + serial.length)];
      return this.#redactParts(before) + this.standIn(serial) + this.#redactParts(after);
    }
    return this.#redactParts(text);
  }

  /** Digits in place of letters and digits: they have no case, and are hex too. Counted, as a hash can be guessed back. */
  standIn(text: string): string {
    const key = keyOf(text);
    const standIns = this.#standInsByLength.get(key.length) ?? new Map<string, string>();
    const digits = standIns.get(key) ?? String(standIns.size + 1).padStart(key.length, '9'.padEnd(key.length, '0'));
    this.#standInsByLength.set(key.length, standIns.set(key, digits));
    let at = 0;
    return withoutOtherLetters(text).replace(/[a-z\d]/gi, () => digits.charAt(at++));
  }

  #redactParts(text: string): string {
    return withoutOtherLetters(text).replace(PARTS, (part) =>
      WINDOWS_PART.test(keyOf(part)) ? part : this.standIn(part),
    );
  }
}
