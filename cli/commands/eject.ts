import { eject } from '../../lib/actions';
import { DiskError, listDisks, type Disk } from '../../lib';
import { diskTitle, shortDiskName } from '../inventory/describe';
import { printable } from '../inventory/wording';
import type { Invocation } from '../arguments';
import { ExitCode, UsageError } from '../exit';
import { writeOutput } from '../output';
import { parseDuration } from '../option-values';

const FORMS = 'a drive letter (E:), a disk number (2) or a device path (\\\\.\\PhysicalDrive2)';

export async function ejectCommand({ operands, flags }: Invocation): Promise<ExitCode> {
  const [drive] = operands;
  if (drive === undefined || operands.length > 1) throw new UsageError(`eject needs one drive: ${FORMS}`);
  const isMeant = matcherOf(drive);
  const timeout = parseDuration('timeout', flags.timeout);

  const disks = (await listDisks({ optical: true, timeout })).filter(isMeant);
  const [disk] = disks;
  if (!disk) throw new DiskError('ERR_NOT_FOUND', `there is no disk behind ${drive}`);
  if (disks.length > 1) throw new Error(`${drive} lies on ${disks.map(diskTitle).join(', ')}; name one by its number`);

  await eject(disk, { timeout });
  writeOutput(`${printable(`Ejected ${diskTitle(disk)} (${shortDiskName(disk)}).`)}\n`);
  return ExitCode.ok;
}

/** Exact names only: a folder or a subst letter could lead to a disk that the user did not have in mind. */
function matcherOf(drive: string): (disk: Disk) => boolean {
  if (/^\d+$/.test(drive)) return (disk) => disk.kind === 'disk' && disk.number === Number(drive);
  if (/^\\\\\.\\(?:PhysicalDrive|CdRom)\d+$/i.test(drive)) {
    return (disk) => disk.path?.toLowerCase() === drive.toLowerCase();
  }
  if (!/^[a-z](?::[\\/]?)?$/i.test(drive)) throw new UsageError(`eject takes ${FORMS}, not "${drive}"`);
  const root = `${drive.charAt(0).toUpperCase()}:\\`;
  return (disk) => disk.volumes.some((volume) => volume.mountPoints.includes(root));
}
