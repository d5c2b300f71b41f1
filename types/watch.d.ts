// eslint-disable-next-line @typescript-eslint/ban-ts-comment -- it is an error only in some programs
// @ts-ignore: it is not used where @types/node is absent.
import type { EventEmitter } from 'node:events';
import type { ScanOptions } from './options';
import type { Disk, Snapshot, Volume } from './storage';

export interface WatchOptions extends ScanOptions {
  /**
   * Milliseconds for each scan.
   * @default 3000
   */
  timeout?: number;
  /** Aborting closes the watcher. */
  signal?: AbortSignal;
  /**
   * Give `add`, `remove` and `change` for CD and DVD drives too. A disc gives `mount` either way.
   * @default false
   */
  optical?: boolean;
  /**
   * Milliseconds between the checks for what Windows does not announce.
   * @default 1000
   */
  interval?: number;
  /**
   * With `health`: milliseconds between readings. A reading leaves a disk that is asleep alone.
   * @default 3600000
   */
  healthInterval?: number;
  /** Emit `lowSpace` when a volume's free space falls below either limit. */
  lowSpace?: { bytes?: number; percent?: number };
}

export interface WaitForVolumeOptions extends Omit<WatchOptions, 'optical' | 'lowSpace'> {
  /** Milliseconds for the whole wait, which then rejects with `ERR_TIMEOUT`. By default there is no limit. */
  timeout?: number;
  /** Aborting rejects the call with the signal's reason. */
  signal?: AbortSignal;
}

/** Each event's listener arguments. */
export interface WatchEventMap {
  /** The first scan has finished. Every later event is a change from this snapshot. */
  ready: [snapshot: Snapshot];
  add: [disk: Disk];
  remove: [disk: Disk];
  /** The disk's medium, partitions, attributes, problems or health status changed, or a volume on it did. */
  change: [disk: Disk, previous: Disk];
  /** The volume gained a mount point or a medium. `mountPoints` are those that came. */
  mount: [volume: Volume, mountPoints: string[]];
  /** The volume, given as it last was, lost a mount point or its medium, or is gone. `mountPoints` are those that went. */
  unmount: [volume: Volume, mountPoints: string[]];
  /** Something of a volume changed, other than its mount points or free space. */
  volumeChange: [volume: Volume, previous: Volume];
  /** Free space fell below the `lowSpace` limit. Not repeated until it has recovered. */
  lowSpace: [volume: Volume];
  /** A scan failed. The watcher goes on, unless it could not start at all. */
  error: [error: Error];
  close: [];
}

/** What `for await` yields. */
export type WatchEvent =
  | { type: 'ready'; snapshot: Snapshot }
  | { type: 'add' | 'remove'; disk: Disk }
  | { type: 'change'; disk: Disk; previous: Disk }
  | { type: 'mount' | 'unmount'; volume: Volume; mountPoints: string[] }
  | { type: 'lowSpace'; volume: Volume }
  | { type: 'volumeChange'; volume: Volume; previous: Volume }
  | { type: 'error'; error: Error };

/** The part of an EventEmitter that a program without @types/node sees. */
interface PlainEmitter {
  on<Name extends keyof WatchEventMap>(name: Name, listener: (...args: WatchEventMap[Name]) => void): this;
  once<Name extends keyof WatchEventMap>(name: Name, listener: (...args: WatchEventMap[Name]) => void): this;
  off<Name extends keyof WatchEventMap>(name: Name, listener: (...args: WatchEventMap[Name]) => void): this;
}

type Emitter = typeof globalThis extends { process: { execPath: string } } ? EventEmitter<WatchEventMap> : PlainEmitter;

/** Follows the machine's disks and volumes until it is closed. */
export interface DiskWatcher extends Emitter, AsyncIterable<WatchEvent>, AsyncDisposable {
  /** The machine as last seen; `null` before `ready`. */
  readonly snapshot: Snapshot | null;
  /** Scans now, and resolves to the snapshot after that scan's events. Rejects if the scan fails or the watcher closes. */
  refresh(): Promise<Snapshot>;
  /** Stops all events and ends every `for await` loop. */
  close(): Promise<void>;
  /** Lets the watcher keep the process alive, as it does at first. */
  ref(): this;
  /** Lets the process end while the watcher is open. */
  unref(): this;
}

// Without this, a declaration file exports its unmarked names too.
export {};
