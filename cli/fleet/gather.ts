import { existsSync, realpathSync, statSync } from 'node:fs';
import { DiskError, scan, type ScanOptions, type Snapshot } from '../../lib';
import { createFake, EXAMPLE_NAMES, type ExampleName } from '../../lib/testing';
import { failureOf } from '../inventory/host';
import { takesOption, type Flags, type Invocation } from '../arguments';
import { describeError, ExitCode, exitCodeOf, UsageError } from '../exit';
import { checkOutput, outputFile, warn } from '../output';
import { checkChoice, parseList, scanOptionsOf } from '../option-values';
import { expandFiles, readSnapshotFiles } from './files';
import { collect } from './collect';
import { readHostList } from './host-list';
import { HOST_FORM, notAHost, parseTarget, type Target } from './targets';

export interface Gathered {
  snapshots: Snapshot[];
  isLocal: boolean;
  /** Says whether hosts or files failed in this run. A host that a saved file records as failed does not count. */
  exitCode: ExitCode;
}

/** The snapshots that the command line asks for, whole: examples, files, hosts, or else this machine. */
export async function gather({ command, operands, flags }: Invocation): Promise<Gathered> {
  const options = scanOptionsOf(flags);
  const examples = await scanExamples(flags, options, takesOption(command, 'max-age'));
  const files = [...operands, ...(flags.from ?? [])].flatMap(expandFiles);
  checkInputs([...files, ...(flags.hosts ?? [])], outputFile(flags.output));
  checkOutput(flags.output);
  const targets = await targetsOf(flags);

  const saved = await readSnapshotFiles(files);
  if (saved.errors.length > 0 && !flags['keep-going']) {
    const advice = `${saved.errors.length} of ${files.length} files are bad; --keep-going shows each as a failed host`;
    throw new AggregateError(saved.errors.length > 1 ? [...saved.errors, advice] : saved.errors);
  }
  for (const error of saved.errors) warn(describeError(error));

  const isLocal = examples.length + files.length + targets.length === 0;
  const local = isLocal ? [await scanThisMachine(options)] : [];
  const collected = targets.length > 0 ? await collect(targets, flags, options, command !== 'check') : [];

  const snapshots = [...local, ...examples, ...saved.snapshots, ...collected];
  const exitCode = exitCodeOf(saved.errors.length + collected.filter(failureOf).length, snapshots.length);
  return { snapshots, isLocal, exitCode };
}

/** The hosts of `--host` and `--hosts`, each once. All are checked before any is contacted. */
async function targetsOf({ host = [], hosts = [] }: Flags): Promise<Target[]> {
  let targets = host.map((address) => {
    const target = parseTarget(address.trim());
    if (!target) throw new UsageError(notAHost(address), HOST_FORM);
    return target;
  });
  for (const file of hosts) targets = targets.concat(await readHostList(file));
  const seen = new Set<string>();
  return targets.filter(({ address }) => seen.size < seen.add(address.toLowerCase()).size);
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

/** An example has a fixed date, which would make it old wherever age counts. */
async function scanExamples({ example }: Flags, options: ScanOptions, isDatedNow: boolean): Promise<Snapshot[]> {
  const names = example ? parseList('example', example) : [];
  for (const name of names) checkChoice('example', name, [...EXAMPLE_NAMES]);
  const scans = await Promise.all(names.map((name) => createFake(name as ExampleName).scan(options)));
  return isDatedNow ? scans.map((each) => ({ ...each, takenAt: new Date().toISOString() })) : scans;
}

async function scanThisMachine(options: ScanOptions): Promise<Snapshot> {
  try {
    return await scan(options);
  } catch (error) {
    if (!(error instanceof DiskError) || error.code !== 'ERR_UNSUPPORTED_PLATFORM') throw error;
    const message =
      'only Windows can be scanned; here, use --from FILE for a saved snapshot, --host NAME or --example laptop';
    throw new DiskError(error.code, message, { cause: error });
  }
}
