import type { Disk } from './storage';

export interface ActionOptions {
  /**
   * Milliseconds for the checks and the change. After it no further step starts.
   * @default 30000
   */
  timeout?: number;
  /** Aborting rejects at once with the signal's reason. A step that has started may still take effect. */
  signal?: AbortSignal;
}

export interface EjectOptions extends ActionOptions {
  /**
   * `medium` ejects a card or disc and leaves the drive. `device` removes the whole device, with all its slots. By
   * default a reader or optical drive gives up its medium, and anything else is removed. A card in a built-in SD
   * slot is a device of its own, and is removed either way.
   */
  what?: 'medium' | 'device';
}

export interface VerifyOptions extends ActionOptions {
  /** Paths that must survive, such as the image to be written. A disk that holds one, or might, is `ERR_PROTECTED`. */
  protect?: readonly (string | URL)[];
}

/** It lasts until `release`, until the disk or its medium is pulled, or until the Worker or process ends. */
export interface DiskLock extends AsyncDisposable {
  /** The disk as it was just before it was locked. */
  readonly disk: Disk;
  /**
   * Unlocks the volumes, and has Windows read the partition table again. Close your own handle on the disk first.
   * Calling it again does nothing more.
   *
   * @throws {DiskError} `ERR_WIN32` if the table could not be read again, or `ERR_TIMEOUT` after 30 s.
   */
  release(): Promise<void>;
}
