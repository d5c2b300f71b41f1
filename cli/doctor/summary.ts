// What doctor prints, a function for each stage of its work.
import type { TracedScan } from '../../lib/scan';
import { plural } from '../inventory/wording';
import type { NoAnswer, WindowsReply } from './ask-windows';
import type { Difference } from './compare/differences';
import type { Environment } from './environment';
import { describeCall, describeDifference, describeProblem, problemsOf, slowestCallsOf } from './findings';
import type { Redactor } from './redact';

const section = (title: string, items: string[]): string[] =>
  items.length > 0 ? ['', `${title}:`, ...items.map((item) => `  ${item}`)] : [];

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
    `The scan found ${plural(snapshot.disks.length, 'drive')}, ${plural(snapshot.volumes.length, 'volume')} and ${plural(problems.length, 'problem')}.`,
    ...section('Problems', problems.map(describeProblem)),
    ...section('Slowest calls', redactor.findings(slowestCallsOf(scan)).map(describeCall)),
    '',
  ];
}

export function noAnswerLines({ reason, detail }: NoAnswer): string[] {
  return [`NOT COMPARED: ${reason}.`, ...(detail ? detail.split(/\r?\n/).map((line) => `  ${line}`) : [])];
}

export function comparisonLines(reply: Exclude<WindowsReply, NoAnswer>, differences: Difference[]): string[] {
  const { disks, partitions, volumes } = reply.answers;
  const counts = `${plural(disks.length, 'disk')}, ${plural(partitions.length, 'partition')} and ${plural(volumes.length, 'volume')}`;
  return [
    ...reply.skipped.map((title) => `${title} is optional, and gave no answer.`),
    ...section('Differences', differences.map(describeDifference)),
    '',
    `Compared ${counts}: ${differences.length === 0 ? 'no difference' : plural(differences.length, 'difference')}.`,
  ];
}

export function fileLines(file: string | null, isRedacted: boolean): string[] {
  const privacy = isRedacted
    ? [
        'It has stand-ins for host and user names, serials, labels, GUIDs, WWNs and',
        'folder names, as the text above has.',
      ]
    : [
        'It is NOT redacted: it has serials, labels, GUIDs, WWNs and folder names,',
        'and may have host and user names.',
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
