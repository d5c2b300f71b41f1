import type { Failure, MountsFacts, VolumeFacts } from '../../types/facts';
import type { Problem, Volume } from '../../types/storage';
import { isDriveRoot, isPathTarget, pathOfTarget, sameName, shareOfDevice } from './names';
import { failedWith, isOneOf, problemsOf } from './problems';
import { LOCKED, NO_MEDIA, UNRECOGNIZED, UNSUPPORTED, WIN32 } from './win32-errors';

/** By GetDriveType's result. */
const KINDS: Record<number, Volume['kind']> = { 2: 'removable', 3: 'fixed', 4: 'network', 5: 'optical', 6: 'ram' };
/** How a subst drive on a folder may refuse questions about its volume. */
const NOT_A_ROOT = [WIN32.DIR_NOT_ROOT];

function kindOf({ path, target, isRemote, driveType }: VolumeFacts): Volume['kind'] {
  if (isPathTarget(target) && isDriveRoot(path)) return 'subst';
  return isRemote ? 'network' : (KINDS[driveType ?? 0] ?? 'unknown');
}

function stateOf(facts: VolumeFacts): Volume['state'] {
  const says = (codes: readonly number[]): boolean =>
    failedWith(facts, 'fileSystem', codes) || failedWith(facts, 'space', codes);
  if (says(NO_MEDIA)) return 'no-media';
  if (says(LOCKED)) return 'locked';
  if (says(UNRECOGNIZED) || sameName(facts.fileSystem?.name, 'RAW')) return 'unrecognized';
  return facts.fileSystem || facts.space ? 'ready' : 'unknown';
}

function isOrdinary(failure: Failure, state: Volume['state']): boolean {
  if (failure.fact === 'target') return false;
  if (isOneOf(failure, NO_MEDIA)) return state === 'no-media';
  return [UNSUPPORTED, UNRECOGNIZED, LOCKED, NOT_A_ROOT].some((codes) => isOneOf(failure, codes));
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

export function buildVolume(facts: VolumeFacts, mountPoints: string[], mounts?: MountsFacts): Volume {
  const kind = kindOf(facts);
  const state = stateOf(facts);
  const { fileSystem, space, clusterSize }: Partial<VolumeFacts> = state === 'ready' ? facts : {};
  const size = space?.size || null;
  const problems = problemsOf(facts, (failure) => isOrdinary(failure, state));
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
    isReadOnly: fileSystem?.isReadOnly ?? null,
    isOffline: null,
    features: null,
    bitLocker: null,
    isDevDrive: null,
    isClusterShared: null,
    extents: (facts.extents ?? [])
      .filter((extent) => extent.size > 0)
      .sort((a, b) => a.disk - b.disk || a.offset - b.offset),
    problems: onePerCause(problems),
  };
}
