import { hostname } from 'node:os';
import type { ScanRequest } from '../../types/binding';
import type { DeadlineOptions, ScanOptions } from '../../types/options';
import type { Snapshot } from '../../types/storage';
import { buildMachine, type Machine } from '../model/storage';
import { Deadline, runJobSync } from '../native/request';
import { loadBinding } from '../native/load';
import { conclude } from './conclude';
import { collectFacts, gatherFacts } from '../scan/full-scan';

export async function readMachine(request: ScanRequest, options: DeadlineOptions): Promise<Machine> {
  return conclude(await collectFacts(request, new Deadline(options)), options.signal);
}

export function readMachineSync(request: ScanRequest, options: DeadlineOptions): Machine {
  const deadline = new Deadline(options);
  return buildMachine(gatherFacts(runJobSync(loadBinding().scan, request, deadline)));
}

export function requestEverything({ network, health }: ScanOptions): ScanRequest {
  return { disks: true, optical: true, looseVolumes: true, media: true, network, health };
}

export function snapshotOf({ disks, volumes, problems }: Machine, takenAt: Date): Snapshot {
  return { formatVersion: 1, host: hostname(), takenAt: takenAt.toISOString(), disks, volumes, problems };
}
