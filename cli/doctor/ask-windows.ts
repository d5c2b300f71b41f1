import { type Answers, areRowsOf, QUERIES, type Query, titleOf } from './cmdlets';
import { type Run, runPowerShell, windowsPowerShell } from './powershell';
import { CONSTRAINED_STATUS, SCRIPT } from './script';

/** The cmdlets take seconds, and a sleeping disk or a first start of PowerShell adds tens. */
const TIMEOUT_MS = 90_000;

/** Why Windows gave no answer. */
export interface NoAnswer {
  reason: string;
  /** In PowerShell's own words, which may name the host or the user. */
  detail?: string;
}

export interface Answered {
  answers: Answers;
  /** The titles of the optional queries that gave no answer. */
  skipped: string[];
}

type WindowsReply = Answered | NoAnswer;

interface ReplyLine {
  query?: unknown;
  rows?: unknown;
  error?: unknown;
}

/** A module or a logging policy may print lines of its own. */
function replyLinesIn(stdout: string): ReplyLine[] {
  return stdout.split('\n').flatMap((line) => {
    try {
      return [JSON.parse(line.trim()) ?? {}];
    } catch {
      return [];
    }
  });
}

function whyUnanswered(query: Query, line: ReplyLine | undefined, run: Run): NoAnswer {
  const title = titleOf(query);
  if (typeof line?.error === 'string') return { reason: `${title} failed`, detail: line.error };
  if (line) return { reason: `${title} gave an answer that cannot be read` };
  if (run.isLate) return { reason: `PowerShell hung, and was stopped before ${title} had answered` };
  if (run.status === CONSTRAINED_STATUS) return { reason: 'PowerShell is in constrained language mode' };
  return {
    reason: `PowerShell ended with status ${run.status} before ${title} had answered; a policy may have blocked it`,
    detail: run.stderr.trim(),
  };
}

export function replyOf(run: Run): WindowsReply {
  const lines = replyLinesIn(run.stdout);
  const rowsByQuery: Record<string, unknown> = {};
  const skipped: string[] = [];
  for (const [name, query] of Object.entries<Query>(QUERIES)) {
    const line = lines.find((candidate) => candidate.query === name);
    const isAnswered = areRowsOf(query, line?.rows);
    if (!isAnswered && !query.isOptional) return whyUnanswered(query, line, run);
    if (!isAnswered) skipped.push(titleOf(query));
    rowsByQuery[name] = isAnswered ? line?.rows : [];
  }
  const answers = rowsByQuery as Answers;
  return answers.disks.some((row) => row.Number !== null) ? { answers, skipped } : { reason: 'Get-Disk lists no disk' };
}

function whyNotStarted(error: NodeJS.ErrnoException, program: string): NoAnswer {
  if (error.code === 'ENOENT') return { reason: 'PowerShell is missing', detail: `there is no ${program}` };
  return { reason: 'PowerShell was blocked from starting', detail: error.message };
}

/** Asks the storage cmdlets. It never rejects. */
export function askWindows(program = windowsPowerShell()): Promise<WindowsReply> {
  return runPowerShell(program, SCRIPT, TIMEOUT_MS).then(replyOf, (error) => whyNotStarted(error, program));
}
