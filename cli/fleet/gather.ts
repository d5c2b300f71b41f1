import { existsSync, realpathSync, statSync } from 'node:fs';
import { DiskError, scan, type ScanOptions, type Snapshot } from '../../lib';
import { failureOf } from '../inventory/host';
import { redact } from '../redact/snapshot';
import type { Flags } from '../arguments';
import { ExitCode, exitCodeOf, UsageError } from '../exit';
import { filterOf } from './filter';
import { checkOutput, outputFile } from '../output';
import { scanOptionsOf } from '../option-values';
import { expandFiles, readSnapshots } from './files';
import { collect } from './collect';
import { targetsOf } from './targets';

export interface Gathered {
  snapshots: Snapshot[];
  isLocal: boolean;
  /** Says whether hosts failed in this run. One that a saved file records as failed does not count. */
  exitCode: ExitCode;
}

/** The snapshots that the command line asks for, filtered and redacted: files, hosts, or else this machine. */
export async function gather(flags: Flags, operands: string[] = []): Promise<Gathered> {
  const filter = filterOf(flags);
  const options = scanOptionsOf(flags);
  const files = [...operands, ...(flags.from ?? [])].flatMap(expandFiles);
  checkInputs([...files, ...(flags.hosts ?? [])], outputFile(flags.output));
  checkOutput(flags.output);
  const targets = await targetsOf(flags.host ?? [], flags.hosts ?? []);

  const isLocal = files.length === 0 && targets.length === 0;
  const batches = isLocal ? [[await scanThisMachine(options)]] : [];
  for (const file of files) batches.push(await readSnapshots(file));
  const collected = targets.length > 0 ? await collect(targets, flags, options) : [];

  const snapshots = [...batches, collected].flat().map(filter);
  const exitCode = exitCodeOf(collected.filter(failureOf).length, snapshots.length);
  return { snapshots: flags.redact ? redact(snapshots) : snapshots, isLocal, exitCode };
}

function checkInputs(inputs: string[], output: string | null): void {
  if (inputs.filter((input) => input === '-').length > 1) throw new UsageError('standard input can be read only once');
  const foldCase = (path: string): string => (process.platform === 'linux' ? path : path.toLowerCase());
  const identify = (file: string): string | null =>
    existsSync(file) && statSync(file).isFile() ? foldCase(realpathSync(file)) : null;
  const target = output && identify(output);
  if (target && inputs.some((input) => input !== '-' && identify(input) === target)) {
    throw new UsageError(`${output} is also an input, and would be overwritten`, 'Give -o another name.');
  }
}

async function scanThisMachine(options: ScanOptions): Promise<Snapshot> {
  try {
    return await scan(options);
  } catch (error) {
    if (!(error instanceof DiskError) || error.code !== 'ERR_UNSUPPORTED_PLATFORM') throw error;
    const message = 'only Windows can be scanned; here, use --from FILE for a saved snapshot or --host NAME';
    throw new DiskError(error.code, message, { cause: error });
  }
}
