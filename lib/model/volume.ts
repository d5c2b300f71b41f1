import type { Failure, MountsFacts, VolumeFacts } from '../../types/facts';
import type { Extent, Problem, Volume, VolumeFeatures } from '../../types/storage';
import { type Surroundings, holds, trueExtents } from './extents';
import { isDriveRoot, isPartitionDevice, isPathTarget, pathOfTarget, sameName, shareOfDevice } from './names';
import { failedWith, isOneOf, problemsOf } from './problems';
import { DOES_NOT_SAY, LOCKED, NO_MEDIA, UNRECOGNIZED, UNSUPPORTED, WIN32 } from './win32-errors';

/** By GetDriveType's result. */
const KINDS: Record<number, Volume['kind']> = { 2: 'removable', 3: 'fixed', 4: 'network', 5: 'optical', 6: 'ram' };
/** How a subst drive on a folder may refuse questions about its volume. */
const NOT_A_ROOT = [WIN32.DIR_NOT_ROOT];

const FILE_READ_ONLY_VOLUME = 0x8_0000;
const FILE_SYSTEM_FACTS = ['fileSystem', 'space', 'clusterSize'];
const DETAIL_FACTS = ['isClusterShared', 'openRoot', 'isDevDrive', 'bitLocker'];
/** Server Core has no shell, and not every volume is an item in it. Its other refusals are HRESULTs. */
const NO_SHELL_ITEM = [WIN32.MOD_NOT_FOUND, WIN32.PROC_NOT_FOUND, WIN32.FILE_NOT_FOUND, WIN32.PATH_NOT_FOUND];
const FIRST_HRESULT = 0x8000_0000;
/** By the shell's System.Volume.BitLockerProtection. */
// prettier-ignore
const BITLOCKER_STATES: Record<number, Volume['bitLocker']> = {
  1: 'on', 2: 'off', 3: 'encrypting', 4: 'decrypting', 5: 'suspended', 6: 'locked', 8: 'awaiting-activation',
};

function featuresOf(flags: number): VolumeFeatures {
  const has = (flag: number): boolean => (flags & flag) !== 0;
  return {
    acls: has(0x8),
    hardLinks: has(0x40_0000),
    sparseFiles: has(0x40),
    reparsePoints: has(0x80),
    namedStreams: has(0x4_0000),
    compression: has(0x10),
    encryption: has(0x2_0000),
    blockCloning: has(0x800_0000),
    changeJournal: has(0x200_0000),
  };
}

function kindOf({ path, target, isRemote, driveType }: VolumeFacts): Volume['kind'] {
  if (isPathTarget(target) && isDriveRoot(path)) return 'subst';
  return isRemote ? 'network' : (KINDS[driveType ?? 0] ?? 'unknown');
}

function stateOf(facts: VolumeFacts): Volume['state'] {
  const says = (codes: readonly number[]): boolean =>
    failedWith(facts, 'fileSystem', codes) || failedWith(facts, 'space', codes);
  if (facts.isOffline) return 'unknown';
  if (says(NO_MEDIA)) return 'no-media';
  if (says(LOCKED)) return 'locked';
  if (says(UNRECOGNIZED) || sameName(facts.fileSystem?.name, 'RAW')) return 'unrecognized';
  return facts.fileSystem || facts.space ? 'ready' : 'unknown';
}

/** Whether it is an EFI or recovery volume. Where the partitions are unknown, any of Windows' own with no mount point. */
function isKeptFromUsers(
  { target }: VolumeFacts,
  mountPoints: string[],
  extents: Extent[],
  surroundings: Surroundings,
): boolean {
  const partitions = extents.flatMap((extent) =>
    (surroundings.disksNumbered(extent.disk) ?? []).flatMap((disk) =>
      disk.partitions.filter((other) => holds(other, extent)),
    ),
  );
  if (partitions.length === 0) return mountPoints.length === 0 && isPartitionDevice(target);
  return partitions.some(({ kind }) => kind === 'efi' || kind === 'recovery');
}

