import type { ScanRequest } from '../../types/binding';
import type { Facts, ListFacts, ScanRecord } from '../../types/facts';
import { DiskError } from '../errors';
import { problemOf } from '../model/problems';
import { type Deadline, runJob } from '../native/request';
import { loadBinding } from '../native/load';

export function isList(record: ScanRecord): record is ListFacts {
  return record.type === 'diskList' || record.type === 'volumeList';
}

function checkComplete(list: ListFacts): void {
  const subject = list.type === 'diskList' ? 'disks' : 'volumes';
  const [failure] = list.failures;
  if (failure) {
    const { message, call, win32 } = problemOf(failure);
    throw new DiskError('ERR_ENUMERATION', `Windows could not list its ${subject}: ${message}`, { call, win32 });
  }
  if (list.stalledAt !== undefined) {
    const reason = list.stalledAt === 'CreateThread' ? ': it would not start a thread' : '';
    throw new DiskError('ERR_TIMEOUT', `Windows did not list its ${subject} in time${reason}`, {
      call: list.stalledAt || undefined,
    });
  }
}

/** Sorts a scan's records by type. Throws if a list failed or is unfinished: a short list would be a wrong answer. */
export function gatherFacts(records: ScanRecord[]): Facts {
  const facts: Facts = { disks: [], volumes: [], mounts: [], letters: [], system: null, loaderVolume: null };
  for (const record of records) {
    if (isList(record)) {
      checkComplete(record);
      facts.letters = record.letters ?? facts.letters;
    } else if (record.type === 'disk') facts.disks.push(record);
    else if (record.type === 'volume') facts.volumes.push(record);
    else if (record.type === 'mounts') facts.mounts.push(record);
    else if (record.type === 'system') facts.system = record;
    else facts.loaderVolume = record;
  }
  return facts;
}

export async function collectFacts(request: ScanRequest, deadline: Deadline): Promise<Facts> {
  return gatherFacts(await runJob(loadBinding().scan, request, deadline));
}
