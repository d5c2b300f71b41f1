import { spawn } from 'node:child_process';
import { win32 } from 'node:path';

/** What a script printed, and its exit status: `null` if it was stopped. */
export interface Run {
  stdout: string;
  stderr: string;
  status: number | null;
  isLate: boolean;
}

/** By its full path: a search would begin in the current folder, which may be a stranger's stick. */
export function windowsPowerShell(): string {
  return win32.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32\\WindowsPowerShell\\v1.0\\powershell.exe');
}

/** Rejects only if the program cannot be started. */
export function runPowerShell(program: string, script: string, timeout: number): Promise<Run> {
  // PowerShell 7 leaves its own module path in the environment, and Windows PowerShell cannot load from that.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^PSModulePath$/i.test(name)));
  return new Promise((resolve, reject) => {
    const args = ['-NoProfile', '-NonInteractive', '-Command', script];
    const child = spawn(program, args, { env, stdio: ['ignore', 'pipe', 'pipe'], windowsHide: true });
    const output = { stdout: '', stderr: '' };
    const streams = ['stdout', 'stderr'] as const;
    for (const name of streams) child[name].setEncoding('utf8').on('data', (text: string) => (output[name] += text));

    const deadline = setTimeout(() => {
      resolve({ ...output, status: null, isLate: true });
      // A process cannot end while a device holds its call, so nothing waits for it.
      child.kill('SIGKILL');
      child.unref();
      for (const name of streams) child[name].destroy();
    }, timeout);
    child.on('error', reject).on('close', (status) => {
      clearTimeout(deadline);
      resolve({ ...output, status, isLate: false });
    });
  });
}
