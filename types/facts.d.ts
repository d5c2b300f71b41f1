// What the addon hands over: Windows' answers as given. A fact is absent when it was not asked, failed or is pending.
import type { ByteRange, DiskCounters, Extent } from './storage';

export interface Failure {
  /** The fact that the call should have given. */
  fact: string;
  call: string;
  win32: number | null;
  /** Why the reply of a call that succeeded cannot be true. */
  badReply: string | null;
  /** The configuration manager's own result, where `win32` only says "general failure". */
  configResult?: number | null;
}

/** What one probe has learnt so far. */
export interface Probed {
  failures: Failure[];
  /** `silent`: running, but no longer waited for. `stuck`: ended at a call that did not answer in time. */
  state: 'queued' | 'running' | 'silent' | 'paused' | 'stuck' | 'done';
  /** The latest call of a probe that has neither paused nor finished. */
  pending?: { fact: string; call: string };
  /** With `trace`: the calls that have returned, with the replies of their IOCTLs in hex, or `null` past 64 KiB. */
  trace?: { fact: string; call: string; microseconds: number; replies: (string | null)[] }[];
}

/** Without `wholeChains`, a PCI node and the disk's own have no `service`, and only a USB device has the last two. */
export interface DeviceNode {
  instanceId: string;
  service: string | null;
  capabilities: number | null;
  locationPaths: string[] | null;
}

export interface NodeProperties {
  friendlyName: string | null;
  /** Only where there is no friendly name. */
  description: string | null;
  /** These two only with `hardwareIds`. */
  enumerator: string | null;
  hardwareIds: string[] | null;
  removalPolicy: number | null;
}

export interface Descriptor {
  busType: number;
  removableMedia: boolean;
  vendor: string | null;
  product: string | null;
  revision: string | null;
  serial: string | null;
}

export interface LayoutEntry extends ByteRange {
  number: number;
  type: string;
  isActive: boolean;
  gpt: { guid: string; name: string; attributes: string } | null;
}

export interface Layout {
  style: 'gpt' | 'mbr' | 'raw';
  id: string;
  usable: ByteRange | null;
  /** Unused slots count here, but are not among the entries. */
  slotCount: number;
  entries: LayoutEntry[];
}

/** An entry of VPD page 0x83. */
export interface Identifier {
  codeSet: number;
  type: number;
  association: number;
  hex: string;
}

export interface BackingFile {
  /** Lowest for the file that is mounted, higher for its parents. */
  level: number;
  hostVolume: string | null;
  relativePath: string | null;
}

export interface NvmeHealth {
  criticalWarning: number;
  kelvin: number;
  spare: number;
  spareThreshold: number;
  percentUsed: number;
  /** Each counter has 128 bits, and is `null` past 2^53. */
  powerOnHours: number | null;
  powerCycles: number | null;
  /** Of 512,000 bytes. */
  unitsRead: number | null;
  unitsWritten: number | null;
  unsafeShutdowns: number | null;
  mediaErrors: number | null;
}

export interface SmartAttribute {
  id: number;
  /** Normalised by the drive. */
  value: number;
  /** The six bytes in hex, as stored. */
  raw: string;
}

/** What a USB device's hub says of its port. */
export interface UsbLink {
  /** 0 low, 1 full, 2 high or more. */
  speed: number;
  /** USB_NODE_CONNECTION_INFORMATION_EX_V2_FLAGS; 0 from a hub without that query. */
  flags: number;
  /** At SuperSpeedPlus, if the hub tells; else 0. */
  plusMegabits: number;
}

/** Times are in units of 100 ns. */
export type Counters = Omit<DiskCounters, 'number' | 'instanceId' | 'time' | 'problems'>;

