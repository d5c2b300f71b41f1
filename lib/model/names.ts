/** -1, as a device number. */
export const NO_NUMBER = 0xffffffff;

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

/** Whether `path` is `folder` or lies in it. */
export function isBelow(path: string, folder: string): boolean {
  return foldPath(withBackslash(path)).startsWith(foldPath(withBackslash(folder)));
}

export function isDriveRoot(path: string): boolean {
  return /^[a-z]:\\$/i.test(path);
}

export function isGuidPath(path: string): boolean {
  return /^\\\\\?\\Volume\{/i.test(path);
}

const DOS_DEVICES = '\\??\\';

/** Whether a letter's target is another path, as `subst` makes it, rather than a device. */
export function isPathTarget(target: string | null): target is `\\??\\${string}` {
  return target?.startsWith(DOS_DEVICES) ?? false;
}

/** `\??\D:\books` as `D:\books`, `\??\UNC\nas\x` as `\\nas\x`. */
export function pathOfTarget(target: string): string {
  const path = target.slice(DOS_DEVICES.length);
  if (/^UNC\\/i.test(path)) return path.replace(/^UNC/i, '\\').replace(/\\$/, '');
  if (/^[a-z]:$/i.test(path)) return `${path}\\`;
  return /^[a-z]:/i.test(path) ? path : `\\\\?\\${path}`;
}

/**
 * The share in a redirector's NT name, such as `\Device\LanmanRedirector\;M:0000001fec6c\nas\media`. Read from the name
 * because asking the network provider can block.
 */
export function shareOfDevice(device: string): string | null {
  const parts = device.split('\\').slice(3);
  const lastPrefix = parts.findLastIndex((part) => /^(;|[a-z]:$)/i.test(part));
  const share = parts.slice(lastPrefix + 1).filter(Boolean);
  return share.length > 0 ? `\\\\${share.join('\\')}` : null;
}

export function isPartitionDevice(device: string | null): boolean {
  return /^\\Device\\HarddiskVolume\d+$/i.test(device ?? '');
}

/** A letter can be defined as a folder by its NT name, which `subst` itself never does. */
export function isFolderOnDevice(target: string | null): target is `\\Device\\${string}` {
  return /^\\Device\\HarddiskVolume\d+\\/i.test(target ?? '');
}

/** N for `\Device\CdRomN`. */
export function opticalNumberOf(device: string | null): number | null {
  const digits = /^\\Device\\CdRom(\d+)$/i.exec(device ?? '')?.[1];
  return digits === undefined ? null : Number(digits);
}
