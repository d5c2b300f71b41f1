import type { TracedScan } from '../../lib/scan';
import { toAsciiJson } from '../formats/json';
import type { WindowsReply } from './ask-windows';
import { compare } from './compare';
import { environment } from './environment';
import { machineOf } from './record';
import type { Redactor } from './redact';

/** The text of the file that `-o` writes. `options` are noted in it. */
export function recordingOf(scan: TracedScan, reply: WindowsReply, redactor: Redactor, options: object): string {
  const { answers, reason } = { answers: null, reason: null, ...reply };
  const expect = answers ? compare(scan.snapshot, answers).expect : {};
  return toAsciiJson({
    source: 'Recorded by win-disks doctor.',
    recording: { ...environment(), takenAt: scan.snapshot.takenAt, ...options, notCompared: reason },
    ...redactor.machine({ ...machineOf(scan), expect, cmdlets: answers }),
  });
}
