import type { ChildProcess } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { ScanOptions, Snapshot } from '../../lib';
import { failureOf } from '../inventory/host';
import { joinParts, printable } from '../inventory/wording';
import type { Flags } from '../arguments';
import { parseDuration, parseInteger } from '../option-values';
import { askHost, findSsh, type SshSettings } from './ssh';
import type { Target } from './targets';

const DEFAULT_PARALLEL = '16';
const DEFAULT_HOST_TIMEOUT = 30_000;

/** One snapshot for each target, in their order. `keepsLog` reports each host where standard error is no terminal. */
export async function collect(
  targets: Target[],
  flags: Flags,
  options: ScanOptions,
  keepsLog: boolean,
): Promise<Snapshot[]> {
  const parallel = parseInteger('parallel', flags.parallel ?? DEFAULT_PARALLEL, 1, 256);
  const settings = settingsOf(flags, options);
  const progress = new Progress(targets.length, keepsLog);
  const snapshots: Snapshot[] = [];
  const queue = targets.entries();
  const work = async (): Promise<void> => {
    for (const [index, target] of queue) {
      const snapshot = await askHost(target, settings);
      snapshots[index] = snapshot;
      progress.report(target, failureOf(snapshot)?.message);
    }
  };
  const stop = (signal: NodeJS.Signals): void => {
    for (const child of settings.running) child.kill();
    progress.clear();
    process.kill(process.pid, signal);
  };
  process.once('SIGINT', stop).once('SIGTERM', stop);
  try {
    await Promise.all(Array.from({ length: parallel }, work));
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop);
    progress.clear();
  }
  return snapshots;
}

function settingsOf(flags: Flags, { timeout, ...switches }: ScanOptions): SshSettings {
  const configFile = flags['ssh-config'];
  if (configFile && configFile !== 'none' && !existsSync(configFile)) {
    throw new Error(`cannot read ${configFile}: no such file`);
  }
  const scanFlags = [
    ...Object.entries(switches).map(([name, isOn]) => isOn && `--${name}`),
    timeout !== undefined && `--timeout ${timeout}`,
  ];
  return {
    timeout: parseDuration('host-timeout', flags['host-timeout']) ?? DEFAULT_HOST_TIMEOUT + (timeout ?? 0),
    program: findSsh(),
    configFile,
    command: joinParts([flags['remote-command'] ?? 'win-disks', '--json', ...scanFlags]),
    running: new Set<ChildProcess>(),
  };
}

/** On standard error: a counter in a terminal, where only failures stay, and a line for each host in a log. */
class Progress {
  private readonly isLive = process.stderr.isTTY && process.env.TERM !== 'dumb';
  private done = 0;

  constructor(
    private readonly total: number,
    private readonly keepsLog: boolean,
  ) {
    this.draw();
  }

  report({ address }: Target, failure: string | undefined): void {
    this.done++;
    this.clear();
    const outcome = failure === undefined ? 'ok' : `failed: ${printable(failure)}`;
    if (this.isLive ? failure !== undefined : this.keepsLog) {
      process.stderr.write(`[${this.done}/${this.total}] ${address}: ${outcome}\n`);
    }
    this.draw();
  }

  clear(): void {
    if (this.isLive) process.stderr.write('\r\x1b[K');
  }

  private draw(): void {
    if (this.isLive) process.stderr.write(`Collecting: ${this.done} of ${this.total} hosts done`);
  }
}
