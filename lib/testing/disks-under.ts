import type { VolumeFacts } from '../../types/facts';
import type { Disk, Snapshot } from '../../types/storage';
import { isOnAnotherMachine } from '../locate/shares';
import { carriersOfVolume } from '../model/stack';
import { factsOf } from './facts';
import { locateIn } from './locate';

/** By the library's own rule. The snapshot must list a pool's members. */
export function disksUnderIn(snapshot: Snapshot, path: string): Disk[] {
  const { disks, volumes } = snapshot;
  const devices = {
    diskFacts: new Map(disks.map((disk) => [disk, factsOf(disk)])),
    entries: volumes.map((volume) => {
      // The rule reads no other fact of a volume.
      const facts = { extents: volume.extents } as VolumeFacts;
      return { volume, facts, mounts: undefined, disks: disks.filter((disk) => disk.volumes.includes(volume)) };
    }),
  };
  const { volume } = locateIn(snapshot, path);
  const carriers = carriersOfVolume(devices, volume, { isElsewhere: (share) => isOnAnotherMachine(share, volumes) });
  return disks.filter((disk) => carriers.disks.has(disk));
}
