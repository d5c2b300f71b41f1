export const GUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;

/**
 * Gives each private value a stand-in: the same one wherever the value recurs. Stand-ins are counted and not hashed,
 * since a hash of a short name can be guessed back.
 */
export class Aliases {
  readonly #seen = new Map<string, Map<string, number>>();

  /** From 1, for each kind. */
  numberOf(kind: string, value: string): number {
    const numbers = this.#seen.get(kind) ?? new Map<string, number>();
    const number = numbers.get(value) ?? numbers.size + 1;
    this.#seen.set(kind, numbers.set(value, number));
    return number;
  }

  /** `host-1`, `label-2`. */
  named(kind: string, value: string): string {
    return `${kind}-${this.numberOf(kind, value)}`;
  }

  /** These sort in the order in which they were first asked for. */
  hex(kind: string, value: string, digits: number): string {
    return this.numberOf(kind, value.toLowerCase()).toString(16).padStart(digits, '0');
  }

  /** Replaces each GUID in the text. Zero means none, and stays. */
  guids(text: string): string {
    return text.replace(GUID, (guid) =>
      /[^0-]/.test(guid) ? `00000000-0000-4000-8000-${this.hex('guid', guid, 12)}` : guid,
    );
  }
}
