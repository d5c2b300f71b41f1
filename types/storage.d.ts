// Sizes and offsets are bytes. Every key is always present; `null` means unknown or not applicable, never a guess.

/** Everything that one scan learnt about a machine. Safe to save as JSON; `parseSnapshots` reads it back. */
export interface Snapshot {
  formatVersion: 1;
  /** The computer's name. */
  host: string;
  /** When the scan began, as ISO 8601 in UTC. */
  takenAt: string;
  /** Disks, then optical drives, each by number (`null` last). */
  disks: Disk[];
  /** Every volume and drive letter, with or without a disk, by first mount point. */
  volumes: Volume[];
  /** Failures that belong to no listed disk or volume. */
  problems: Problem[];
  /** The command's filters, if any left something out. */
  filter?: string[];
}

/** The bus that the driver claims. Intel RST shows SATA and NVMe disks as `raid`. */
export type Bus =
  | 'scsi'
  | 'atapi'
  | 'ata'
  | '1394'
  | 'ssa'
  | 'fibre-channel'
  | 'usb'
  | 'raid'
  | 'iscsi'
  | 'sas'
  | 'sata'
  | 'sd'
  | 'mmc'
  | 'virtual'
  | 'file-backed'
  | 'storage-spaces'
  | 'nvme'
  | 'scm'
  | 'ufs'
  | 'nvme-of'
  | 'unknown';

/** What the running system keeps on a disk. */
export type SystemRole = 'windows' | 'boot-loader' | 'page-file';

/** A disk, a slot of a card reader, or an optical drive. */
export interface Disk {
  kind: 'disk' | 'optical';
  /** As in Disk Management; reused after unplugging. `null` only when the device would not say. */
  number: number | null;
  /** The path to open: `\\.\PhysicalDrive1`, `\\.\CdRom0`. */
  path: string | null;
  /** Another path to open. It names the device, where `path` names a number that is reused. */
  interfacePath: string | null;
  /** The Plug and Play id: the same while the device stays on its port. */
  instanceId: string;
  /** As Device Manager shows it. */
  name: string;
  vendor: string | null;
  model: string | null;
  firmware: string | null;
  /** The serial number as on the sticker. Cheap devices share theirs: it is no key. */
  serial: string | null;
  /** The device descriptor's serial bytes as Latin-1, untrimmed, for joining with WMI. */
  rawSerial: string | null;
  bus: Bus;
  size: number | null;
  logicalSectorSize: number | null;
  physicalSectorSize: number | null;
  /** `false` for an empty card slot or tray, which is no problem. */
  hasMedia: boolean | null;
  /** Whether the device says that its medium can be taken out. Most USB sticks say so. */
  hasRemovableMedia: boolean | null;
  /** Removable media or a hot-plug device; never a virtual or SAN disk. */
  isRemovable: boolean | null;
  /** By Windows' read-only attribute or by the lock switch. */
  isReadOnly: boolean | null;
  isOffline: boolean | null;
  /** Windows' hidden attribute, as on Windows Sandbox's disk. */
  isHidden: boolean | null;
  /** Whether the device reports no seek penalty. */
  isSsd: boolean | null;
  /** The disk has a system role, or that could not be ruled out: `!isSystem` is safe to act on. */
  isSystem: boolean;
  /** The roles that the disk is known to have. */
  systemRoles: SystemRole[];
  /** For people: why a disk with no known role is `isSystem`. */
  systemReason: string | null;
  usb: UsbInfo | null;
  /** Set for MPIO, Fibre Channel, iSCSI and NVMe-oF. */
  san: SanInfo | null;
  virtual: VirtualInfo | null;
  /** For a member of a Storage Spaces pool, listed with `pooled: true`: the `instanceId` of each Space on it. */
  memberOf: string[] | null;
  /** With `details: true`: the nearest location path, the disk's own or an ancestor's. */
  location: string | null;
  /** With `details: true`: the world-wide name in lower-case hex. */
  wwn: string | null;
  /** With `details: true`: whether the disk takes TRIM or UNMAP. */
  canTrim: boolean | null;
  /** With `details: true`: whether a failover cluster manages the disk. */
  isClustered: boolean | null;
  /** Read only with `health: true`; `null` also where the device does not report it. */
  health: Health | null;
  /** `tableless` media have no partition table, but may hold a file system. */
  partitionStyle: 'gpt' | 'mbr' | 'tableless' | 'uninitialized' | null;
  /** The GPT disk GUID, or the MBR signature as 8 hex digits. Clones share it. */
  tableId: string | null;
  /** By offset, hidden ones too. No empty MBR slots and no extended containers. */
  partitions: Partition[];
  /** All volumes on this disk, also those in no partition: an empty slot's letter, a disc, a tableless stick. */
  volumes: Volume[];
  /** Gaps of over 1 MiB in the range that partitions may use. */
  unallocated: ByteRange[];
  /** The failed calls behind this disk's `null`s. */
  problems: Problem[];
}

