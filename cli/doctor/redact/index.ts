import type { TracedScan } from '../../../lib/scan';
import type { Identifier } from '../../../types/facts';
import type { Row } from '../cmdlets';
import { redactReply } from './bytes';
import { drop, eachEntry, keep, redactBy, type Rule } from './rules';
import { StandIns } from './stand-ins';

const STORAGE_SPACES_BUS = 16;
const BINARY = 1;
const WINDOWS_SPACE_NAME = /^(?:Microsoft )?Storage Space(?: Device)? *$/i;
const WINDOWS_PARTITION_NAME =
  /^(?:Basic data|EFI system|Microsoft (?:reserved|recovery)|LDM (?:meta)?data) partition$/i;

const faults = eachEntry((name, fault: { hex?: string }) => [
  name,
  fault.hex ? { ...fault, hex: redactReply(name, fault.hex) } : fault,
]);

const tableId = ({ guids, hexId }: StandIns): Rule => {
  return (id: string) => (id.includes('-') ? guids(id) : hexId(id));
};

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

/** `name` is the rule for what the disk is called. */
function diskRules(standIns: StandIns, name: Rule): Rule {
  const { guids, instanceId, label, path, serial, text } = standIns;
  return {
    kind: keep,
    nodes: {
      instanceId,
      friendlyName: name,
      description: text,
      service: text,
      hardwareIds: name,
      locationPaths: text,
      replies: drop,
    },
    descriptor: { vendor: text, product: name, revision: text, serial },
    adapterSerial: serial,
    identifiers: identifier(standIns),
    layout: {
      style: keep,
      id: tableId(standIns),
      entries: {
        type: keep,
        guid: guids,
        name: (given: string) => (WINDOWS_PARTITION_NAME.test(given) ? given : label(given)),
        attributes: keep,
      },
    },
    backingFile: { hostVolume: path, relativePath: path },
    memberOf: instanceId,
    counters: keep,
    nvmeHealth: keep,
    smart: keep,
    faults,
    replies: drop,
  };
}

function volumeRules({ guids, hexId, label, path, text }: StandIns): Rule {
  return {
    guid: guids,
    device: path,
    mountPoints: path,
    fileSystem: { name: text, label, serial: hexId, size: keep, free: keep },
    faults,
    replies: drop,
  };
}

/** For the fields of a disk, a partition or a volume that are compared. */
function conclusionRules(standIns: StandIns): Record<string, Rule> {
  const { guids, hexId, instanceId, label, model, path, serial, text } = standIns;
  return {
    ...{ kind: keep, bus: keep, partitionStyle: keep, type: keep, bitLocker: keep, health: keep },
    ...{ name: model, model, fileSystem: text, serial, rawSerial: serial, label, wwn: hexId },
    ...{ tableId: tableId(standIns), guid: guids, mountPoints: path, memberOf: instanceId },
  };
}

function expectedRules(standIns: StandIns): Rule {
  const fields = conclusionRules(standIns);
  return {
    disks: { ...fields, partitions: { ...fields, volumes: fields } },
    volumes: eachEntry((key, volume) => [standIns.path(key), redactBy(fields, volume)]),
  };
}

function cmdletRules(standIns: StandIns): Rule {
  const { guids, hexId, label, model, path, serial, text } = standIns;
  const disk = {
    SerialNumber: serial,
    AdapterSerialNumber: serial,
    // Where a disk has no WWN, this is its device id with the host's name after it.
    UniqueId: (id: string) => id.replace(/^(naa\.|eui\.)?(.*)/is, (_, prefix = '', rest) => prefix + hexId(rest)),
    Guid: guids,
    Signature: (number: number) => parseInt(hexId(number.toString(16).padStart(8, '0')), 16),
  };
  return {
    disks: (row: Row<'disks'>) =>
      redactBy({ ...disk, FriendlyName: row.BusType === STORAGE_SPACES_BUS ? label : model }, row),
    partitions: { GptType: keep, Guid: guids, AccessPaths: path },
    volumes: { Path: path, FileSystem: text, FileSystemLabel: label },
    physicalDisks: { DeviceId: (id: string) => (/^\d{1,5}$/.test(id) ? id : hexId(id)) },
    encryptableVolumes: { DeviceID: path },
  };
}

function machineRules(standIns: StandIns): Rule {
  const { label, model, path } = standIns;
  const disk = diskRules(standIns, model);
  // A Storage Space is named by its owner.
  const space = diskRules(standIns, (name: string) => (WINDOWS_SPACE_NAME.test(name) ? name : label(name)));
  return {
    windowsDirectory: path,
    systemPartition: path,
    pageFiles: path,
    letters: eachEntry((letter, drive) => [letter, redactBy({ target: path, faults, replies: drop }, drive)]),
    faults,
    disks: (item: { descriptor?: { busType: number } }) =>
      redactBy(item.descriptor?.busType === STORAGE_SPACES_BUS ? space : disk, item),
    volumes: volumeRules(standIns),
    cmdlets: cmdletRules(standIns),
    expect: { layout: expectedRules(standIns), details: expectedRules(standIns) },
  };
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
  const standIns = new StandIns(scan, owners);
  const fields = conclusionRules(standIns);
  const subject = { disk: keep, volume: standIns.path };
  const finding = { subject, ours: fields, windows: fields, call: keep, message: keep };
  return {
    machine: (machine) => redactBy(machineRules(standIns), machine) as typeof machine,
    findings: (findings) => redactBy(finding, findings) as typeof findings,
  };
}
