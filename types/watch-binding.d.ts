// The part of the addon that a watcher uses. Internal.
import type { StartRequest } from './binding';
import type { DiskFacts, MountsFacts, Probed, VolumeFacts, VolumeName } from './facts';

/** Opaque. */
export interface SubscriptionHandle {
  readonly subscription: never;
}

/** What a check can ask of one device, as a scan names it. */
interface CheckedFacts
  extends
    Pick<DiskFacts, 'number' | 'layout' | 'attributes' | 'isAsleep'>,
    Pick<VolumeFacts, 'extents' | 'isOffline' | 'fileSystem' | 'space'> {
  /** The drive's count of swapped media, if it keeps one. */
  mediaChanges?: number | null;
}

/** Under each fact, the `path` facts of the devices to ask for it. */
export interface CheckRequest extends Partial<Record<keyof CheckedFacts, string[]>> {
  letters?: boolean;
  /** List the disks, volumes, mount points and page files. */
  lists?: boolean;
  hiddenDisks?: boolean;
}

/** One device's answer for the fact named by `type`. */
export type DeviceAnswer = Probed & CheckedFacts & { type: keyof CheckedFacts; path: string };

export type CheckRecord =
  | DeviceAnswer
  | MountsFacts
  | (Probed & { type: 'letters'; letters?: VolumeName[] })
  | (Probed & { type: 'lists'; disks?: string[]; volumes?: VolumeName[]; pageFiles?: string[] });

type ListenRecord = Probed & ({ type: 'listen'; path: string } | { type: 'release' });

export interface WatchBinding {
  subscribe(onChange: () => void, hiddenDisks: boolean): SubscriptionHandle;
  listen: StartRequest<{ subscription: SubscriptionHandle; paths: string[] }, ListenRecord>;
  /** The interface paths of the devices that have left since the last call, in any case of letters. */
  takeDepartures(subscription: SubscriptionHandle): string[];
  unsubscribe: StartRequest<SubscriptionHandle, Probed>;
  check: StartRequest<CheckRequest, CheckRecord>;
}
