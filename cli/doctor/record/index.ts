// From what Windows answered to a machine file, on which the simulator gives the same answers.
import type { TracedScan } from '../../../lib/scan';
import type { DiskFacts, SystemFacts } from '../../../types/facts';
import { diskOf } from './disk';
import { callsOf } from './faults';
import { type FactTable, faultNamesOf, type Keys, keysOf } from './table';
import { volumesOf } from './volumes';

// prettier-ignore
const FACTS: FactTable<SystemFacts, 'knownFolders'> = {
  windowsDirectory: ['windowsDirectory', (windowsDirectory) => ({ windowsDirectory })],
  loaderDevice:     ['systemPartition',  (systemPartition) => ({ systemPartition })],
  pageFiles:        ['pageFiles',        (pageFiles) => ({ pageFiles })],
  isElevated:       ['elevated',         (elevated) => ({ elevated })],
};

/** Some builds of Windows deny a disk's own handle its backing file, and the scan then asks through a root folder. */
function failedOnOwnHandle({ failures, pending, trace = [] }: DiskFacts): boolean {
  const hasFailed = [...failures, pending].some((call) => call?.fact === 'backingFiles');
  return hasFailed && !trace.some(({ fact }) => fact === 'openRoot');
}

export function machineOf({ snapshot, facts, lists }: TracedScan): Keys {
  const system = facts.system ? [facts.system] : [];
  const isEmpty = (record: DiskFacts): boolean =>
    snapshot.disks.some(
      ({ instanceId, hasMedia, volumes }) =>
        instanceId === record.instanceId && hasMedia === false && volumes.every(({ state }) => state === 'no-media'),
    );
  return {
    ...keysOf(FACTS, facts.system ?? {}),
    ...callsOf([...lists, ...system], faultNamesOf(FACTS)),
    switches: facts.disks.some(failedOnOwnHandle) ? ['diskDependencyNeedsNoAccess'] : undefined,
    disks: facts.disks.map((record) => diskOf(record, facts.disks, isEmpty(record))),
    ...volumesOf(facts),
  };
}
