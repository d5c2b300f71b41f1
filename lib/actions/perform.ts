import { setTimeout as sleep } from 'node:timers/promises';
import type { ActionRequest } from '../../types/actions-binding';
import { DiskError } from '../errors';
import { loadBinding } from '../native/load';
import { type Deadline, runRequest } from '../native/request';
import { unconfirmed } from '../verify/seen';
import { errorOf } from './errors';

/** An indexer or a virus scanner holds a volume for some seconds after it was written to. */
const BUSY_MS = 10_000;
const PAUSE_MS = 250;

/** Makes the change, or rejects with the reason. `what` completes "Could not …", and `subject` names the target. */
export async function perform(
  what: string,
  subject: string,
  request: ActionRequest,
  deadline: Deadline,
): Promise<void> {
  const [record] = await runRequest(loadBinding().act, request, deadline);
  const error = record && (unconfirmed(subject, record) ?? errorOf(what, record, request.kind));
  if (error) throw error;
}

const isBrief = (error: unknown): boolean =>
  error instanceof DiskError && (error.veto?.kind === 'open-handle' || error.veto?.kind === 'pending-close');

/** Only a timeout in a step that changes something names a call. */
const ranOutWhileChecking = (error: unknown): boolean =>
  error instanceof DiskError && error.code === 'ERR_TIMEOUT' && error.call === null;

/** Tries again while something has the target open. Each try confirms the target anew, and holds nothing afterwards. */
export async function whileBusy<Result>(deadline: Deadline, attempt: () => Promise<Result>): Promise<Result> {
  const { signal } = deadline;
  const end = performance.now() + BUSY_MS;
  for (let busy: unknown; ;) {
    const start = performance.now();
    try {
      return await attempt();
    } catch (error) {
      if (!isBrief(error)) throw busy && ranOutWhileChecking(error) ? busy : error;
      busy = error;
    }
    // A try that the deadline cuts short would leave the outcome unknown.
    if (performance.now() > end || deadline.remaining() < 2 * (PAUSE_MS + performance.now() - start)) throw busy;
    await sleep(PAUSE_MS, undefined, { signal }).catch(() => signal?.throwIfAborted());
  }
}
