import type { ActionOptions } from '../../types/actions';
import { checkOptions } from '../arguments';
import { Deadline } from '../native/request';

/** Longer than a scan's: Windows first writes out whatever is still cached for the disk. */
const DEFAULT_TIMEOUT = 30_000;

export function actionDeadline(options: ActionOptions | undefined): Deadline {
  const { timeout = DEFAULT_TIMEOUT, signal } = checkOptions(options);
  return new Deadline({ timeout, signal });
}
