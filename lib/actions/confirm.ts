import type { Disk, Volume } from '../../types/storage';
import { checkObject, wrongValue } from '../arguments';
import { DiskError } from '../errors';
import type { Machine } from '../model/storage';
import { sameName } from '../model/names';
import type { Deadline } from '../native/request';
import { awaitsSystem, type Focus, Survey } from '../scan/partial-scan';
import { checkNotSystemDisk, checkNotSystemVolume, checkSameDisk, checkSameVolume, stale } from './guards';

export function checkDiskArgument(disk: Disk): void {
  checkObject('disk', disk);
  if (typeof disk.instanceId !== 'string' || !Array.isArray(disk.volumes))
    throw wrongValue('disk', 'a Disk from a scan', disk);
}

export function checkVolumeArgument(volume: Volume): void {
  checkObject('volume', volume);
  const isVolume =
    typeof volume.path === 'string' && Array.isArray(volume.mountPoints) && Array.isArray(volume.extents);
  if (!isVolume) throw wrongValue('volume', 'a Volume from a scan', volume);
}

export function unconfirmed(subject: string): DiskError {
  return new DiskError(
    'ERR_TIMEOUT',
    `${subject} did not answer in time, so it could not be checked. Nothing was changed`,
  );
}

function checkAnswered(subject: string, items: (Disk | Volume)[]): void {
  if (items.some(({ problems }) => problems.some(({ code }) => code === 'timeout'))) throw unconfirmed(subject);
}

/** The machine as it is now, looked at closely only where `focusOn` says, so that other devices cannot delay it. */
async function lookAgain(deadline: Deadline, focusOn: (machine: Machine) => Focus): Promise<Machine> {
  const survey = new Survey(deadline);
  try {
    // A system volume that is merely slow would make every disk a suspect.
    const machine = await survey.machineWhen((seen) => !awaitsSystem(seen) || !survey.hasTimeToSpare);
    return await survey.closeUp(machine, focusOn(machine));
  } finally {
    survey.stop();
  }
}

/** The disk as it is now, if it is still the one that was passed in and the system does not use it. */
export async function confirmDisk(passed: Disk, deadline: Deadline): Promise<{ disk: Disk; machine: Machine }> {
  const find = ({ disks }: Machine): Disk => {
    const found = disks.find(({ instanceId }) => sameName(instanceId, passed.instanceId));
    if (!found) throw stale(passed.name, 'it is no longer connected');
    return found;
  };
  const machine = await lookAgain(deadline, (outline) => ({ disks: [find(outline)] }));
  const disk = find(machine);
  checkNotSystemDisk(disk);
  checkAnswered(disk.name, [disk, ...disk.volumes]);
  checkSameDisk(passed, disk);
  return { disk, machine };
}

/** The volume as it is now, if it is still the one that was passed in and the system does not use it. */
export async function confirmVolume(passed: Volume, deadline: Deadline): Promise<{ volume: Volume; machine: Machine }> {
  const subject = `The volume ${passed.mountPoints[0] ?? passed.path}`;
  const find = ({ entries }: Machine): Machine['entries'][number] => {
    const found = entries.find(({ volume }) => sameName(volume.path, passed.path));
    if (!found) throw stale(subject, 'it is no longer there');
    return found;
  };
  const machine = await lookAgain(deadline, (outline) => ({ volumes: [find(outline)] }));
  const { volume } = find(machine);
  checkNotSystemVolume(volume, machine);
  checkAnswered(subject, [volume]);
  checkSameVolume(passed, volume);
  return { volume, machine };
}
