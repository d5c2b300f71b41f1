import { eject } from '../../lib/actions';
import { DiskError, listDisks, locate, type Disk } from '../../lib';
import { diskSubject, diskTitle, suspicionOf } from '../inventory/describe';
import { printable } from '../inventory/wording';
import type { Invocation } from '../arguments';
import { ExitCode, UsageError } from '../exit';
import { writeOutput } from '../output';
import { parseDuration } from '../option-values';

const FORMS = 'a drive letter (E:), a disk number (2) or a device path (\\\\.\\PhysicalDrive2)';

export async function ejectCommand({ operands, flags }: Invocation): Promise<ExitCode> {
  const [drive] = operands;
  if (drive === undefined || operands.length > 1) throw new UsageError(`eject needs one drive: ${FORMS}`);
  const timeout = parseDuration('timeout', flags.timeout);

  const disks = await disksBehind(drive, timeout);
  const [disk] = disks;
  if (!disk) throw new DiskError('ERR_NOT_FOUND', `there is no disk behind ${drive}`);
  if (disks.length > 1) throw new Error(`${drive} lies on ${disks.map(diskTitle).join(', ')}; name one by its number`);
  if (disk.systemReason) throw new DiskError('ERR_SYSTEM_DISK', suspicionOf(disk));

  await eject(disk, { timeout, what: (['medium', 'device'] as const).find((what) => flags[what]) });
  writeOutput(`${printable(`Ejected ${diskSubject(disk)}.`)}\n`);
  return ExitCode.ok;
}

/** No folders: one could lead to a disk that the user did not have in mind. */
async function disksBehind(drive: string, timeout: number | undefined): Promise<Disk[]> {
  const listed = async (isMeant: (disk: Disk) => boolean): Promise<Disk[]> =>
    (await listDisks({ optical: true, timeout })).filter(isMeant);
  if (/^\d+$/.test(drive)) return listed((disk) => disk.kind === 'disk' && disk.number === Number(drive));
  if (/^\\\\\.\\(?:PhysicalDrive|CdRom)\d+$/i.test(drive)) {
    return listed((disk) => disk.path?.toLowerCase() === drive.toLowerCase());
  }
  if (!/^[a-z](?::[\\/]?)?$/i.test(drive)) throw new UsageError(`eject takes ${FORMS}, not "${drive}"`);
  const root = `${drive.charAt(0).toUpperCase()}:\\`;
  const disks = await listed((disk) => disk.volumes.some((volume) => volume.mountPoints.includes(root)));
  // A subst letter is on no disk itself.
  return disks.length > 0 ? disks : (await locate(root, { timeout })).disks;
}
