import { win32 } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Link } from '../../types/locate-binding';
import { outOfRange, wrongType, wrongValue } from '../arguments';
import { forEachInSlices, runWithoutPause, type Sliced } from '../model/slices';

/** Windows' own limit. */
const MAX_PATH_LENGTH = 32767;

/** `E:\`, `\\?\Volume{…}\`, `\\server\share\` or `\Device\HarddiskVolume3`. */
export interface Root {
  kind: 'letter' | 'guid' | 'share' | 'device';
  name: string;
}

export interface ParsedPath {
  /** `null` if it names no volume. */
  root: Root | null;
  parts: string[];
}

function pathOfUrl(name: string, url: string): string {
  try {
    return fileURLToPath(url);
  } catch (error) {
    // Node's other refusals have a code and name their cause. This one says only "URI malformed".
    if ((error as Error).name !== 'URIError') throw error;
    throw wrongValue(name, 'a file URL in which each % begins an escape of UTF-8, such as %20', url);
  }
}

/** A caller's path or file URL as a string. */
export function checkPath(name: string, path: unknown): string {
  const isUrl = typeof path === 'object' && path !== null && 'href' in path && 'protocol' in path;
  if (typeof path !== 'string' && !isUrl) throw wrongType(name, 'a string or a file URL', path);
  const text = isUrl || /^file:[\\/]/i.test(String(path)) ? pathOfUrl(name, String(path)) : String(path);
  if (text === '' || text.includes('\0')) throw wrongValue(name, 'a path that is not empty and has no NUL', text);
  if (text.length > MAX_PATH_LENGTH) throw outOfRange(name, `at most ${MAX_PATH_LENGTH} characters long`, text);
  return text;
}

/** In slices, as 100,000 file URLs take a good part of a second. */
export function* checkingPaths(paths: unknown, name = 'paths'): Sliced<string[]> {
  if (!Array.isArray(paths)) throw wrongType(name, 'an array', paths);
  const checked: string[] = [];
  yield* forEachInSlices(paths.slice(), (path) => checked.push(checkPath(`${name}[${checked.length}]`, path)));
  return checked;
}

export function checkPaths(paths: unknown, name?: string): string[] {
  return runWithoutPause(checkingPaths(paths, name));
}

/** Appends the names in `path` to `base`. As in Windows, `..` stops at the root. */
function appendParts(base: string[], path: string): string[] {
  const parts = [...base];
  for (const part of path.split('\\')) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts;
}

const ROOTS: [RegExp, (name: string) => Root][] = [
  [/^([a-z]:)(?=\\|$)/i, (name) => ({ kind: 'letter', name: `${name.toUpperCase()}\\` })],
  [/^Volume(\{[^\\}]+\})(?=\\|$)/i, (name) => ({ kind: 'guid', name: `\\\\?\\Volume${name.toLowerCase()}\\` })],
  // Below a redirector's device comes a server's name, after those of the provider and the logon, which start with `;`.
  [
    /^(?:UNC|GLOBALROOT\\Device\\(?:Mup|\w*Redirector|\w*Rdr|RdpDr|MRx\w+|hgfs))\\(?:;[^\\]*\\)*([^\\]+\\[^\\]+)/i,
    (name) => ({ kind: 'share', name: `\\\\${name}\\` }),
  ],
  [
    /^(?:GLOBALROOT\\Device\\|(?=HarddiskVolume|Harddisk\d+Partition|CdRom\d))(HarddiskDmVolumes\\[^\\]+\\[^\\]+|Harddisk\d+\\[^\\]+|[^\\]+)/i,
    (name) => ({ kind: 'device', name: `\\Device\\${name}` }),
  ],
];

/** Splits a full path as it stands, with or without a `\\?\`, `\\.\` or `\??\` in front. */
export function splitPath(path: string): ParsedPath {
  const bare = path
    .replace(/^\\(?=Device\\)/i, 'GLOBALROOT\\')
    .replace(/^\\(\\[?.]|\?\?)\\/, '')
    .replace(/^\\\\/, 'UNC\\');
  for (const [pattern, rootOf] of ROOTS) {
    const match = pattern.exec(bare);
    if (match) return { root: rootOf(match[1] ?? ''), parts: appendParts([], bare.slice(match[0].length)) };
  }
  return { root: null, parts: [] };
}

/**
 * Reads a path as Win32 would, except that a bare `E:` is the drive's root rather than its current folder, and that
 * a volume's `device` is an NT name rather than a folder on the current drive.
 */
export function parsePath(path: string): ParsedPath {
  if (/^\\([\\?]\?\\|Device\\(Harddisk|CdRom\d|Floppy\d|Mup\\|ImDisk\d|\w+\{|VeraCrypt))/i.test(path))
    return splitPath(path);
  const backslashed = path.replaceAll('/', '\\');
  const isFull = /^([a-z]:(\\|$)|\\\\)/i.test(backslashed);
  const { root, parts } = splitPath(isFull ? backslashed : win32.resolve(backslashed));
  // Win32 drops one dot after a folder's name, and all dots and spaces at the very end.
  const plain = parts.map((part, index) =>
    part.replace(index === parts.length - 1 ? /(?<![. ])[. ]+$/ : /(?<!\.)\.$/, ''),
  );
  return { root, parts: plain.filter(Boolean) };
}

/** The path with its first `depth` names replaced by the target of the link that they name. */
export function throughLink({ root, parts }: ParsedPath, depth: number, { target, isRelative }: Link): ParsedPath {
  const rest = parts.slice(depth);
  if (isRelative) {
    const folder = target.startsWith('\\') ? [] : parts.slice(0, depth - 1);
    return { root, parts: [...appendParts(folder, target), ...rest] };
  }
  const next = splitPath(target);
  return { root: next.root, parts: [...next.parts, ...rest] };
}
