export interface Mountpoint {
  /** A drive's root or a folder, ending in a backslash. */
  path: string;
  label: string | null;
}

/** drivelist's 21 fields, with the meaning that they have on Windows. */
export interface Drive {
  /** `SCSI`, `USBSTOR`, `IDE`, `SD` and so on. */
  enumerator: string;
  /** The adapter's bus in drivelist's spelling; `''` after an error. */
  busType: string;
  busVersion: string;
  /** `\\.\PhysicalDrive1`; `''` if the device gave no number. */
  device: string;
  devicePath: string | null;
  raw: string;
  description: string;
  partitionTableType: 'mbr' | 'gpt' | null;
  /** The first step that failed or hung. The fields of later steps keep their defaults. */
  error: string | null;
  size: number;
  blockSize: number;
  logicalBlockSize: number;
  mountpoints: Mountpoint[];
  isReadOnly: boolean;
  /** Every internal disk, as in drivelist, and any other that the system may use. */
  isSystem: boolean;
  isVirtual: boolean;
  isRemovable: boolean;
  isCard: boolean;
  isSCSI: boolean;
  isUSB: boolean;
  isUAS: boolean;
}

/**
 * What `list()` gives: it fits both {@link Drive} and drivelist's own `Drive`. The latter declares these four fields as
 * always `null`, which on Windows they are not, and only `any` fits both. Annotate it as a `Drive` for their real types.
 */
export interface ListedDrive extends Drive {
  /* eslint-disable @typescript-eslint/no-explicit-any */
  busVersion: any;
  error: any;
  isCard: any;
  isUAS: any;
  /* eslint-enable @typescript-eslint/no-explicit-any */
}
