// What the addon hands over: Windows' answers as given. A fact is absent when it was not asked, failed or is pending.
import type { ByteRange, Extent } from './storage';

export interface Failure {
  /** The fact that the call should have given. */
  fact: string;
  call: string;
  win32: number | null;
  /** Why the reply of a call that succeeded cannot be true. */
  badReply: string | null;
}

/** What one probe has learnt so far. */
export interface Probed {
  failures: Failure[];
  /** `silent`: running, but no longer waited for. `stuck`: ended at a call that did not answer in time. */
  state: 'queued' | 'running' | 'silent' | 'paused' | 'stuck' | 'done';
  /** The latest call of a probe that has neither paused nor finished. */
  pending?: { fact: string; call: string };
}

export interface DeviceNode {
  instanceId: string;
  service: string | null;
  capabilities: number | null;
  /** Read for USB devices only. */
  locationPaths: string[] | null;
}

export interface NodeProperties {
  friendlyName: string | null;
  description: string | null;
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

export interface DiskFacts extends Probed {
  type: 'disk';
  /** The device interface path. */
  path: string;
  isOptical: boolean;
  /** `''` if it could not be read. */
  instanceId: string;
  properties?: NodeProperties;
  /** The disk's own node, then its ancestors. */
  nodes?: DeviceNode[];
  number?: number;
  /** Only with `diskExtents`. */
  extents?: Extent[];
  descriptor?: Descriptor;
  backingFiles?: BackingFile[];
  attributes?: { isOffline: boolean; isReadOnly: boolean };
  adapter?: { busType: number; major: number; minor: number };
  identifiers?: Identifier[];
  adapterSerial?: string;
  seekPenalty?: boolean;
  alignment?: { logical: number; physical: number };
  geometry?: { size: number; sectorSize: number };
  layout?: Layout;
  writable?: true;
  nvmeHealth?: NvmeHealth | null;
  predictsFailure?: boolean;
  smart?: SmartAttribute[];
  temperature?: number | null;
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
  isReadOnly: boolean;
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
  pageFiles?: string[];
  knownFolders?: string[];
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

export type ScanRecord = ListFacts | DiskFacts | VolumeFacts | MountsFacts | SystemFacts | LoaderVolumeFacts;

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

export interface Link {
  target: string;
  isRelative: boolean;
}

export interface LinkRecord extends Probed {
  link?: Link | null;
}

export type ListenRecord = Probed & ({ type: 'listen'; path: string } | { type: 'release' });

export type CheckRecord =
  | MountsFacts
  | (Probed & { type: 'letters'; letters?: VolumeName[]; lateAnswers: number })
  | (Probed & { type: 'lists'; devices?: string[] })
  | (Probed & { type: 'medium'; path: string; mediaChanges?: number | null })
  | (Probed & { type: 'label'; path: string; fileSystem?: FileSystemFacts })
  | (Probed & { type: 'space'; path: string; space?: Space });

export interface ActionRecord extends Probed {
  veto?: { type: number; name: string };
  /** The volume that could not be locked. */
  volumeInUse?: string;
  /** Device Manager's problem code after enabling; 0 for none. */
  deviceProblem?: number;
}
