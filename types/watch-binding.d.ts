// The part of the addon that a watcher uses. Internal.
import type { StartRequest } from './binding';
import type { DiskFacts, MountsFacts, Probed, VolumeFacts, VolumeName } from './facts';

/** Opaque. */
export interface SubscriptionHandle {
  readonly subscription: never;
}

/** Drive letters are always listed. Each array holds the `path` facts of the devices to ask. */
export interface CheckRequest {
  /** List the disks, volumes and mount points. */
  lists: boolean;
  hiddenDisks: boolean;
  media: string[];
  attributes: string[];
  offline: string[];
  fileSystems: string[];
  space: string[];
}

export type CheckRecord =
  | MountsFacts
  | (Probed & { type: 'letters'; letters?: VolumeName[]; lateAnswers: number })
  | (Probed & { type: 'lists'; devices?: string[] })
  | (Probed & { type: 'medium'; path: string; mediaChanges?: number | null })
  | (Probed & { type: 'attributes' } & Pick<DiskFacts, 'path' | 'attributes'>)
  | (Probed & { type: 'offline' } & Pick<VolumeFacts, 'path' | 'isOffline'>)
  | (Probed & { type: 'fileSystem' } & Pick<VolumeFacts, 'path' | 'fileSystem'>)
  | (Probed & { type: 'space' } & Pick<VolumeFacts, 'path' | 'space'>);

type ListenRecord = Probed & ({ type: 'listen'; path: string } | { type: 'release' });

export interface WatchBinding {
  subscribe(onChange: () => void, hiddenDisks: boolean): SubscriptionHandle;
  listen: StartRequest<{ subscription: SubscriptionHandle; paths: string[] }, ListenRecord>;
  unsubscribe: StartRequest<SubscriptionHandle, Probed>;
  check: StartRequest<CheckRequest, CheckRecord>;
}
