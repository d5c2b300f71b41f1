import type { TracedScan } from '../../lib/scan';
import { toAsciiJson } from '../formats/json';
import type { NoAnswer } from './ask-windows';
import type { Comparison } from './compare';
import { environment } from './environment';
import { machineOf } from './record';
import type { Redactor } from './redact';

/** The text of the file that `-o` writes. `options` are noted in it. */
export function recordingOf(
  scan: TracedScan,
  outcome: Comparison | NoAnswer,
  redactor: Redactor,
  options: object,
): string {
  const { answers, expect, reason } = { answers: null, expect: {}, reason: null, ...outcome };
  return toAsciiJson({
    source: 'Recorded by win-disks doctor.',
    recording: { ...environment(), takenAt: scan.snapshot.takenAt, ...options, notCompared: reason },
    ...redactor.machine({ ...machineOf(scan), expect, cmdlets: answers }),
  });
}
