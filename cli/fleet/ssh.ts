import { spawn, type ChildProcess } from 'node:child_process';
import { statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { parseSnapshots, type Problem, type Snapshot } from '../../lib';
import { failedSnapshot } from '../inventory/host';
import { MAX_BYTES, TOO_LARGE } from '../../lib/snapshot';
import { describeError } from '../exit';
import type { Target } from './targets';

const SSH_OWN_FAILURE = 255;
const STDERR_KEPT = 4096;
// OpenSSH's words for a login that was refused, and those of cmd, PowerShell and sh for a missing command.
const DENIED = /Permission denied|Host key verification failed/;
const NOT_INSTALLED = /is not recognized as|not found/;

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
      finish(failedSnapshot(target.address, code, message));
    };
    const deadline = setTimeout(
      () => giveUp('timeout', `No answer within ${settings.timeout / 1000} s`),
      settings.timeout,
    );
    settings.running.add(child);
    child.on('error', (error) => finish(failedSnapshot(target.address, 'failed', `ssh: ${describeError(error)}`)));
    child.stdout?.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > MAX_BYTES) giveUp('bad-reply', `Bad answer: ${TOO_LARGE}`);
      else chunks.push(chunk);
    });
    child.stderr?.setEncoding('utf8').on('data', (text: string) => (stderr = (stderr + text).slice(-STDERR_KEPT)));
    child.on('close', (status) => {
      if (!settings.running.has(child)) return;
      finish(status === 0 ? readAnswer(target, Buffer.concat(chunks)) : explainExit(target, status, stderr));
    });
  });
}

function readAnswer({ address }: Target, output: Buffer): Snapshot {
  try {
    const [snapshot, second] = parseSnapshots(output);
    if (!snapshot || second) return failedSnapshot(address, 'bad-reply', 'It answered with several snapshots');
    return Object.assign(snapshot, { sshHost: address });
  } catch (error) {
    return failedSnapshot(address, 'bad-reply', describeError(error));
  }
}

function explainExit({ address }: Target, status: number | null, stderr: string): Snapshot {
  const lines = stderr.split(/\s*[\r\n]\s*/).filter(Boolean);
  if (status === SSH_OWN_FAILURE) {
    // A server's banner comes first, and ssh's reason last.
    const reason = lines.at(-1)?.replace(/^ssh: /, '') ?? 'The connection failed';
    return failedSnapshot(address, DENIED.test(reason) ? 'access-denied' : 'failed', reason);
  }
  const said = lines.findLast((line) => line.startsWith('win-disks: '));
  const missing = lines.find((line) => NOT_INSTALLED.test(line));
  const ending = status === null ? 'ssh was stopped' : `The command ended with status ${status}`;
  const message =
    said ?? (missing ? `Is win-disks installed there? ${missing}` : [ending, ...lines.slice(-1)].join(': '));
  return failedSnapshot(address, 'failed', message);
}
