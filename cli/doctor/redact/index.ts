// Which rule of cli/redact applies to each key of a machine file.
import type { Snapshot } from '../../../lib';
import type { TracedScan } from '../../../lib/scan';
import type { Identifier } from '../../../types/facts';
import { StandIns } from '../../redact/stand-ins';
import { redactReply } from './bytes';
import { drop, eachEntry, keep, redactBy, type Rule } from './rules';

const BINARY = 1;
/** The port driver joins the kind, the vendor, the product and the revision, each padded to its width. */
const HARDWARE_ID = /^(\w+\\(?:Disk|CdRom)?)?(.{0,8})(.{0,16})(.*)/is;

const faults = eachEntry((name, fault: { hex?: string }) => [
  name,
  fault.hex ? { ...fault, hex: redactReply(name, fault.hex) } : fault,
]);

/** In text, only a WWN counts for a scan. The rest may be a serial, or an iSCSI name with a host's in it. */
function identifier({ hexId }: StandIns): Rule {
  return (entry: Identifier) => {
    if (entry.codeSet === BINARY) return { ...entry, hex: hexId(entry.hex) };
    const text = Buffer.from(entry.hex, 'hex')
      .toString('latin1')
      .replace(
        /(naa\.|eui\.)|([\da-f]{16,})|[^\0 ]/gi,
        (_, prefix, digits) => prefix ?? (digits ? hexId(digits) : 'X'),
      );
    return { ...entry, hex: Buffer.from(text, 'latin1').toString('hex') };
  };
}

function diskRules(standIns: StandIns): Rule {
  const { guid, instanceId, location, name, partitionName, path, serial } = standIns;
  const hardwareId = (id: string): string => {
    const [, kind = '', ...fields] = HARDWARE_ID.exec(id) ?? [];
    return kind + fields.map(name).join('');
  };
  return {
    kind: keep,
    nodes: {
      instanceId,
      friendlyName: name,
      description: name,
      service: keep,
      hardwareIds: hardwareId,
      locationPaths: location,
      replies: drop,
    },
    descriptor: { vendor: name, product: name, revision: name, serial },
    adapterSerial: serial,
    identifiers: identifier(standIns),
    layout: { style: keep, id: guid, entries: { type: keep, guid, name: partitionName, attributes: keep } },
    backingFile: { hostVolume: path, relativePath: path },
    memberOf: instanceId,
    counters: keep,
    nvmeHealth: keep,
    smart: keep,
    faults,
    replies: drop,
  };
}

function volumeRules({ guid, hexId, label, name, path }: StandIns): Rule {
  return {
    guid,
    device: path,
    mountPoints: path,
    fileSystem: { name, label, serial: hexId, size: keep, free: keep },
    faults,
    replies: drop,
  };
}

/** For the fields of a disk, a partition or a volume that are compared. */
function conclusionRules({ guid, hexId, instanceId, label, name, path, serial }: StandIns): Record<string, Rule> {
  return {
    ...{ kind: keep, bus: keep, partitionStyle: keep, type: keep, bitLocker: keep, health: keep },
    ...{ name, model: name, fileSystem: name, serial, rawSerial: serial, label, wwn: hexId },
    ...{ tableId: guid, guid, mountPoints: path, memberOf: instanceId },
  };
}

function expectedRules(standIns: StandIns): Rule {
  const fields = conclusionRules(standIns);
  return {
    disks: { ...fields, partitions: { ...fields, volumes: fields } },
    volumes: eachEntry((key, volume) => [standIns.path(key), redactBy(fields, volume)]),
  };
}

function cmdletRules({ guid, hexId, label, name, path, serial }: StandIns): Rule {
  return {
    disks: {
      FriendlyName: name,
      SerialNumber: serial,
      AdapterSerialNumber: serial,
      // Where a disk has no WWN, this is its device id with the host's name after it.
      UniqueId: (id: string) => id.replace(/^(naa\.|eui\.)?(.*)/is, (_, prefix = '', rest) => prefix + hexId(rest)),
      Guid: guid,
      Signature: (number: number) => parseInt(hexId(number.toString(16).padStart(8, '0')), 16),
    },
    partitions: { GptType: keep, Guid: guid, AccessPaths: path },
    volumes: { Path: path, FileSystem: name, FileSystemLabel: label },
    physicalDisks: { DeviceId: (id: string) => (/^\d{1,5}$/.test(id) ? id : hexId(id)) },
    encryptableVolumes: { DeviceID: path },
  };
}

function machineRules(standIns: StandIns): Rule {
  const { path } = standIns;
  return {
    windowsDirectory: path,
    systemPartition: path,
    pageFiles: path,
    switches: keep,
    letters: eachEntry((letter, drive) => [letter, redactBy({ target: path, faults, replies: drop }, drive)]),
    faults,
    disks: diskRules(standIns),
    volumes: volumeRules(standIns),
    cmdlets: cmdletRules(standIns),
    expect: { layout: expectedRules(standIns), details: expectedRules(standIns) },
  };
}

/** Stand-ins are counted as they are first asked for, so this makes a replay list things in the scan's order. */
function countInOrder({ disks, volumes }: Snapshot, { instanceId, path }: StandIns): void {
  const folders = volumes.flatMap(({ mountPoints }) => mountPoints.flatMap((point) => point.split('\\').slice(1)));
  const rank = (folder: string): string => `${folder.toUpperCase()}\\`;
  folders.sort((a, b) => (rank(a) < rank(b) ? -1 : 1)).forEach(path);
  for (const name of volumes.map((volume) => volume.path).sort()) path(name);
  for (const disk of disks) instanceId(disk.instanceId);
}

/** Copies things without what identifies a machine or its owner. All its copies share their stand-ins. */
export interface Redactor {
  machine<Machine>(machine: Machine): Machine;
  /** For findings: a subject's `volume`, and the compared fields under `ours` and `windows`. */
  findings<Finding>(findings: Finding[]): Finding[];
}

export const NO_REDACTION: Redactor = { machine: (machine) => machine, findings: (findings) => findings };

/** `owners`: the names of the host and of its user. */
export function redactorFor(scan: TracedScan, owners: string[]): Redactor {
  const standIns = new StandIns([scan.snapshot], owners);
  countInOrder(scan.snapshot, standIns);
  const fields = conclusionRules(standIns);
  const subject = { disk: keep, volume: standIns.path };
  const finding = { subject, ours: fields, windows: fields, call: keep, message: keep };
  return {
    machine: (machine) => redactBy(machineRules(standIns), machine) as typeof machine,
    findings: (findings) => redactBy(finding, findings) as typeof findings,
  };
}
