// The part of the addon that changes anything. Internal.
import type { StartRequest } from './binding';
import type { Probed } from './facts';

export type ActionRequest =
  | { kind: 'removeDevice' | 'disableDevice' | 'enableDevice' | 'removeMountPoint'; target: string }
  | { kind: 'ejectMedium'; target: string; volumes: string[] }
  | { kind: 'addMountPoint'; target: string; volume: string };

export interface ActionRecord extends Probed {
  veto?: { type: number; name: string };
  /** The volume that could not be locked. */
  volumeInUse?: string;
  /** Whether the node to enable is a disk or an optical drive. No other is enabled. */
  isDrive?: boolean;
  /** Device Manager's problem code after enabling; 0 for none. */
  deviceProblem?: number;
}

export interface ActionsBinding {
  act: StartRequest<ActionRequest, ActionRecord>;
}
