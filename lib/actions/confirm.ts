import type { Disk, Volume } from '../../types/storage';
import { checkObject, wrongValue } from '../arguments';
import { DiskError } from '../errors';
import type { Storage } from '../model/storage';
import { sameName } from '../model/names';
import type { Deadline } from '../native/request';
import { requestEverything } from '../scan/full-scan';
import { PartialScan } from '../scan/partial-scan';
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

/** Finishes only the device whose key `keyIn` gives, so that other devices cannot delay it. */
async function scanAgain(subject: string, deadline: Deadline, keyIn: (storage: Storage) => string): Promise<Storage> {
  const scan = new PartialScan(deadline, { ...requestEverything({}), wholeChains: true });
  try {
    return (await scan.finish(keyIn((await scan.outline()).storage), subject)).storage;
  } finally {
    scan.stop();
  }
}

/** The disk as it is now, if it is still the one that was passed in and the system does not use it. */
export async function confirmDisk(passed: Disk, deadline: Deadline): Promise<{ disk: Disk; storage: Storage }> {
  const find = ({ disks }: Storage): Disk => {
    const found = disks.find(({ instanceId }) => sameName(instanceId, passed.instanceId));
    if (!found) throw stale(passed.name, 'it is no longer connected');
    return found;
  };
  const storage = await scanAgain(passed.name, deadline, (outline) => find(outline).instanceId);
  const disk = find(storage);
  checkNotSystemDisk(disk);
  checkAnswered(disk.name, [disk, ...disk.volumes]);
  checkSameDisk(passed, disk);
  return { disk, storage };
}

/** The volume as it is now, if it is still the one that was passed in and the system does not use it. */
export async function confirmVolume(passed: Volume, deadline: Deadline): Promise<{ volume: Volume; storage: Storage }> {
  const subject = `The volume ${passed.mountPoints[0] ?? passed.path}`;
  const find = ({ entries }: Storage): Storage['entries'][number] => {
    const found = entries.find(({ volume }) => sameName(volume.path, passed.path));
    if (!found) throw stale(subject, 'it is no longer there');
    return found;
  };
  const storage = await scanAgain(subject, deadline, (outline) => find(outline).volume.path);
  const { volume } = find(storage);
  checkNotSystemVolume(volume, storage);
  checkAnswered(subject, [volume]);
  checkSameVolume(passed, volume);
  return { volume, storage };
}
