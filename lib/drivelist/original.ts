import { dirname } from 'node:path';
import type { Drive } from '../../types/drivelist';
import type { DeadlineOptions } from '../../types/options';
import { DiskError } from '../errors';
import { runtimeRequire } from '../native/own-file';

interface Drivelist {
  list(): Promise<Drive[]>;
}

/** An app whose override has given us the second name installs the real package under the first. */
const NAMES = ['drivelist-original', 'drivelist'];

let original: Drivelist | undefined;
/** True while it is being called: an app's own stand-in for drivelist may call us straight back. */
let isHandingOver = false;

/** The answer of the app's own drivelist, or `undefined` if it has none. */
export function listByOriginal(options: DeadlineOptions): Promise<Drive[]> | undefined {
  options.signal?.throwIfAborted();
  if (isHandingOver) return undefined;
  original ??= loadOriginal();
  isHandingOver = true;
  try {
    return original && withDeadline(original.list(), options);
  } finally {
    isHandingOver = false;
  }
}

function loadOriginal(): Drivelist | undefined {
  const require = runtimeRequire();
  const folder = NAMES.flatMap((name) => packagesCalled(name, require))[0];
  try {
    return folder === undefined ? undefined : (require(folder) as Drivelist);
  } catch (cause) {
    const advice = 'drivelist needs its install script to have run';
    throw new DiskError('ERR_ADDON_LOAD', `${folder} could not be loaded; ${advice}`, { cause });
  }
}

/** Their folders, the nearest first, without the copies of win-disks that are installed under that name. */
function packagesCalled(name: string, require: NodeJS.Require): string[] {
  const starts = [undefined, ...(require.resolve.paths(name) ?? []).map((folder) => ({ paths: [folder] }))];
  return starts.flatMap((start) => {
    try {
      const manifest = require.resolve(`${name}/package.json`, start);
      return (require(manifest) as { name?: string }).name === 'win-disks' ? [] : [dirname(manifest)];
    } catch {
      return [];
    }
  });
}

function withDeadline(answer: Promise<Drive[]>, { timeout, signal }: DeadlineOptions): Promise<Drive[]> {
  let release: () => void;
  return new Promise<Drive[]>((resolve, reject) => {
    const onAbort = (): void => reject(signal?.reason);
    const onTimeout = (): void => reject(new DiskError('ERR_TIMEOUT', `drivelist did not answer in ${timeout} ms`));
    const timer = timeout === undefined ? undefined : setTimeout(onTimeout, timeout);
    signal?.addEventListener('abort', onAbort);
    release = () => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', onAbort);
    };
    answer.then(resolve, reject);
  }).finally(() => release());
}
