import type { DiskFacts } from '../../types/facts';
import type { Disk } from '../../types/storage';
import { sameName } from './names';

/** By its partitions. One whose table is unknown may be a member. */
export function mayBePoolMember({ kind, partitionStyle, partitions }: Disk): boolean {
  return (
    kind === 'disk' && (partitionStyle === null || partitions.some((partition) => partition.kind === 'storage-spaces'))
  );
}

/** Sets `memberOf`, and drops the disks that Windows hides for any other reason than a Storage Spaces pool. */
export function linkPoolMembers(disks: Map<Disk, DiskFacts>): void {
  const hidden = [...disks].filter(([, facts]) => facts.isHiddenInterface);
  if (hidden.length === 0) return;
  const shown = [...disks].flatMap(([disk, facts]) => (facts.isHiddenInterface ? [] : disk));
  for (const [disk, { removalRelations = [] }] of hidden) {
    const spaces = shown.filter(({ instanceId }) => removalRelations.some((id) => sameName(id, instanceId)));
    const isShownToo = shown.some(({ instanceId }) => sameName(instanceId, disk.instanceId));
    // Without its descriptor, a Space may look like any disk.
    const isMember =
      spaces.some(({ virtual, bus }) => virtual?.kind === 'storage-spaces' || bus === 'unknown') ||
      mayBePoolMember(disk);
    if (isShownToo || !isMember) disks.delete(disk);
    else disk.memberOf = spaces.map(({ instanceId }) => instanceId).sort();
  }
}
