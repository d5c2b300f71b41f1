/** What every call takes. */
export interface DeadlineOptions {
  /**
   * Milliseconds for the whole call. What has not answered by then is reported, not awaited.
   * @default 3000
   */
  timeout?: number;
  /** Aborting rejects the call at once with the signal's reason. */
  signal?: AbortSignal;
}

export interface ScanOptions extends DeadlineOptions {
  /**
   * `listDisks`: include CD and DVD drives. A Snapshot always has them.
   * @default false
   */
  optical?: boolean;
  /**
   * Ask network drives for label and space.
   * @default false
   */
  network?: boolean;
  /**
   * Read health and temperature. This can wake a sleeping disk.
   * @default false
   */
  health?: boolean;
  /**
   * Read the facts that cost further calls: BitLocker, Dev Drive, clustering, TRIM, location, WWN and USB speed.
   * @default false
   */
  details?: boolean;
  /**
   * Also list the disks that a Storage Spaces pool hides.
   * @default false
   */
  pooled?: boolean;
}