export interface UsbInfo {
  /** 4 hex digits, lower case. */
  vendorId: string;
  /** 4 hex digits, lower case. */
  productId: string;
  /** The USB serial number, if the device has a real one. */
  serial: string | null;
  /** The port's location path: `PCIROOT(0)#PCI(1400)#USBROOT(0)#USB(2)`. */
  port: string | null;
  /** USB Attached SCSI rather than bulk-only transport. */
  isUas: boolean;
  /** With `details: true`: the link's speed in Mbit/s, as negotiated: 12, 480, 5000, 10000 and so on. */
  speed: number | null;
}

export interface SanInfo {
  isMultipath: boolean;
  /** The LUN's world-wide name in lower-case hex: the same on every host that sees it. */
  wwn: string | null;
}

export interface VirtualInfo {
  /** `file`: a VHD, VHDX or ISO mounted here. `guest`: a disk that a hypervisor or cloud gives this machine. */
  kind: 'file' | 'guest' | 'storage-spaces' | 'other';
  /** The mounted file, where Windows tells it. */
  file: string | null;
}

export interface Health {
  /** `failing` is the disk's own verdict. `warning`: it has lost data, failed a self-test or is wearing out. */
  status: 'ok' | 'warning' | 'failing';
  /** Why the status is not `ok`, a sentence each, the gravest first. `null` only in an older snapshot. */
  reasons: string[] | null;
  /** In °C. */
  temperature: number | null;
  /** Of the rated endurance; may pass 100. NVMe, and SATA SSDs of a known family. */
  percentUsed: number | null;
  powerOnHours: number | null;
  powerCycles: number | null;
  /** NVMe: the spare blocks that are left, in percent. */
  spare: number | null;
  /** NVMe: power losses without warning. */
  unsafeShutdowns: number | null;
  /** NVMe: data that could not be recovered. More than none is a `warning`. */
  mediaErrors: number | null;
  /** NVMe: in the disk's life, in steps of 512,000. */
  bytesRead: number | null;
  /** In the disk's life. NVMe, and SATA SSDs of a known family. */
  bytesWritten: number | null;
  /** SATA: sectors replaced by spares. More than none is a `warning`, but an SSD may retire a few blocks. */
  reallocatedSectors: number | null;
  /** SATA: sectors that cannot be read and await replacement. More than none is a `warning`. */
  pendingSectors: number | null;
  /** SATA: reads that error correction could not save. More than none is a `warning`. */
  uncorrectableErrors: number | null;
}

/** A disk's totals since Windows began to count, each `null` where counting is off. Times are milliseconds. */
export interface DiskCounters extends Pick<Disk, 'number' | 'instanceId' | 'problems'> {
  /** When the disk answered, on a clock that never steps. Only the difference between two readings has a meaning. */
  time: number;
  bytesRead: number | null;
  bytesWritten: number | null;
  /** Windows keeps `reads` and `writes` in 32 bits, so they wrap. */
  reads: number | null;
  writes: number | null;
  /** Summed over all requests, so it can grow faster than the clock. */
  readTime: number | null;
  writeTime: number | null;
  idleTime: number | null;
  /** The requests under way at this moment. */
  queueDepth: number | null;
}

