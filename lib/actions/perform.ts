import type { ActionRequest } from '../../types/binding';
import type { ActionRecord, Failure } from '../../types/facts';
import { DiskError, type Veto } from '../errors';
import { GONE, isOneOf, problemOf } from '../model/problems';
import { type Deadline, runJob } from '../native/request';
import { loadBinding } from '../native/load';

/** Indexed by PNP_VETO_TYPE. */
// prettier-ignore
const VETO_KINDS: readonly Veto['kind'][] = [
  'unknown', 'legacy-device', 'pending-close', 'application', 'service', 'open-handle', 'device', 'driver',
  'illegal-request', 'power', 'not-disableable', 'legacy-driver', 'rights', 'already-removed',
];
/** Access denied, elevation required, privilege not held. */
const NO_RIGHTS = [5, 740, 1314];
/** Sharing violation, busy, device in use. */
const IN_USE = [32, 170, 2404];
/** No such folder; not a folder; a bad name; not empty; a second letter; taken; no support for mount points. */
const BAD_MOUNT_POINT = [2, 3, 267, 123, 145, 87, 183, 1, 4390];

function noRights(what: string, details: { call?: string; win32?: number | null } = {}): DiskError {
  return new DiskError('ERR_ACCESS_DENIED', `Could not ${what}: it needs elevation. Run as administrator`, details);
}

function vetoError(what: string, veto: Veto): DiskError {
  if (veto.kind === 'rights') return noRights(what);
  if (veto.kind === 'already-removed') return new DiskError('ERR_STALE', `Could not ${what}: it is already gone`);
  const name = veto.name ? `, ${veto.name}` : '';
  return new DiskError('ERR_BUSY', `Could not ${what}: Windows refused (${veto.kind}${name})`, { veto });
}

function failureError(what: string, failure: Failure, { kind }: ActionRequest): DiskError {
  const { message, call, win32 } = problemOf(failure);
  const text = `Could not ${what}: ${message}`;
  if (isOneOf(failure, NO_RIGHTS)) return noRights(what, { call, win32 });
  if (isOneOf(failure, IN_USE))
    return new DiskError('ERR_BUSY', text, { call, win32, veto: { kind: 'unknown', name: null } });
  if (kind === 'addMountPoint' && isOneOf(failure, BAD_MOUNT_POINT)) {
    const hint = `Could not ${what}: it must be a free letter, or an empty folder on NTFS or ReFS (error ${win32})`;
    return new DiskError('ERR_MOUNT_POINT', hint, { call, win32 });
  }
  if (!isOneOf(failure, GONE)) return new DiskError('ERR_WIN32', text, { call, win32 });
  return new DiskError(kind === 'enableDevice' ? 'ERR_NOT_FOUND' : 'ERR_STALE', text, { call, win32 });
}

function errorOf(what: string, record: ActionRecord, request: ActionRequest): DiskError | null {
  const { failures, veto, volumeInUse, deviceProblem, stalledAt } = record;
  if (failures[0]) return failureError(what, failures[0], request);
  if (veto) return vetoError(what, { kind: VETO_KINDS[veto.type] ?? 'unknown', name: veto.name || null });
  if (volumeInUse) return vetoError(what, { kind: 'open-handle', name: volumeInUse });
  if (deviceProblem)
    return new DiskError('ERR_WIN32', `Could not ${what}: it stays off with problem code ${deviceProblem}`);
  if (stalledAt === undefined) return null;
  const text = `Windows did not ${what} in time. The outcome is unknown; no further step will start`;
  return new DiskError('ERR_TIMEOUT', text, { call: stalledAt || undefined });
}

/** Makes the change, or rejects with the reason. `what` completes "Could not …". */
export async function perform(what: string, request: ActionRequest, deadline: Deadline): Promise<void> {
  for (const record of await runJob(loadBinding().act, request, deadline)) {
    const error = errorOf(what, record, request);
    if (error) throw error;
  }
}
