import { getSystemErrorMap } from 'node:util';
import { DiskError } from '../lib';

export const ExitCode = { ok: 0, failed: 1, usage: 2, partial: 3 } as const;
export type ExitCode = (typeof ExitCode)[keyof typeof ExitCode];

/** What `check` ends with instead, as every monitoring plugin does. */
export const CheckStatus = { ok: 0, warning: 1, critical: 2, unknown: 3 } as const;
export type CheckStatus = (typeof CheckStatus)[keyof typeof CheckStatus];

/** The command line is wrong, and nothing was done. */
export class UsageError extends Error {
  constructor(
    message: string,
    readonly advice = 'Try "win-disks --help".',
  ) {
    super(message);
  }
}

/** For work on several hosts or paths. */
export function exitCodeOf(failures: number, total: number): ExitCode {
  if (failures === 0) return ExitCode.ok;
  return failures < total ? ExitCode.partial : ExitCode.failed;
}

/** One line for a person, with the stable code where there is one. */
export function describeError(error: unknown): string {
  if (error instanceof DiskError) return `${error.message.replace(/\s*\n\s*/g, ' ')} (${error.code})`;
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || error.message;
}
