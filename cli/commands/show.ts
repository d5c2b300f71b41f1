import type { Snapshot } from '../../lib';
import { MAX_BYTES, TOO_LARGE } from '../../lib/snapshot';
import { toHost, volumesWithoutDisk, type Host } from '../inventory/host';
import { distinctHosts } from '../inventory/machines';
import { plural } from '../inventory/wording';
import type { Flags, Invocation } from '../arguments';
import type { ExitCode } from '../exit';
import { parseDelimiter, toCsv } from '../formats/csv';
import { toAsciiJson, toJsonArray } from '../formats/json';
import { toPrometheus } from '../formats/prometheus';
import { isSaved, warn, warnOfExtension, writeOutput } from '../output';
import { filterOf } from '../fleet/filter';
import { gather } from '../fleet/gather';
import { redact } from '../redact/snapshot';
import { styleOf } from '../terminal/style';
import { chooseColumns, DISK_COLUMNS, TREE_COLUMNS, VOLUME_COLUMNS, warnOfUnreadColumns } from '../views/columns';
import { renderHosts } from '../views/hosts';
import { diskTree, flatten, originOf, volumeTree, type Row } from '../views/rows';

type Format = (snapshots: Snapshot[], isLocal: boolean) => string | Buffer;

/** `win-disks` and `win-disks volumes`. */
export async function showCommand(invocation: Invocation): Promise<ExitCode> {
  const { flags } = invocation;
  const format = formatOf(invocation);
  const filter = filterOf(flags);
  const { snapshots: whole, isLocal, exitCode } = await gather(invocation);
  const snapshots = flags.redact ? redact(whole.map(filter)) : whole.map(filter);
  writeOutput(format(snapshots, isLocal), flags.output);
  warnOfExtension(flags);
  warnOfUnreadColumns(flags, snapshots);
  return exitCode;
}

/** Checks the options of the output before anything is scanned. */
function formatOf({ command, flags }: Invocation): Format {
  const startsFrom = command === 'volumes' ? 'volumes' : 'disks';
  const style = styleOf(flags);
  if (flags.json) return (snapshots) => snapshotJson(snapshots, flags);
  if (flags.prometheus) return (snapshots) => toPrometheus(distinctHosts(snapshots));
  if (flags.csv) {
    const place = startsFrom === 'disks' ? (['row', 'disk', 'partition'] as const) : (['disk'] as const);
    const columns = chooseColumns(flags.columns, ['host', ...place, 'name', ...VOLUME_COLUMNS, ...DISK_COLUMNS]);
    const delimiter = parseDelimiter(flags.delimiter);
    return (snapshots) => {
      const rows = snapshots.map(toHost).flatMap((host) => csvRows(host, startsFrom));
      return toCsv(rows, columns, delimiter, style);
    };
  }
  const columns = chooseColumns(flags.columns, TREE_COLUMNS);
  return (snapshots, isLocal) => renderHosts(snapshots, { startsFrom, columns, style, hasHeadings: !isLocal });
}

function snapshotJson(snapshots: Snapshot[], flags: Flags): Buffer {
  // A script that passes a list gets an array, also on the day when the list has one name.
  const json = snapshots.length > 1 || flags.hosts ? toJsonArray(snapshots) : Buffer.from(toAsciiJson(snapshots[0]));
  if (json.length <= MAX_BYTES) return json;
  const most = plural(Math.floor((0.9 * snapshots.length * MAX_BYTES) / json.length), 'host');
  const message = `this JSON could not be read back: ${TOO_LARGE}. Save about ${most} to a file, and give their folder to --from`;
  if (isSaved(flags.output)) throw new Error(message);
  warn(message);
  return json;
}

function csvRows(host: Host, startsFrom: 'disks' | 'volumes'): Row[] {
  if (host.failure) return [{ kind: 'failed', ...originOf(host), name: host.failure.message, children: [] }];
  const volumes = startsFrom === 'volumes' ? host.snapshot.volumes : volumesWithoutDisk(host);
  const disks = startsFrom === 'volumes' ? [] : host.snapshot.disks;
  return [...flatten(disks.map((disk) => diskTree(disk, host))), ...volumes.map((volume) => volumeTree(volume, host))];
}
