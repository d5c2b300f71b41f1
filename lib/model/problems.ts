import type { Failure, Probed } from '../../types/facts';
import type { Problem } from '../../types/storage';
import { type Codes, DENIED, GONE, MEANINGS } from './win32-errors';

export function isOneOf(failure: Failure | undefined, codes: Codes): boolean {
  return failure?.win32 != null && codes.includes(failure.win32);
}

export function failureOf(probed: Probed, fact: string): Failure | undefined {
  return probed.failures.find((failure) => failure.fact === fact);
}

export function failedWith(probed: Probed, fact: string, codes: Codes): boolean {
  return isOneOf(failureOf(probed, fact), codes);
}

export function problemOf(failure: Failure): Problem {
  const { call, win32, badReply, configResult } = failure;
  if (win32 === null) {
    return { code: 'bad-reply', call, win32, message: `${call} gave a reply that cannot be used: ${badReply}` };
  }
  if (configResult)
    return {
      code: 'failed',
      call,
      win32,
      message: `${call} failed with CONFIGRET ${configResult} (0x${configResult.toString(16)})`,
    };
  const code = isOneOf(failure, DENIED) ? 'access-denied' : isOneOf(failure, GONE) ? 'gone' : 'failed';
  const meaning = code === 'gone' ? 'it is no longer there' : MEANINGS[win32];
  const number = win32 > 0xffff ? `0x${win32.toString(16)}` : win32;
  return { code, call, win32, message: `${call} failed with error ${number}${meaning ? `: ${meaning}` : ''}` };
}

/** The probe may yet answer. */
export function isPending({ state }: Probed): boolean {
  return state === 'queued' || state === 'running' || state === 'silent';
}

export function isUnanswered({ state }: Probed): boolean {
  return state !== 'done' && state !== 'paused';
}

function timeoutAt(call: string | undefined): Problem {
  const message = call ? `${call} did not answer in time` : 'The deadline passed before it could be asked';
  return { code: 'timeout', call: call ?? 'scan', win32: null, message };
}

/** A probe's failures and its timeout, less the failures that only tell of an ordinary state. */
export function problemsOf(probed: Probed, isOrdinary: (failure: Failure) => boolean = () => false): Problem[] {
  const problems = probed.failures.filter((failure) => !isOrdinary(failure)).map(problemOf);
  if (isUnanswered(probed)) problems.push(timeoutAt(probed.pending?.call));
  return problems;
}
