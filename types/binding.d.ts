// The addon's exports. Internal: they may change in any release.
import type { ActionsBinding } from './actions-binding';
import type { ScanRecord } from './facts';
import type { LocateBinding } from './locate-binding';
import type { WatchBinding } from './watch-binding';

/** Opaque. Its `read` gives a JSON array of `Record`. */
export interface RequestHandle<Record> {
  readonly record: Record;
}

/** Starts work on the addon's threads. `onSettled` is called whenever none of its records is queued or running. */
export type StartRequest<Request, Record> = (
  request: Request,
  timeout: number,
  onSettled?: () => void,
) => RequestHandle<Record>;

/** The facts that a scan is to ask for. */
export interface ScanRequest {
  /** List disks, and find where the system's files are. */
  disks?: boolean;
  optical?: boolean;
  hiddenDisks?: boolean;
  /** Ask the file systems of volumes that are on no listed drive, too. */
  looseVolumes?: boolean;
  network?: boolean;
  /** The adapter's serial, the seek penalty, and a SAN disk's identifiers. */
  identity?: boolean;
  health?: boolean;
  /** The `path` facts of disks that even `health` does not wake. */
  leaveAsleep?: string[];
  /** The `path` facts of the only disks and volumes that get a record. */
  only?: string[];
  /** The facts behind ScanOptions' `details`. A disk's location also needs `wholeChains`. */
  details?: boolean;
  counters?: boolean;
  /** Every property of every ancestor, where otherwise a chain ends at the nearest USB device or controller. */
  wholeChains?: boolean;
  /** A disk's enumerator and hardware ids. */
  hardwareIds?: boolean;
  adapter?: boolean;
  /** The extents of a disk that gives no number. */
  diskExtents?: boolean;
  knownFolders?: boolean;
  elevation?: boolean;
  /** Each call's duration, and the bytes of each bad reply. */
  trace?: boolean;
  /** Each probe pauses before the medium and the file system, and goes `silent` after this many ms without progress. */
  silence?: number;
}

export interface Binding extends ActionsBinding, LocateBinding, WatchBinding {
  scan: StartRequest<ScanRequest, ScanRecord>;
  /** Adds a record to a running scan, for a volume that no list has. */
  addVolume(scan: RequestHandle<ScanRecord>, request: ScanRequest, root: string, target: string): void;
  readCounters: StartRequest<null, ScanRecord>;

  read(request: RequestHandle<unknown>): string;
  /** Blocks until the request has settled (`true`) or its time is up. */
  wait(request: RequestHandle<unknown>): boolean;
  /** Lets the probes of the devices with these `path` facts go on past their pause. */
  resume(request: RequestHandle<unknown>, paths: string[]): void;
  /** No call starts after this, and the request can no longer be read. */
  stop(request: RequestHandle<unknown>, timedOut: boolean): void;
}
