import type { ActionOptions, VerifyOptions } from '../../types/actions';
import { checkOptions, FLAGS, wrongValue } from '../arguments';
import { checkPaths } from '../locate/parse';

const KEYS: readonly string[] = ['protect', 'timeout', 'signal', ...FLAGS];

/** An unknown key is refused, since a misspelt `protect` would protect nothing. A scan's options may be passed on. */
export function checkVerifyOptions(options: VerifyOptions | undefined): ActionOptions & { protect: string[] } {
  const checked = checkOptions(options, 'protect');
  const unknown = Object.keys(checked).find((key) => !KEYS.includes(key));
  if (unknown !== undefined) throw wrongValue('options', 'an object of protect, timeout and signal', unknown);
  const { protect = [], timeout, signal } = checked;
  return { protect: checkPaths(protect, 'options.protect'), timeout, signal };
}
