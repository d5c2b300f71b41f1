import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { Socket } from 'node:net';
import { basename, dirname, extname, join } from 'node:path';
import type { Writable } from 'node:stream';
import { printable } from './inventory/wording';
import type { Flags } from './arguments';
import { describeError } from './exit';

type Format = 'a tree' | 'CSV' | 'JSON' | 'metrics' | 'HTML';

/** What a file's extension promises, and the words that ask for it. */
const PROMISES = new Map<string, [Format, string]>([
  ['.csv', ['CSV', '--csv']],
  ['.json', ['JSON', '--json']],
  ['.prom', ['metrics', '--prometheus']],
  ['.htm', ['HTML', 'win-disks report']],
  ['.html', ['HTML', 'win-disks report']],
]);

/** The file that `-o` names; `-` is standard output. */
export function outputFile(output: string | undefined): string | null {
  return output === undefined || output === '-' || output === '/dev/stdout' ? null : output;
}

export function warn(message: string): void {
  process.stderr.write(`win-disks: ${printable(message)}\n`);
}

/** Finds a mistyped folder before minutes of collecting, not after. */
export function checkOutput(output: string | undefined): void {
  const file = outputFile(output);
  if (!file || isDevice(file)) return;
  const isFolder = (path: string): boolean => fs.existsSync(path) && fs.statSync(path).isDirectory();
  if (isFolder(file)) throw new Error(`cannot write ${file}: it is a folder`);
  if (!isFolder(dirname(file))) throw new Error(`cannot write ${file}: its folder does not exist`);
}

/** The options choose the format, and the file's name does not. */
export function warnOfExtension({ output, csv, json, prometheus }: Flags, usual: Format = 'a tree'): void {
  const format = csv ? 'CSV' : json ? 'JSON' : prometheus ? 'metrics' : usual;
  const [promised = format, words] = PROMISES.get(extname(output ?? '').toLowerCase()) ?? [];
  if (promised !== format) warn(`${output} gets ${format}; for ${promised}, use ${words}`);
}

/** Whether the output lands in a file, by `-o` or by the shell's `>`. */
export function isSaved(output: string | undefined): boolean {
  const file = outputFile(output);
  return file ? !isDevice(file) : fs.fstatSync(process.stdout.fd).isFile();
}

export function writeOutput(text: string | Buffer, output?: string): void {
  const file = outputFile(output);
  if (!file) return writeStandardOutput(text);
  try {
    if (isDevice(file)) fs.writeFileSync(file, text);
    else replaceFile(file, text);
  } catch (error) {
    throw new Error(`cannot write ${file}: ${describeError(error)}`, { cause: error });
  }
}

/** A failure is an `error` event of the stream. A terminal or a pipe is a Socket, which loses nothing. */
function writeStandardOutput(text: string | Buffer): void {
  const stream: Writable = process.stdout;
  if (!(stream instanceof Socket)) stream._write = writeWhole;
  process.stdout.write(text);
}

/** Node's own `_write` for a file writes once, unaware that a full disk took only a part. */
function writeWhole(bytes: Buffer, _encoding: string, done: (error?: Error) => void): void {
  try {
    fs.writeFileSync(process.stdout.fd, bytes);
  } catch (error) {
    return done(error as Error);
  }
  done();
}

/** Renaming over a device or a pipe would replace it. */
function isDevice(file: string): boolean {
  if (process.platform === 'win32') return /^(?:nul|con)$|^\\\\\.\\(?:nul$|pipe\\)/i.test(file);
  const stats = fs.existsSync(file) ? fs.statSync(file) : null;
  return stats !== null && (stats.isCharacterDevice() || stats.isFIFO());
}

/** A reader sees the old file or the new one. The draft ends in .tmp, which a metrics collector passes over. */
function replaceFile(file: string, text: string | Buffer): void {
  const old = fs.statSync(file, { throwIfNoEntry: false });
  if (old && !old.isFile()) throw new Error('it is not a regular file');
  const target = old ? fs.realpathSync(file) : file;
  const draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${randomBytes(4).toString('hex')}.tmp`);
  const descriptor = fs.openSync(draft, 'wx', old?.mode);
  try {
    try {
      fs.writeFileSync(descriptor, text);
      if (old && process.platform !== 'win32') fs.fchmodSync(descriptor, old.mode);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    renamePatiently(draft, target);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

/** Windows refuses for as long as a collector or a virus scanner has either file open. */
function renamePatiently(from: string, to: string): void {
  for (let attempt = 1; ; attempt++) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (process.platform !== 'win32') throw error;
      if (attempt === 20) throw new Error('it is read-only, or open in another program', { cause: error });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    }
  }
}