export interface DiskFacts extends Probed {
  type: 'disk';
  /** The device interface path. */
  path: string;
  isOptical: boolean;
  /** Listed under GUID_DEVINTERFACE_HIDDEN_DISK. Only such a disk has `removalRelations`. */
  isHiddenInterface: boolean;
  removalRelations?: string[];
  /** `''` if it could not be read. */
  instanceId: string;
  properties?: NodeProperties;
  /** The disk's own node, then its ancestors. */
  nodes?: DeviceNode[];
  number?: number;
  /** Only with `diskExtents`. */
  extents?: Extent[];
  descriptor?: Descriptor;
  /** The disk's own answer, or else that of the first of its BackingFileFacts that has one. */
  backingFiles?: BackingFile[];
  attributes?: { isOffline: boolean; isReadOnly: boolean; isHidden: boolean };
  adapter?: { busType: number; major: number; minor: number };
  identifiers?: Identifier[];
  adapterSerial?: string;
  seekPenalty?: boolean;
  alignment?: { logical: number; physical: number };
  geometry?: { size: number; sectorSize: number };
  layout?: Layout;
  /** Asked only of a disk that may spin. If so, only `health` gets `seekPenalty`, `alignment` and `writable` asked. */
  isAsleep?: boolean;
  writable?: true;
  nvmeHealth?: NvmeHealth | null;
  predictsFailure?: boolean;
  smart?: SmartAttribute[];
  /** Byte 363 of the SMART sector: how the last self-test ended. */
  selfTestStatus?: number;
  temperature?: number | null;
  counters?: Counters;
  hasDetails?: true;
  trim?: boolean;
  clusterFlags?: number;
  usbLink?: UsbLink | null;
}

/** One volume's word on the files behind the disk with the `path` fact `disk`. */
export interface BackingFileFacts extends Probed {
  type: 'backingFiles';
  disk: string;
  backingFiles?: BackingFile[];
}

/** A volume GUID path, a drive's root or a share's root, and the NT name that it stands for. */
export interface VolumeName {
  path: string;
  target: string | null;
}

export interface FileSystemFacts {
  name: string | null;
  label: string | null;
  serial: number;
  /** As from GetVolumeInformationW. */
  flags: number;
}

export interface Space {
  size: number;
  free: number;
}

export interface VolumeFacts extends Probed, VolumeName {
  type: 'volume';
  /** The name leads to a network redirector. */
  isRemote: boolean;
  driveType?: number;
  extents?: Extent[];
  fileSystem?: FileSystemFacts;
  space?: Space;
  clusterSize?: number;
  /** This process has locked its disk, so its file system was not asked. */
  isHeld?: true;
  /** Asked only when the file system is not ready. The query fails for a volume that is online. */
  isOffline?: true;
  hasDetails?: true;
  isClusterShared?: boolean;
  isDevDrive?: boolean;
  bitLocker?: number | null;
}

export interface MountsFacts extends Probed {
  type: 'mounts';
  path: string;
  mountPoints?: string[];
}

export interface SystemFacts extends Probed {
  type: 'system';
  loaderDevice?: string;
  windowsDirectory?: string;
  /** By NT name. */
  pageFiles?: string[];
  knownFolders?: string[];
  isElevated?: boolean;
}

/** The boot loader's volume, when it has neither GUID nor letter. */
export interface LoaderVolumeFacts extends Probed {
  type: 'loaderVolume';
  extents?: Extent[];
}

export interface ListFacts extends Probed {
  type: 'diskList' | 'volumeList';
  letters?: VolumeName[];
}

export type ScanRecord =
  ListFacts | DiskFacts | BackingFileFacts | VolumeFacts | MountsFacts | SystemFacts | LoaderVolumeFacts;

/** The records of a scan whose lists are complete. */
export interface Facts {
  /** In the order in which Windows lists them. */
  disks: DiskFacts[];
  volumes: VolumeFacts[];
  mounts: MountsFacts[];
  letters: VolumeName[];
  system: SystemFacts | null;
  loaderVolume: LoaderVolumeFacts | null;
}

/** A disk's record from `readCounters`. */
export interface CountedDiskFacts extends DiskFacts {
  /** From the start of the request. */
  microsecondsToAnswer?: number;
}
