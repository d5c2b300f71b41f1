/** Drivers pad their strings with spaces, and an empty one says nothing. */
export function trimmed(text: string | null | undefined): string | null {
  return text?.trim() || null;
}

/** Windows' names and ids vary in case between APIs. */
export function sameName(a: string | null | undefined, b: string | null | undefined): boolean {
  return a != null && a.toUpperCase() === b?.toUpperCase();
}

/** Upper case as NTFS has it, one character for one: `Straße` and `STRASSE` are two folders. */
export function foldPath(path: string): string {
  const upper = path.toUpperCase();
  if (upper.length === path.length) return upper;
  return path.replace(/[^]/g, (unit) => (unit.toUpperCase().length === 1 ? unit.toUpperCase() : unit));
}

/** By code unit, so that the order is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function withBackslash(path: string): string {
  return path.endsWith('\\') ? path : `${path}\\`;
}

export function isDriveRoot(path: string): boolean {
  return /^[a-z]:\\$/i.test(path);
}

export function isGuidPath(path: string): boolean {
  return /^\\\\\?\\Volume\{/i.test(path);
}
