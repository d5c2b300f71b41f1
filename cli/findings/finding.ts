import type { Disk, Volume } from '../../lib';
import type { Host } from '../inventory/host';
import type { LowSpaceLimit } from '../inventory/space';
import { formatCount, joinParts, plural } from '../inventory/wording';

/** The worst first. What is known to be wrong outranks what could not be read. */
export const SEVERITIES = ['critical', 'warning', 'unknown'] as const;

/** The most urgent first. `check --json` prints these names, so they are promised. */
export const FINDING_KINDS = [
  'Disk failing',
  'Disk gone',
  'No file system',
  'Unreachable',
  'Bad file',
  'Low space',
  'Health warning',
  'Disk offline',
  'BitLocker suspended',
  'Old snapshot',
  'Clock ahead',
  'Not fully read',
  'No disks',
  'Filtered',
  'Health unknown',
  'Space unknown',
] as const;

/** Something that needs attention. */
export interface Finding {
  /** Several for a shared LUN. `disk` and `volume` are as the first host sees them. */
  hosts: [Host, ...Host[]];
  severity: (typeof SEVERITIES)[number];
  kind: (typeof FINDING_KINDS)[number];
  /** Orders the findings of one kind: more is worse. */
  badness?: number;
  disk?: Disk;
  volume?: Volume;
  detail: string;
}

/** Times are milliseconds. */
export interface Limits {
  lowSpace: LowSpaceLimit;
  now: number;
  /** How far a snapshot may be behind `now`. */
  maxAge: number;
  /** How far a snapshot may be behind the newest. */
  staleAfter: number;
}

export function countOf(severity: Finding['severity'], findings: Finding[]): number {
  return findings.filter((finding) => finding.severity === severity).length;
}

/** `2 critical, 1 warning`. */
export function tallyOf(findings: Finding[]): string {
  const counts = SEVERITIES.map((severity) => {
    const count = countOf(severity, findings);
    return count > 0 && (severity === 'warning' ? plural(count, severity) : `${formatCount(count)} ${severity}`);
  });
  return joinParts(counts, ', ');
}
