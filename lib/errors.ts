/** Stable across releases. New codes may be added. */
export type DiskErrorCode =
  | 'ERR_UNSUPPORTED_PLATFORM'
  | 'ERR_ADDON_LOAD'
  | 'ERR_ENUMERATION'
  | 'ERR_TIMEOUT'
  | 'ERR_NOT_FOUND'
  | 'ERR_LINK_CYCLE'
  | 'ERR_BAD_SNAPSHOT'
  | 'ERR_STALE'
  | 'ERR_SYSTEM_DISK'
  | 'ERR_PROTECTED'
  | 'ERR_BUSY'
  | 'ERR_ACCESS_DENIED'
  | 'ERR_NOT_REMOVABLE'
  | 'ERR_MOUNT_POINT'
  | 'ERR_WIN32';

/** Why Windows would not let a device go. */
export interface Veto {
  kind:
    | 'unknown'
    | 'legacy-device'
    | 'pending-close'
    | 'application'
    | 'service'
    | 'open-handle'
    | 'device'
    | 'driver'
    | 'illegal-request'
    | 'power'
    | 'not-disableable'
    | 'legacy-driver'
    | 'rights'
    | 'already-removed';
  /** The module, service, driver, device or volume that Windows names. For `open-handle` it is never the process. */
  name: string | null;
}

export interface DiskErrorDetails {
  cause?: unknown;
  call?: string;
  win32?: number | null;
  veto?: Veto;
}

/** A call could not do its job at all. Branch on `code`; the message is for people. */
export class DiskError extends Error {
  override readonly name = 'DiskError';
  readonly code: DiskErrorCode;
  /** The Windows call that failed, if one did. */
  readonly call: string | null;
  /** That call's Win32 error code. */
  readonly win32: number | null;
  /** Set for `ERR_BUSY`. */
  readonly veto: Veto | null;

  constructor(code: DiskErrorCode, message: string, details: DiskErrorDetails = {}) {
    super(message, 'cause' in details ? { cause: details.cause } : undefined);
    this.code = code;
    this.call = details.call ?? null;
    this.win32 = details.win32 ?? null;
    this.veto = details.veto ?? null;
  }
}
