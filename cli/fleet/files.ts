import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { DiskError, parseSnapshots, type Snapshot } from '../../lib';
import { MAX_BYTES } from '../../lib/snapshot';
import { describeError } from '../exit';
import { failedSnapshot } from '../inventory/host';

export function displayName(file: string): string {
  return file === '-' ? 'standard input' : file;
}

/** Reads a file, or standard input for `-`, and stops as soon as it passes the limit. */
export async function readInput(file: string, limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of file === '-' ? process.stdin : fs.createReadStream(file, { highWaterMark: 2 ** 18 })) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > limit) break;
    }
  } catch (error) {
    throw new Error(`cannot read ${displayName(file)}: ${describeError(error)}`, { cause: error });
  }
  return Buffer.concat(chunks);
}

/** The snapshots of every file, and for each bad file its error and a failed host in its place. */
export async function readSnapshotFiles(files: string[]): Promise<{ snapshots: Snapshot[]; errors: unknown[] }> {
  const batches: Snapshot[][] = [];
  const errors: unknown[] = [];
  for (const file of files) {
    try {
      batches.push(await readSnapshots(file));
    } catch (error) {
      errors.push(error);
      const code = error instanceof DiskError ? 'bad-reply' : 'failed';
      batches.push([failedSnapshot(displayName(file), 'file', code, describeError(error))]);
    }
  }
  return { snapshots: batches.flat(), errors };
}

async function readSnapshots(file: string): Promise<Snapshot[]> {
  if (isPattern(file)) throw new Error(`no file matches ${file}`);
  const data = await readInput(file, MAX_BYTES);
  try {
    return parseSnapshots(data);
  } catch (error) {
    if (!(error instanceof DiskError)) throw error;
    throw new DiskError(error.code, `${displayName(file)}: ${error.message}`, { cause: error });
  }
}

/**
 * A folder stands for its .json files. Wildcards are expanded here, since no Windows shell does it. As in a shell, one
 * that matches nothing stays, to fail when it is read.
 */
export function expandFiles(argument: string): string[] {
  if (argument === '-') return [argument];
  const paths = pathsLike(argument);
  const files = paths.filter((path) => !isFolder(path));
  if (files.length > 0) return files;
  if (paths.length === 0) return [argument];
  return paths.flatMap((folder) => {
    const inside = entriesLike(folder, '*.json').filter((path) => !isFolder(path));
    return inside.length > 0 ? inside : join(folder, '*.json');
  });
}

function isPattern(path: string): boolean {
  // The question mark of a \\?\ prefix is no wildcard.
  return /[*?]/.test(path.replace(/^\\\\\?\\/, '')) && !fs.existsSync(path);
}

function isFolder(path: string): boolean {
  return fs.existsSync(path) && fs.statSync(path).isDirectory();
}

function pathsLike(pattern: string): string[] {
  if (!isPattern(pattern) || dirname(pattern) === pattern) return fs.existsSync(pattern) ? [pattern] : [];
  const name = basename(pattern);
  const folders = pathsLike(dirname(pattern)).filter(isFolder);
  return folders.flatMap((folder) => (name === '**' ? foldersFrom(folder) : entriesLike(folder, name)));
}

/** The folder and all below it. Links are not followed, since they can lead in a circle. */
function foldersFrom(folder: string): string[] {
  const below = entriesLike(folder, '*').filter((path) => fs.lstatSync(path).isDirectory());
  return [folder, ...below.flatMap(foldersFrom)];
}

function entriesLike(folder: string, wildcard: string): string[] {
  const source = wildcard
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  // Dot files are not the user's: macOS leaves a ._name.json beside each file on a share.
  const pattern = new RegExp(`^(?!\\.)${source}$`, 'i');
  try {
    const names = fs.readdirSync(folder).filter((name) => pattern.test(name));
    return names.sort().map((name) => join(folder, name));
  } catch (error) {
    throw new Error(`cannot read ${folder}: ${describeError(error)}`, { cause: error });
  }
}
