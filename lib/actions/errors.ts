// Why Windows did not make a change. In each function `what` completes "Could not …".
import type { ActionRecord, ActionRequest } from '../../types/actions-binding';
import type { Failure } from '../../types/facts';
import { DiskError, type Veto } from '../errors';
import { isOneOf, problemOf } from '../model/problems';
import { GONE, WIN32 } from '../model/win32-errors';

/** Indexed by PNP_VETO_TYPE. */
// prettier-ignore
const VETO_KINDS: readonly Veto['kind'][] = [
  'unknown', 'legacy-device', 'pending-close', 'application', 'service', 'open-handle', 'device', 'driver',
  'illegal-request', 'power', 'not-disableable', 'legacy-driver', 'rights', 'already-removed',
];
const NO_RIGHTS = [WIN32.ACCESS_DENIED, WIN32.ELEVATION_REQUIRED, WIN32.PRIVILEGE_NOT_HELD];
const IN_USE = [WIN32.SHARING_VIOLATION, WIN32.BUSY, WIN32.DEVICE_IN_USE];
// prettier-ignore
const BAD_MOUNT_POINT = [
  WIN32.FILE_NOT_FOUND, WIN32.PATH_NOT_FOUND, WIN32.DIRECTORY, WIN32.INVALID_NAME, WIN32.DIR_NOT_EMPTY,
  WIN32.INVALID_PARAMETER, WIN32.ALREADY_EXISTS, WIN32.INVALID_FUNCTION, WIN32.NOT_A_REPARSE_POINT,
];

export function noRights(what: string, details: { call?: string; win32?: number | null } = {}): DiskError {
  return new DiskError('ERR_ACCESS_DENIED', `Could not ${what}: it needs elevation. Run as administrator`, details);
}

export function vetoError(what: string, veto: Veto): DiskError {
  if (veto.kind === 'rights') return noRights(what);
  if (veto.kind === 'already-removed') return new DiskError('ERR_STALE', `Could not ${what}: it is already gone`);
  const name = veto.name ? `, ${veto.name}` : '';
  return new DiskError('ERR_BUSY', `Could not ${what}: Windows refused (${veto.kind}${name})`, { veto });
}

function failureError(what: string, failure: Failure, kind: ActionRequest['kind']): DiskError {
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

export function errorOf(what: string, record: ActionRecord, kind: ActionRequest['kind']): DiskError | null {
  const { failures, veto, volumeInUse, isDrive, deviceProblem, state, pending } = record;
  if (volumeInUse) return vetoError(what, { kind: 'open-handle', name: volumeInUse });
  if (failures[0]) return failureError(what, failures[0], kind);
  if (isDrive === false) return new DiskError('ERR_NOT_FOUND', `Could not ${what}: it is no disk or optical drive`);
  if (veto) return vetoError(what, { kind: VETO_KINDS[veto.type] ?? 'unknown', name: veto.name || null });
  if (deviceProblem)
    return new DiskError('ERR_WIN32', `Could not ${what}: it stays off with problem code ${deviceProblem}`);
  if (state === 'done') return null;
  const text = `Windows did not ${what} in time. The outcome is unknown; no further step will start`;
  return new DiskError('ERR_TIMEOUT', text, { call: pending?.call });
}
