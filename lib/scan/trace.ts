import type { Facts, ScanRecord } from '../../types/facts';
import type { ScanOptions } from '../../types/options';
import type { Snapshot } from '../../types/storage';
import { checkOptions } from '../arguments';
import { buildStorage } from '../model/storage';
import { loadBinding } from '../native/load';
import { Deadline, runRequest } from '../native/request';
import { factsOf, isList, requestEverything, snapshotOf } from './full-scan';

export interface TracedScan {
  snapshot: Snapshot;
  facts: Facts;
  /** The records of the lists of disks and volumes, which `facts` leaves out. */
  lists: ScanRecord[];
}

/** For `win-disks doctor`, and not public: a scan beside all that Windows answered, and how long each call took. */
export async function traceScan(options?: ScanOptions): Promise<TracedScan> {
  const checked = checkOptions(options);
  const takenAt = new Date();
  const more = { wholeChains: true, hardwareIds: true, adapter: true, counters: true, elevation: true, trace: true };
  const records = await runRequest(
    loadBinding().scan,
    { ...requestEverything(checked), ...more },
    new Deadline(checked),
  );
  const facts = factsOf(records);
  return {
    snapshot: snapshotOf(await buildStorage(facts, checked.signal), takenAt),
    facts,
    lists: records.filter(isList),
  };
}
