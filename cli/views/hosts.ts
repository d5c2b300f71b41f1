import type { Snapshot, Volume } from '../../lib';
import { diskSubject, problemCause, problemWords, subjectOf, suspicionOf } from '../inventory/describe';
import { problemsOf, toHost, volumesWithoutDisk, type Host } from '../inventory/host';
import { distinctHosts } from '../inventory/machines';
import { formatTime, joinParts, plural, printable } from '../inventory/wording';
import { totalsOf } from '../inventory/totals';
import type { Style } from '../terminal/style';
import { renderParagraph } from '../terminal/table';
import type { ColumnName } from './columns';
import { diskTree, volumeTree, type Row } from './rows';
import { renderTree } from './tree';

export interface HostsView {
  startsFrom: 'disks' | 'volumes';
  columns: ColumnName[];
  style: Style;
  /** Say which machine this is and when it was seen: it is not this one now. */
  hasHeadings: boolean;
}

/** Each machine's tree, totals and problems, as text for a person. */
export function renderHosts(snapshots: Snapshot[], view: HostsView): string {
  const blocks = snapshots.map(toHost).flatMap((host) => hostBlocks(host, view));
  if (snapshots.length > 1) blocks.push(fleetTotal(distinctHosts(snapshots), view.style));
  const shown = blocks.filter((lines) => lines.length > 0);
  return `${shown.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

function hostBlocks(host: Host, view: HostsView): string[][] {
  const { style } = view;
  const sentence = (text: string): string[] => renderParagraph(printable(text), style);
  if (host.failure) {
    return [sentence(`${host.name}: failed: ${host.failure.message}`).map((line) => style.paint('red', line))];
  }
  const title = view.hasHeadings ? sentence(`${host.name}, ${formatTime(host.snapshot.takenAt)}`) : [];
  const heading = title.map((line) => style.paint('bold', line));
  const { disks, volumes, filter } = host.snapshot;
  const filterNote = filter?.length ? sentence(`Only what passes the filter ${filter.join(' ')}.`) : [];
  const suspicions = disks.filter((disk) => disk.systemReason).flatMap((disk) => sentence(suspicionOf(disk)));
  const reasons = disks.flatMap((disk) =>
    disk.health?.reasons?.length ? sentence(`${diskSubject(disk)}: ${disk.health.reasons.join('. ')}.`) : [],
  );
  const problems = problemLines(host, style);
  if (volumes.length === 0 && (disks.length === 0 || view.startsFrom === 'volumes')) {
    return [[...heading, `No ${view.startsFrom} to show.`, ...filterNote], problems];
  }
  const upward = (volume: Volume): Row => volumeTree(volume, host);
  const groups =
    view.startsFrom === 'volumes'
      ? [volumes.map(upward)]
      : [disks.map((disk) => diskTree(disk, host)), volumesWithoutDisk(host).map(upward)];
  const [tree = [], diskless = []] = renderTree(groups, view.columns, style);
  if (diskless.length > 0) diskless.unshift(style.paint('dim', 'Drives with no disk'));
  const total = sentence(`Total: ${totalText([host], style)}`);
  return [[...heading, ...tree], [...total, ...filterNote], diskless, reasons, suspicions, problems];
}

function totalText(hosts: Host[], style: Style): string {
  const { disks, capacity, volumes, usage } = totalsOf(hosts);
  const space = usage && `${style.size(usage.used)} used, ${style.size(usage.free)} free`;
  return `${plural(disks, 'disk')}, ${style.size(capacity)}; ${joinParts([plural(volumes, 'volume'), space], ', ')}`;
}

function fleetTotal(hosts: Host[], style: Style): string[] {
  const failed = hosts.filter((host) => host.failure).length;
  const count = joinParts([plural(hosts.length, 'host'), failed > 0 && `(${failed} failed)`]);
  return renderParagraph(`Total of ${count}: ${totalText(hosts, style)}`, style).map((line) =>
    style.paint('bold', line),
  );
}

function problemLines(host: Host, style: Style): string[] {
  const sentences = problemsOf(host).map(({ problem, ...about }) => {
    const subject = subjectOf(about);
    return subject ? `${subject} ${problemWords(problem)} (${problemCause(problem)}).` : problem.message;
  });
  if (sentences.length === 0) return [];
  return [
    style.paint('red', 'Problems'),
    ...sentences.flatMap((text) => renderParagraph(printable(text), style, '  ')),
  ];
}
