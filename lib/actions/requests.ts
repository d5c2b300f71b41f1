// An action's two requests to the addon, under one deadline: a scan to confirm the target, then the change.
import type { ActionOptions } from '../../types/actions';
import type { ActionRequest } from '../../types/actions-binding';
import type { Disk, Volume } from '../../types/storage';
import { checkOptions } from '../arguments';
import { sameName } from '../model/names';
import type { Storage } from '../model/storage';
import { loadBinding } from '../native/load';
import { Deadline, runRequest } from '../native/request';
import { requestEverything } from '../scan/full-scan';
import { PartialScan } from '../scan/partial-scan';
import { errorOf } from './errors';
import { checkDisk, checkNotPoolMember, checkVolume, findDisk, findVolume, subjectOf, unanswered } from './guards';

/** Longer than a scan's: Windows first writes out whatever is still cached for the disk. */
const DEFAULT_TIMEOUT = 30_000;

export function actionDeadline(options: ActionOptions | undefined): Deadline {
  const { timeout = DEFAULT_TIMEOUT, signal } = checkOptions(options);
  return new Deadline({ timeout, signal });
}

/** Finishes only the devices whose keys `keysIn` gives, so that others cannot delay it. */
async function scanAgain(
  subject: string,
  deadline: Deadline,
  keysIn: (storage: Storage) => string[],
): Promise<Storage> {
  const scan = new PartialScan(deadline, { ...requestEverything({ pooled: true }), wholeChains: true });
  try {
    let index = await scan.outline();
    for (const key of keysIn(index.storage)) {
      index = await scan.finish(key, subject);
      if (index.hidingDisksOf(key).length > 0) throw unanswered(subject);
    }
    return index.storage;
  } finally {
    scan.stop();
  }
}

/** A disabled disk is in no list, so all that can be ruled out is a pool member that is running. */
export async function confirmInstanceId(instanceId: string, deadline: Deadline): Promise<void> {
  const { disks } = await scanAgain(instanceId, deadline, () => []);
  disks.filter((disk) => sameName(disk.instanceId, instanceId)).forEach(checkNotPoolMember);
}

export async function confirmDisk(listed: Disk, deadline: Deadline): Promise<[current: Disk, Storage]> {
  // A volume that is slow to say where it lies would look as if it had left the disk.
  const volumes = listed.volumes.map(({ path }) => path);
  const storage = await scanAgain(listed.name, deadline, ({ disks }) => [
    findDisk(listed, disks).instanceId,
    ...volumes,
  ]);
  const current = findDisk(listed, storage.disks);
  checkDisk(listed, current);
  return [current, storage];
}

export async function confirmVolume(listed: Volume, deadline: Deadline): Promise<[current: Volume, Storage]> {
  const storage = await scanAgain(subjectOf(listed), deadline, ({ volumes }) => [findVolume(listed, volumes).path]);
  const current = findVolume(listed, storage.volumes);
  checkVolume(listed, current, storage);
  return [current, storage];
}

/** Makes the change, or rejects with the reason. `what` completes "Could not …". */
export async function perform(what: string, request: ActionRequest, deadline: Deadline): Promise<void> {
  const [record] = await runRequest(loadBinding().act, request, deadline);
  const error = record && errorOf(what, record, request);
  if (error) throw error;
}