/** What a disk did between two readings. A rate is `null` where the readings cannot be compared. */
export interface DiskRates extends Pick<DiskCounters, 'number' | 'instanceId' | 'queueDepth' | 'problems'> {
  bytesReadPerSecond: number | null;
  bytesWrittenPerSecond: number | null;
  readsPerSecond: number | null;
  writesPerSecond: number | null;
  /** The milliseconds that a request took, on average. `null` also where there was none. */
  latency: number | null;
  /** The share of the time in which a request was under way, from 0 to 1. */
  busy: number | null;
}

export interface ByteRange {
  offset: number;
  size: number;
}

export interface Partition {
  number: number;
  offset: number;
  size: number;
  /** The GPT type GUID, or the MBR type byte as 2 hex digits. */
  type: string;
  kind: 'data' | 'efi' | 'reserved' | 'recovery' | 'dynamic' | 'storage-spaces' | 'linux' | 'apple' | 'other';
  /** A readable name for a common `type`. */
  typeName: string | null;
  /** The GPT partition GUID. */
  guid: string | null;
  /** The GPT partition name. */
  name: string | null;
  /** MBR's boot flag. */
  isActive: boolean;
  /** By GPT's hidden attribute, or a hidden MBR type. */
  isHidden: boolean;
  /** GPT's 64 attribute bits as 16 hex digits. */
  attributes: string | null;
  /** The volumes with an extent inside it: a dynamic partition holds several. */
  volumes: Volume[];
}

/** One piece of a volume on a disk. */
export interface Extent extends ByteRange {
  /** The `number` of a disk of kind `disk`. */
  disk: number;
}

/** A volume or drive letter. */
export interface Volume {
  /** `\\?\Volume{…}\`, or the drive's root where Windows gives it no GUID. */
  path: string;
  /** The NT name: `\Device\HarddiskVolume3`. */
  device: string | null;
  kind: 'fixed' | 'removable' | 'optical' | 'network' | 'subst' | 'ram' | 'unknown';
  /** Drive roots first, then folders; each ends in a backslash. */
  mountPoints: string[];
  /** The folder behind a subst drive, or the share behind a network drive. */
  target: string | null;
  /** `unrecognized`: blank, or another system's data. `locked`: by BitLocker. */
  state: 'ready' | 'no-media' | 'unrecognized' | 'locked' | 'unknown';
  label: string | null;
  fileSystem: string | null;
  /** As `1A2B-3C4D`. */
  serial: string | null;
  /** As this user may use it, so a quota lowers it. */
  size: number | null;
  /** Never exceeds `size`. */
  free: number | null;
  clusterSize: number | null;
  isReadOnly: boolean | null;
  /** Taken offline, as by diskpart or a cluster. Its `state` is then `unknown`, which is no problem. */
  isOffline: boolean | null;
  /** What the file system supports. */
  features: VolumeFeatures | null;
  /** With `details: true`: as Explorer shows it. Microsoft does not document the value, and it can lag. */
  bitLocker: 'off' | 'on' | 'encrypting' | 'decrypting' | 'suspended' | 'locked' | 'awaiting-activation' | null;
  /** With `details: true`. */
  isDevDrive: boolean | null;
  /** With `details: true`: a Cluster Shared Volume. */
  isClusterShared: boolean | null;
  /** By disk, then offset; several when the volume is spanned, striped or mirrored. */
  extents: Extent[];
  /** The failed calls behind this volume's `null`s. */
  problems: Problem[];
}

export interface VolumeFeatures {
  acls: boolean;
  hardLinks: boolean;
  sparseFiles: boolean;
  reparsePoints: boolean;
  namedStreams: boolean;
  /** Of single files. */
  compression: boolean;
  /** Of single files, by EFS. For the whole volume see `bitLocker`. */
  encryption: boolean;
  blockCloning: boolean;
  changeJournal: boolean;
}

/** A Windows call that failed, hung or answered nonsense. */
export interface Problem {
  code: 'timeout' | 'access-denied' | 'gone' | 'bad-reply' | 'failed';
  /** The Win32 function or IOCTL. */
  call: string;
  /** The Win32 error code, if there was one. */
  win32: number | null;
  message: string;
}

/** Where a path lies. */
export interface Location {
  volume: Volume;
  /** Every disk under the volume: none for a share, a RAM disk or a cloud drive. */
  disks: Disk[];
}
