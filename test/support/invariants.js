'use strict';
// What is true of every snapshot, whatever the machine.

const GUID = '[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}';
const MIB = 2 ** 20;

const isText = (value) => typeof value === 'string' && value !== '';
const isFlag = (value) => typeof value === 'boolean';
const isCount = (value) => Number.isSafeInteger(value) && value >= 0;
const isPositive = (value) => isCount(value) && value > 0;
// Past 2^53 a volume's figures are the nearest numbers.
const isAmount = (value) => Number.isInteger(value) && value >= 0;
const isTrimmed = (value) => isText(value) && value === value.trim();
const like = (pattern) => (value) => isText(value) && new RegExp(`^(${pattern})$`).test(value);
const maybe = (rule) => ({ maybe: rule });

const PROBLEM = {
  code: like('timeout|access-denied|gone|bad-reply|failed'),
  call: isText,
  win32: maybe(isCount),
  message: isText,
};
// prettier-ignore
const VOLUME = {
  path: like(String.raw`\\\\\?\\Volume\{${GUID}\}\\|[A-Z]:\\`), device: maybe(like(String.raw`\\.+`)),
  kind: like('fixed|removable|optical|network|subst|ram|unknown'), mountPoints: [like(String.raw`[A-Z]:\\(.+\\)?`)],
  target: maybe(isText), state: like('ready|no-media|unrecognized|locked|unknown'), label: maybe(isText),
  fileSystem: maybe(isText), serial: maybe(like('[0-9A-F]{4}-[0-9A-F]{4}')), size: maybe((size) => isAmount(size) && size > 0),
  free: maybe(isAmount), clusterSize: maybe(isPositive), isReadOnly: maybe(isFlag), isOffline: maybe(isFlag),
  features: maybe({
    acls: isFlag, hardLinks: isFlag, sparseFiles: isFlag, reparsePoints: isFlag, namedStreams: isFlag,
    compression: isFlag, encryption: isFlag, blockCloning: isFlag, changeJournal: isFlag,
  }),
  bitLocker: maybe(like('off|on|encrypting|decrypting|suspended|locked|awaiting-activation')),
  isDevDrive: maybe(isFlag), isClusterShared: maybe(isFlag),
  extents: [{ disk: isCount, offset: isCount, size: isPositive }], problems: [PROBLEM],
};
// prettier-ignore
const PARTITION = {
  number: isCount, offset: isCount, size: isPositive, type: like(`${GUID}|(?!00|05|0f)[0-9a-f]{2}`),
  kind: like('data|efi|reserved|recovery|dynamic|storage-spaces|linux|apple|other'), typeName: maybe(isText),
  guid: maybe(like(GUID)), name: maybe(isText), isActive: isFlag, isHidden: isFlag,
  attributes: maybe(like('[0-9a-f]{16}')), volumes: [VOLUME],
};
// prettier-ignore
const DISK = {
  kind: like('disk|optical'), number: maybe(isCount), path: maybe(isText), interfacePath: maybe(isText), instanceId: isText, name: isTrimmed,
  vendor: maybe(isTrimmed), model: maybe(isTrimmed), firmware: maybe(isTrimmed), serial: maybe(like('[!-~]([ -~]*[!-~])?')),
  rawSerial: maybe(isText), bus: like('[a-z0-9-]+'), size: maybe(isPositive), logicalSectorSize: maybe(isPositive),
  physicalSectorSize: maybe(isPositive), hasMedia: maybe(isFlag), hasRemovableMedia: maybe(isFlag),
  isRemovable: maybe(isFlag), isReadOnly: maybe(isFlag), isOffline: maybe(isFlag), isSsd: maybe(isFlag),
  isSystem: isFlag, systemRoles: [like('windows|boot-loader|page-file')], systemReason: maybe(isText),
  isHidden: maybe(isFlag), memberOf: maybe([isText]), location: maybe(isText), wwn: maybe(like('[0-9a-f]{16,32}')),
  canTrim: maybe(isFlag), isClustered: maybe(isFlag),
  usb: maybe({
    vendorId: like('[0-9a-f]{4}'), productId: like('[0-9a-f]{4}'), serial: maybe(isText), port: maybe(isText), isUas: isFlag,
    speed: maybe((speed) => speed > 0),
  }),
  san: maybe({ isMultipath: isFlag, wwn: maybe(like('[0-9a-f]{16,32}')) }),
  virtual: maybe({ kind: like('file|guest|storage-spaces|other'), file: maybe(isText) }),
  health: maybe({
    status: like('ok|warning|failing'), temperature: maybe(Number.isInteger), percentUsed: maybe(isCount),
    powerOnHours: maybe(isCount), powerCycles: maybe(isCount), spare: maybe(isCount), unsafeShutdowns: maybe(isCount),
    mediaErrors: maybe(isCount), bytesRead: maybe(isAmount), bytesWritten: maybe(isAmount),
    reallocatedSectors: maybe(isCount), pendingSectors: maybe(isCount), uncorrectableErrors: maybe(isCount),
    reasons: [isText],
  }),
  partitionStyle: maybe(like('gpt|mbr|tableless|uninitialized')), tableId: maybe(like(`${GUID}|[0-9a-f]{8}`)),
  partitions: [PARTITION], volumes: [VOLUME], unallocated: [{ offset: isCount, size: (size) => size > MIB }],
  problems: [PROBLEM],
};
const SNAPSHOT = {
  formatVersion: (version) => version === 1,
  host: isText,
  takenAt: (text) => new Date(text).toISOString() === text,
  disks: [DISK],
  volumes: [VOLUME],
  problems: [PROBLEM],
};

