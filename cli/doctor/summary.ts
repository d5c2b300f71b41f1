// What doctor prints, a function for each stage of its work.
import type { TracedScan } from '../../lib/scan';
import { plural } from '../inventory/wording';
import type { NoAnswer } from './ask-windows';
import type { Comparison } from './compare';
import type { Environment } from './environment';
import { describeCall, describeDifference, describeProblem, problemsOf, slowestCallsOf } from './findings';
import type { Redactor } from './redact';

const section = (title: string, items: string[]): string[] =>
  items.length > 0 ? ['', `${title}:`, ...items.map((item) => `  ${item}`)] : [];

/** `2 disks and 1 volume`, from each list under its noun. */
function counts(lists: Record<string, unknown[]>): string {
  const parts = Object.entries(lists).map(([noun, list]) => plural(list.length, noun));
  return parts.join(', ').replace(/, (?!.*, )/, ' and ');
}

export function environmentLines({ version, node, system, architecture }: Environment): string[] {
  return [`win-disks ${version}, Node ${node}`, `${system}, ${architecture}`];
}

export function scanLines(scan: TracedScan, redactor: Redactor): string[] {
  const { snapshot, facts } = scan;
  const isElevated = facts.system?.isElevated;
  const problems = redactor.findings(problemsOf(snapshot));
  return [
    isElevated === undefined ? 'Elevation unknown' : isElevated ? 'Elevated' : 'Not elevated',
    '',
    `The scan found ${counts({ drive: snapshot.disks, volume: snapshot.volumes, problem: problems })}.`,
    ...section('Problems', problems.map(describeProblem)),
    ...section('Slowest calls', redactor.findings(slowestCallsOf(scan)).map(describeCall)),
    '',
  ];
}

export function noAnswerLines({ reason, detail }: NoAnswer): string[] {
  return [`NOT COMPARED: ${reason}.`, ...(detail ? detail.split(/\r?\n/).map((line) => `  ${line}`) : [])];
}

export function comparisonLines({ answers, skipped, differences }: Comparison, redactor: Redactor): string[] {
  const compared = counts({ disk: answers.disks, partition: answers.partitions, volume: answers.volumes });
  return [
    ...skipped.map((title) => `${title} is optional, and gave no answer.`),
    ...section('Differences', redactor.findings(differences).map(describeDifference)),
    '',
    `Compared ${compared}: ${differences.length === 0 ? 'no difference' : counts({ difference: differences })}.`,
  ];
}

export function fileLines(file: string | null, isRedacted: boolean): string[] {
  const privacy = isRedacted
    ? [
        'It has stand-ins for host and user names, serials, labels, GUIDs, WWNs and',
        'the names of folders and LUNs, as the text above has.',
      ]
    : [
        'It is NOT redacted: it has serials, labels, GUIDs, WWNs, folder names and',
        "the devices' raw replies, and may have host and user names.",
      ];
  return [
    '',
    `Wrote ${file ?? 'the file to standard output'}.`,
    "It holds each drive's model, size and partitions, each volume's file system and",
    "space, each call's result and duration, and the cmdlets' answers.",
    ...privacy,
    'Nothing was sent. To send it, attach it to an issue in the repository of',
    'win-disks, with the form "Report from a Windows PC".',
  ];
}

export function noFileLines(isRedacted: boolean): string[] {
  return [
    ...(isRedacted ? ['Serials, labels, GUIDs and folder names are stand-ins; --no-redact shows them.'] : []),
    'To record this machine for a report, add -o machine.json.',
  ];
}
