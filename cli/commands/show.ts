import type { Snapshot } from '../../lib';
import { distinctHosts, toHost, volumesWithoutDisk, type Host } from '../inventory/host';
import type { Invocation } from '../arguments';
import type { ExitCode } from '../exit';
import { parseDelimiter, toCsv } from '../formats/csv';
import { toAsciiJson } from '../formats/json';
import { toPrometheus } from '../formats/prometheus';
import { writeOutput } from '../output';
import { gather } from '../fleet/gather';
import { styleOf } from '../terminal/style';
import { chooseColumns, DISK_COLUMNS, TREE_COLUMNS, VOLUME_COLUMNS } from '../views/columns';
import { renderInventory } from '../views/hosts';
import { diskTree, flatten, volumeTree, type Row } from '../views/rows';

type Format = (snapshots: Snapshot[], isLocal: boolean) => string;

/** `win-disks` and `win-disks volumes`. */
export async function showCommand(invocation: Invocation): Promise<ExitCode> {
  const format = formatOf(invocation);
  const { snapshots, isLocal, exitCode } = await gather(invocation.flags);
  writeOutput(format(snapshots, isLocal), invocation.flags.output);
  return exitCode;
}

/** Checks the options of the output before anything is scanned. */
function formatOf({ command, flags }: Invocation): Format {
  const startsFrom = command === 'volumes' ? 'volumes' : 'disks';
  const style = styleOf(flags);
  // A script that passes a list gets an array, also on the day when the list has one name.
  if (flags.json) return (snapshots) => toAsciiJson(snapshots.length > 1 || flags.hosts ? snapshots : snapshots[0]);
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
  return (snapshots, isLocal) => renderInventory(snapshots, { startsFrom, columns, style, hasHeadings: !isLocal });
}

function csvRows(host: Host, startsFrom: 'disks' | 'volumes'): Row[] {
  if (host.failure) return [{ kind: 'failed', host: host.name, name: host.failure.message, children: [] }];
  const volumes = startsFrom === 'volumes' ? host.snapshot.volumes : volumesWithoutDisk(host);
  const disks = startsFrom === 'volumes' ? [] : host.snapshot.disks;
  return [...flatten(disks.map((disk) => diskTree(disk, host))), ...volumes.map((volume) => volumeTree(volume, host))];
}