function misfits(value, rule, at) {
  const misfit = () => [`${at} is ${JSON.stringify(value)}`];
  if (typeof rule === 'function') return rule(value) ? [] : misfit();
  if (rule.maybe) return value === null ? [] : misfits(value, rule.maybe, at);
  if (typeof value !== 'object' || value === null || Array.isArray(rule) !== Array.isArray(value)) return misfit();
  if (Array.isArray(rule)) return value.flatMap((item, index) => misfits(item, rule[0], `${at}[${index}]`));
  return Object.keys({ ...rule, ...value }).flatMap((key) =>
    key in rule ? misfits(value[key], rule[key], `${at}.${key}`) : [`${at}.${key} is no field`],
  );
}

/** Whether the items rise by `keysOf`, a list of values of which the first that differs decides. */
function isSorted(items, keysOf) {
  return items.map(keysOf).every((keys, index, all) => {
    const at = index === 0 ? -1 : keys.findIndex((key, place) => key !== all[index - 1][place]);
    return at === -1 || keys[at] > all[index - 1][at];
  });
}

const isUnique = (values) => new Set(values).size === values.length;
const endOf = ({ offset, size }) => offset + size;
const overlap = (a, b) => a.offset < endOf(b) && b.offset < endOf(a);
const volumeOrder = ({ mountPoints: [first], path }) => [first === undefined, first?.toUpperCase(), path];
const extentsOn = (disk, volume) => volume.extents.filter((on) => disk.kind === 'disk' && on.disk === disk.number);

const DISK_RULES = {
  'its path follows from its number': ({ kind, number, path }) =>
    path === (number === null ? null : `\\\\.\\${kind === 'disk' ? 'PhysicalDrive' : 'CdRom'}${number}`),
  'an empty drive has no size or table': (disk) =>
    disk.hasMedia !== false || (disk.size === null && disk.partitionStyle === null),
  'only a table has an id or partitions': ({ partitionStyle, tableId, partitions }) =>
    ['gpt', 'mbr'].includes(partitionStyle) ? tableId !== null : tableId === null && partitions.length === 0,
  'partitions go by offset': (disk) => isSorted(disk.partitions, ({ offset }) => [offset]),
  'unallocated space is on the disk, in no partition': ({ unallocated, partitions, size }) =>
    unallocated.every((gap) => endOf(gap) <= (size ?? Infinity) && !partitions.some((used) => overlap(gap, used))),
  'a role makes it a system disk': (disk) => disk.isSystem || disk.systemRoles.length === 0,
  'a system disk with no role says why': (disk) =>
    (disk.systemReason !== null) === (disk.isSystem && disk.systemRoles.length === 0),
  'a virtual or SAN disk is not removable': (disk) => !(disk.virtual || disk.san) || disk.isRemovable === false,
  'only the file-backed bus has a file': (disk) => (disk.virtual?.kind === 'file') === (disk.bus === 'file-backed'),
  'volumes go by mount point': (disk) => isSorted(disk.volumes, volumeOrder),
  'it has every volume with an extent on it': (disk, { volumes }) =>
    volumes.every((volume) => extentsOn(disk, volume).length === 0 || disk.volumes.includes(volume)),
  "any other volume is a disc or an empty slot's": (disk) =>
    disk.volumes.every(
      (volume) =>
        extentsOn(disk, volume).length > 0 ||
        (disk.kind === 'optical' ? volume.device === `\\Device\\CdRom${disk.number}` : disk.hasMedia === false),
    ),
  "a partition's volumes lie inside it": (disk) =>
    disk.partitions.every((partition) =>
      partition.volumes.every((volume) =>
        extentsOn(disk, volume).some((on) => on.offset >= partition.offset && endOf(on) <= endOf(partition)),
      ),
    ),
};

const VOLUME_RULES = {
  'free never exceeds size': ({ free, size }) => free === null || (size !== null && free <= size),
  'only a ready volume has contents': ({ state, label, fileSystem, size }) =>
    state === 'ready' || [label, fileSystem, size].every((value) => value === null),
  'drive letters come first': (volume) => isSorted(volume.mountPoints, (path) => [path.length > 3]),
  'extents go by disk, then offset': (volume) => isSorted(volume.extents, ({ disk, offset }) => [disk, offset]),
  'a subst or network drive has no extents, and only they have a target': ({ kind, extents, target }) =>
    ['subst', 'network'].includes(kind) ? extents.length === 0 : target === null,
};

const MACHINE_RULES = {
  'disks go by kind, then number': ({ disks }) => isSorted(disks, ({ kind, number }) => [kind, number ?? Infinity]),
  'volumes go by mount point': ({ volumes }) => isSorted(volumes, volumeOrder),
  'no disk is listed twice': ({ disks }) => isUnique(disks.map(({ instanceId }) => instanceId.toUpperCase())),
  'no volume is listed twice': ({ volumes }) => isUnique(volumes.map(({ path }) => path)),
  'a mount point has one volume': ({ volumes }) => isUnique(volumes.flatMap(({ mountPoints }) => mountPoints)),
};

/** The ways in which a snapshot breaks its promises: none, if all is well. */
function violationsOf(snapshot) {
  const broken = (rules, subject, name) =>
    Object.keys(rules).flatMap((rule) => (rules[rule](subject, snapshot) ? [] : `${name}: ${rule}`));
  return [
    ...misfits(snapshot, SNAPSHOT, 'snapshot'),
    ...broken(MACHINE_RULES, snapshot, 'snapshot'),
    ...snapshot.disks.flatMap((disk) => broken(DISK_RULES, disk, disk.instanceId)),
    ...snapshot.volumes.flatMap((volume) => broken(VOLUME_RULES, volume, volume.path)),
  ];
}

module.exports = { violationsOf };
