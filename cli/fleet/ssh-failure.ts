import type { Problem } from '../../lib';
import { joinParts } from '../inventory/wording';

const SSH_OWN_FAILURE = 255;
const DENIED = /Permission denied|Host key verification failed|Too many authentication failures/;
/** What OpenSSH says before a last line that only tells the outcome. */
const SSH_CAUSES = [
  /^(?:\w+ )?[Hh]ost key for .* has changed|^No \w+ host key is known/,
  /^Load key |^no such identity|^sign_and_send_pubkey/,
  /^Received disconnect|Bad configuration option|^Unable to negotiate|open failed: /,
  /^ssh: |Permission denied \(|^(?:\w+|\/\S+): .*not found$/,
];
// PowerShell translates its sentences, but not the names of its exceptions and help pages.
const BLOCKED_SCRIPT = /PSSecurityException|about_Execution_Policies/;
const NOT_FOUND = /is not recognized as|(?:command |: )not found|CommandNotFoundException/;
/** Where an error happened, which PowerShell and Node print after what it was. */
const TRAILER = /^(?:\+ |At \S+:\d+|at |Node\.js v\d)/;

/** Why ssh gave no snapshot. A server's banner comes first on standard error, and a trailer may come last. */
export function explainExit(status: number | null, stderr: string): [Problem['code'], string] {
  const lines = stderr
    // eslint-disable-next-line no-control-regex -- PowerShell 7 colors its errors
    .replace(/\x1b\[[\d;]*m/g, '')
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
  if (status !== SSH_OWN_FAILURE) return ['failed', commandFailure(status, lines)];
  const last = lines.at(-1) ?? 'The connection failed';
  const cause = SSH_CAUSES.map((pattern) => lines.find((line) => pattern.test(line))).find(Boolean) ?? last;
  const reason = joinParts([cause.replace(/^ssh: /, ''), cause !== last && `(${last})`]);
  return [DENIED.test(reason) ? 'access-denied' : 'failed', reason];
}

function commandFailure(status: number | null, lines: string[]): string {
  // PowerShell wraps its lines at any letter.
  if (BLOCKED_SCRIPT.test(lines.join(''))) {
    return "PowerShell's execution policy blocks win-disks.ps1 there. Add --remote-command win-disks.cmd";
  }
  const missing = lines.find((line) => NOT_FOUND.test(line));
  if (missing) return `${/\bnode\b/.test(missing) ? 'Is Node.js' : 'Is win-disks'} installed there? ${missing}`;
  const own = lines.findLast((line) => line.startsWith('win-disks: '));
  if (own) return own;
  const said = lines.filter((line) => !TRAILER.test(line));
  // Node's "TypeError: ..." or PowerShell's "command : ...".
  const cause = said.find((line) => /^\w*Error\b|^\S+ : /.test(line)) ?? said.at(-1);
  return joinParts([status === null ? 'ssh was stopped' : `The command ended with status ${status}`, cause], ': ');
}
