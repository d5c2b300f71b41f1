// What the cmdlets say of the facts that `details`, `pooled` and `health` add. Each is compared only where both sides
// have it, as `null` claims nothing.
import type { Disk, Snapshot, Volume } from '../../../lib';
import type { DiskFacts, Identifier } from '../../../types/facts';
import type { Answers, Row } from '../cmdlets';
import { type Expected, type ExpectedDisk, expectedOf, type ExpectedVolume, samePath, volumeKey } from './expected';

/** The UniqueIdFormats EUI-64, FCPH name and SCSI name string. */
const WORLD_WIDE_FORMATS = [2, 3, 8];
const IS_SSD_BY_MEDIA_TYPE: Record<number, boolean> = { 3: false, 4: true };
const IN_A_POOL = 2;
const UNHEALTHY = 2;
/** By ProtectionStatus and ConversionStatus. The other pairs have no one value in the shell. */
const BITLOCKER: Record<string, Volume['bitLocker']> = {
  '0 0': 'off',
  '1 1': 'on',
  '0 2': 'encrypting',
  '0 3': 'decrypting',
};

/** The facts in `told` that both sides have. */
function shared<Item>(ours: Item, told: { [Key in keyof Item]?: Item[Key] | null }): Partial<Item> {
  const keys = Object.keys(told) as (keyof Item)[];
  const known = keys.filter((key) => told[key] != null && ours[key] !== null);
  return Object.fromEntries(known.map((key) => [key, told[key]])) as Partial<Item>;
}

const hexNameOf = (id: string): string | undefined =>
  /^(?:naa\.|eui\.)?([\da-f]{16,32})$/i.exec(id.replaceAll('\0', '').trim())?.[1]?.toLowerCase();

/** A disk may have several names, and Windows prefers another kind than win-disks does. So any of them is right. */
function wwnOf({ UniqueId, UniqueIdFormat }: Row<'disks'>, ours: Disk, identifiers: Identifier[]): string | undefined {
  const told = WORLD_WIDE_FORMATS.includes(UniqueIdFormat ?? 0) ? hexNameOf(UniqueId ?? '') : undefined;
  const names = identifiers.flatMap(({ hex }) => [hex, hexNameOf(Buffer.from(hex, 'hex').toString('latin1'))]);
  return told && ours.wwn && names.includes(told) ? ours.wwn : told;
}

function expectedDisk(disk: Disk, answers: Answers, facts: DiskFacts[]): ExpectedDisk {
  const { kind, number, health, memberOf } = disk;
  if (kind === 'optical' || number === null) return { kind, number };
  const row = answers.disks.find(({ Number }) => Number === number);
  const physical = answers.physicalDisks.find(({ DeviceId }) => DeviceId === String(number));
  const identifiers = facts.find((each) => !each.isOptical && each.number === number)?.identifiers ?? [];
  const isPooled = physical?.CannotPoolReason?.includes(IN_A_POOL);
  return {
    kind,
    number,
    ...shared(disk, {
      wwn: row && wwnOf(row, disk, identifiers),
      isClustered: row?.IsClustered,
      // A pool's owner may set a member's media type.
      isSsd: memberOf ? null : IS_SSD_BY_MEDIA_TYPE[physical?.MediaType ?? 0],
    }),
    ...(isPooled === false && { memberOf: null }),
    // Windows has signs of its own, so only its worst verdict is held against our best.
    ...(physical?.HealthStatus === UNHEALTHY && health?.status === 'ok' && { health: { status: 'failing' } }),
  };
}

function expectedVolume(volume: Volume, answers: Answers): ExpectedVolume {
  const isIt = (path: string | null): boolean => samePath(path, volume.path);
  const fileSystem = answers.volumes.find(({ Path }) => isIt(Path))?.FileSystem;
  const encryptable = answers.encryptableVolumes.find(({ DeviceID }) => isIt(DeviceID));
  return shared(volume, {
    isOffline: answers.partitions.find(({ AccessPaths }) => AccessPaths?.some(isIt))?.IsOffline,
    isClusterShared: fileSystem ? fileSystem.startsWith('CSVFS') : null,
    bitLocker: BITLOCKER[`${encryptable?.ProtectionStatus} ${encryptable?.ConversionStatus}`],
  });
}

/** The members of this machine's pools that the scan lacks. A cluster's pool also has other nodes' disks. */
function missingMembers({ disks, physicalDisks }: Answers, snapshot: Snapshot): ExpectedDisk[] {
  if (disks.some(({ IsClustered }) => IsClustered)) return [];
  return physicalDisks
    .filter(({ CannotPoolReason, DeviceId }) => CannotPoolReason?.includes(IN_A_POOL) && /^\d+$/.test(DeviceId ?? ''))
    .map(({ DeviceId }): ExpectedDisk => ({ kind: 'disk', number: Number(DeviceId) }))
    .filter((member) => !snapshot.disks.some(({ kind, number }) => kind === 'disk' && number === member.number));
}

export function expectedDetails(answers: Answers, snapshot: Snapshot, facts: DiskFacts[]): Expected {
  return expectedOf(
    [...snapshot.disks.map((disk) => expectedDisk(disk, answers, facts)), ...missingMembers(answers, snapshot)],
    snapshot.volumes.map((volume) => [volumeKey(volume), expectedVolume(volume, answers)]),
  );
}
