import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { DiskError, parseSnapshots, type Snapshot } from '../../lib';
import { MAX_BYTES } from '../../lib/snapshot';
import { describeError } from '../exit';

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

export async function readSnapshots(file: string): Promise<Snapshot[]> {
  const data = await readInput(file, MAX_BYTES);
  try {
    return parseSnapshots(data);
  } catch (error) {
    if (!(error instanceof DiskError)) throw error;
    throw new DiskError(error.code, `${displayName(file)}: ${error.message}`, { cause: error });
  }
}

/** A folder stands for its .json files. Wildcards are expanded here, since no Windows shell does it. */
export function expandFiles(argument: string): string[] {
  if (argument === '-') return [argument];
  if (!fs.existsSync(argument)) {
    return /[*?]/.test(basename(argument)) ? filesLike(dirname(argument), basename(argument)) : [argument];
  }
  return fs.statSync(argument).isDirectory() ? filesLike(argument, '*.json') : [argument];
}

function filesLike(folder: string, wildcard: string): string[] {
  const source = wildcard
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  const pattern = new RegExp(`^${source}$`, 'i');
  const entries = fs.existsSync(folder) ? fs.readdirSync(folder, { withFileTypes: true }) : [];
  // Dot files are not the user's: macOS leaves a ._name.json beside each file on a share.
  const names = entries.flatMap((entry) => (entry.isDirectory() || entry.name.startsWith('.') ? [] : entry.name));
  const files = names.filter((name) => pattern.test(name)).map((name) => join(folder, name));
  if (files.length === 0) throw new Error(`no file matches ${join(folder, wildcard)}`);
  return files.sort();
}
