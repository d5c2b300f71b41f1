import { spawn, type ChildProcess } from 'node:child_process';
import { statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { parseSnapshots, type Problem, type Snapshot } from '../../lib';
import { failedSnapshot } from '../inventory/host';
import { describeError } from '../exit';
import { explainExit } from './ssh-failure';
import type { Target } from './targets';

/** Less than a file may hold, since many hosts answer at once. */
const MAX_ANSWER_MIB = 128;
const STDERR_KEPT = 16_384;

export interface SshSettings {
  program: string;
  configFile: string | undefined;
  /** The whole command line for the remote shell. No host name is part of it. */
  command: string;
  timeout: number;
  /** The clients that are running, for whoever has to end them early. */
  running: Set<ChildProcess>;
}

/** Searches PATH itself, because Windows would look in the current folder first. */
export function findSsh(): string {
  const folders = (process.env.PATH ?? '').split(delimiter).map((folder) => folder.replaceAll('"', ''));
  const isWindows = process.platform === 'win32';
  if (isWindows) folders.push(join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'OpenSSH'));
  const candidates = folders.filter(isAbsolute).map((folder) => join(folder, isWindows ? 'ssh.exe' : 'ssh'));
  const program = candidates.find(isFile);
  if (!program) throw new Error('--host and --hosts need the OpenSSH client, and there is no ssh on the PATH');
  return program;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function sshArguments({ user, name, port }: Target, { configFile, command }: SshSettings): string[] {
  return [
    ...(configFile ? ['-F', configFile] : []),
    // Sixteen password prompts at once could not be answered.
    ...['-T', '-o', 'BatchMode=yes'],
    ...(user ? ['-l', user] : []),
    ...(port ? ['-p', port] : []),
    ...['--', name, command],
  ];
}

/** Never rejects: a host that fails gives a snapshot that says so. */
export function askHost(target: Target, settings: SshSettings): Promise<Snapshot> {
  return new Promise((resolve) => {
    const child = spawn(settings.program, sshArguments(target, settings), {
      stdio: ['ignore', 'pipe', 'pipe'],
      windowsHide: true,
    });
    const chunks: Buffer[] = [];
    let size = 0;
    let stderr = '';
    const finish = (snapshot: Snapshot): void => {
      clearTimeout(deadline);
      settings.running.delete(child);
      // A ProxyCommand can outlive ssh and hold these open.
      child.stdout?.destroy();
      child.stderr?.destroy();
      resolve(snapshot);
    };
    const giveUp = (code: Problem['code'], message: string): void => {
      child.kill();
      child.unref();
      finish(failedSnapshot(target.address, 'ssh', code, message));
    };
    const deadline = setTimeout(
      () => giveUp('timeout', `No answer within ${settings.timeout / 1000} s`),
      settings.timeout,
    );
    settings.running.add(child);
    child.on('error', (error) =>
      finish(failedSnapshot(target.address, 'ssh', 'failed', `ssh: ${describeError(error)}`)),
    );
    child.stdout?.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > MAX_ANSWER_MIB * 2 ** 20) giveUp('bad-reply', `Bad answer: it is larger than ${MAX_ANSWER_MIB} MiB`);
      else chunks.push(chunk);
    });
    child.stderr?.setEncoding('utf8').on('data', (text: string) => (stderr = (stderr + text).slice(-STDERR_KEPT)));
    child.on('close', (status) => {
      if (!settings.running.has(child)) return;
      // A wrapper script can lose the status of a command that failed.
      if (status === 0 && (size > 0 || !stderr)) return finish(readAnswer(target, Buffer.concat(chunks)));
      finish(failedSnapshot(target.address, 'ssh', ...explainExit(status, stderr)));
    });
  });
}

function readAnswer({ address }: Target, output: Buffer): Snapshot {
  try {
    const [snapshot, second] = parseSnapshots(output);
    if (snapshot && !second) return Object.assign(snapshot, { sshHost: address });
    return failedSnapshot(address, 'ssh', 'bad-reply', 'It answered with several snapshots');
  } catch (error) {
    return failedSnapshot(address, 'ssh', 'bad-reply', describeError(error));
  }
}
