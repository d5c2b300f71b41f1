import { hostname } from 'node:os';
import type { ScanRequest } from '../../types/binding';
import type { BackingFileFacts, DiskFacts, Facts, ListFacts, ScanRecord } from '../../types/facts';
import type { ScanOptions } from '../../types/options';
import type { Snapshot } from '../../types/storage';
import { DiskError } from '../errors';
import { failedWith, isUnanswered, problemOf } from '../model/problems';
import type { Storage } from '../model/storage';
import { LOCKED, NO_MEDIA, UNRECOGNIZED, WIN32 } from '../model/win32-errors';
import { loadBinding } from '../native/load';
import { type Deadline, runRequest, runRequestSync } from '../native/request';

const NO_FOLDER = [...UNRECOGNIZED, ...LOCKED, ...NO_MEDIA];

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
  if (isUnanswered(list)) {
    const call = list.pending?.call;
    const reason = call === 'CreateThread' ? ': it would not start a thread' : '';
    throw new DiskError('ERR_TIMEOUT', `Windows did not list its ${subject} in time${reason}`, { call });
  }
}

/**
 * Where a disk's own handle was denied its backing files, as on some builds of Windows, one volume's answer is enough.
 * Without any, what went wrong with the first volume is the disk's own trouble. To have no folder to ask is no trouble.
 */
function addBackingFiles(disk: DiskFacts, all: BackingFileFacts[]): void {
  if (!failedWith(disk, 'backingFiles', [WIN32.ACCESS_DENIED])) return;
  disk.failures = disk.failures.filter(({ fact }) => fact !== 'backingFiles');
  const records = all.filter((record) => record.disk === disk.path && !failedWith(record, 'openRoot', NO_FOLDER));
  const record = records.find(({ backingFiles }) => backingFiles) ?? records.find(isUnanswered) ?? records[0];
  if (!record) return;
  disk.backingFiles = record.backingFiles;
  if (record.trace) disk.trace?.push(...record.trace);
  if (record.backingFiles) return;
  disk.failures.push(...record.failures.map((failure) => ({ ...failure, fact: 'backingFiles' })));
  if (isUnanswered(record) && !isUnanswered(disk))
    Object.assign(disk, { state: record.state, pending: record.pending });
}

/** Sorts a scan's records by type. Throws if a list failed or is unfinished: a short list would be a wrong answer. */
export function factsOf(records: ScanRecord[]): Facts {
  const facts: Facts = { disks: [], volumes: [], mounts: [], letters: [], system: null, loaderVolume: null };
  const backing: BackingFileFacts[] = [];
  for (const record of records) {
    if (isList(record)) {
      checkComplete(record);
      facts.letters = record.letters ?? facts.letters;
    } else if (record.type === 'disk') facts.disks.push(record);
    else if (record.type === 'volume') facts.volumes.push(record);
    else if (record.type === 'mounts') facts.mounts.push(record);
    else if (record.type === 'system') facts.system = record;
    else if (record.type === 'backingFiles') backing.push(record);
    else facts.loaderVolume = record;
  }
  for (const disk of facts.disks) addBackingFiles(disk, backing);
  return facts;
}

export async function readFacts(request: ScanRequest, deadline: Deadline): Promise<Facts> {
  return factsOf(await runRequest(loadBinding().scan, request, deadline));
}

export function readFactsSync(request: ScanRequest, deadline: Deadline): Facts {
  return factsOf(runRequestSync(loadBinding().scan, request, deadline));
}

export function requestDisks({ optical, health, details, pooled }: ScanOptions): ScanRequest {
  return { disks: true, identity: true, optical, hiddenDisks: pooled, health, details, wholeChains: details };
}

export function requestEverything(options: ScanOptions): ScanRequest {
  return { ...requestDisks(options), optical: true, looseVolumes: true, network: options.network };
}

export function snapshotOf({ disks, volumes, problems }: Storage, takenAt: Date): Snapshot {
  return { formatVersion: 1, host: hostname(), takenAt: takenAt.toISOString(), disks, volumes, problems };
}