function isOrdinary(failure: Failure, isEmptyOrOffline: boolean, isClosed: () => boolean): boolean {
  const { fact } = failure;
  if (fact === 'target') return false;
  // Failing is how this query says no.
  if (fact === 'isOffline') return true;
  if (fact === 'bitLocker' && (isOneOf(failure, NO_SHELL_ITEM) || (failure.win32 ?? 0) >= FIRST_HRESULT)) return true;
  if (DETAIL_FACTS.includes(fact) && isOneOf(failure, [...DOES_NOT_SAY, WIN32.ACCESS_DENIED])) return true;
  if (isOneOf(failure, NO_MEDIA)) return isEmptyOrOffline;
  if (failure.win32 === WIN32.ACCESS_DENIED) return FILE_SYSTEM_FACTS.includes(fact) && isClosed();
  return [UNSUPPORTED, UNRECOGNIZED, LOCKED, NOT_A_ROOT].some((codes) => isOneOf(failure, codes));
}

/** Its query succeeds only for a shared volume. */
function isClusterShared(facts: VolumeFacts): boolean | null {
  if (facts.hasDetails && sameName(facts.fileSystem?.name, 'CSVFS')) return true;
  return (
    facts.isClusterShared ?? (failedWith(facts, 'isClusterShared', [...UNSUPPORTED, WIN32.GEN_FAILURE]) ? false : null)
  );
}

/** One fault fails several calls of a volume alike. The first of them stands for all. */
function onePerCause(problems: Problem[]): Problem[] {
  return problems.filter(
    (problem, index) =>
      problem.code === 'bad-reply' ||
      index === problems.findIndex((other) => other.code === problem.code && other.win32 === problem.win32),
  );
}

function serialText(serial: number | undefined): string | null {
  if (!serial) return null;
  const hex = serial.toString(16).toUpperCase().padStart(8, '0');
  return `${hex.slice(0, 4)}-${hex.slice(4)}`;
}

function targetOf({ target }: VolumeFacts, kind: Volume['kind']): string | null {
  if (isPathTarget(target)) return pathOfTarget(target);
  return kind === 'network' && target !== null ? shareOfDevice(target) : null;
}

export function buildVolume(
  facts: VolumeFacts,
  mountPoints: string[],
  mounts: MountsFacts | undefined,
  surroundings: Surroundings,
): Volume {
  const kind = kindOf(facts);
  const state = stateOf(facts);
  const { fileSystem, space, clusterSize }: Partial<VolumeFacts> = state === 'ready' ? facts : {};
  const size = space?.size || null;
  const extents = trueExtents(facts, surroundings);
  const isClosed = (): boolean => isKeptFromUsers(facts, mountPoints, extents, surroundings);
  const problems = problemsOf(facts, (failure) =>
    isOrdinary(failure, facts.isOffline ?? state === 'no-media', isClosed),
  );
  if (mounts) problems.push(...problemsOf(mounts, (failure) => isOneOf(failure, UNSUPPORTED)));
  return {
    path: facts.path.replace(/\{[^}]*\}/, (guid) => (kind === 'network' ? guid : guid.toLowerCase())),
    device: isPathTarget(facts.target) ? null : facts.target,
    kind,
    mountPoints,
    target: targetOf(facts, kind),
    state,
    label: fileSystem?.label || null,
    fileSystem: fileSystem?.name || null,
    serial: serialText(fileSystem?.serial),
    size,
    free: space && size !== null ? Math.min(space.free, size) : null,
    clusterSize: clusterSize || null,
    isReadOnly: fileSystem ? (fileSystem.flags & FILE_READ_ONLY_VOLUME) !== 0 : null,
    isOffline: facts.isOffline ?? (state === 'unknown' || state === 'no-media' ? null : false),
    features: fileSystem ? featuresOf(fileSystem.flags) : null,
    bitLocker: facts.hasDetails && state === 'locked' ? 'locked' : (BITLOCKER_STATES[facts.bitLocker ?? 0] ?? null),
    isDevDrive: facts.isDevDrive ?? null,
    isClusterShared: isClusterShared(facts),
    extents,
    problems: onePerCause(problems),
  };
}
