// The part of the addon that confirms a target and changes it. Internal.
import type { StartRequest } from './binding';
import type { Probed } from './facts';

/**
 * What the confirming scan saw. The addon asks again just before it acts, and stops if an answer differs. Each fact is
 * the JSON text that the addon wrote, or `null` for a call that failed. A fact that is absent is not asked.
 */
export interface Seen {
  disk?: { path: string; isOptical: boolean; number?: string; descriptor?: string; geometry?: string; layout?: string };
  /** The serial is 0 for a volume with no file system. */
  volumes: { path: string; extents?: string; serial?: string }[];
}

/** Opaque. Collecting it releases the lock. */
export interface LockHandle {
  readonly isLock: true;
}

/** `target` is the node or mount point to change, and otherwise names the device on which calls can get stuck. */
export type ActionRequest = { target: string } & (
  | { kind: 'enableDevice' }
  | { kind: 'confirm' | 'removeDevice' | 'disableDevice' | 'ejectMedium' | 'addMountPoint'; seen: Seen }
  | { kind: 'removeMountPoint'; seen: Seen; listedAs: string }
  | { kind: 'lockDisk'; seen: Seen; number: number | null; lock: LockHandle }
);

export interface ActionRecord extends Probed {
  /** What differs from `seen`, in words. */
  changed?: string;
  veto?: { type: number; name: string };
  /** The volume that could not be locked. */
  volumeInUse?: string;
  /** Whether the node is a disk or an optical drive. No other is disabled or enabled. */
  isDrive?: boolean;
  /** Device Manager's problem code after enabling; 0 for none. */
  deviceProblem?: number;
}

export interface ActionsBinding {
  act: StartRequest<ActionRequest, ActionRecord>;
  newLock(): LockHandle;
  releaseLock: StartRequest<LockHandle, ActionRecord>;
  /** The numbers of the disks that this process has locked. It asks Windows nothing. */
  heldDisks(): number[];
}
