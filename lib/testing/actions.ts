// The library's own guards decide. What follows them stands in for Windows.
import type { ActionOptions } from '../../types/actions';
import type { Disk, Volume } from '../../types/storage';
import type * as actions from '../actions';
import { noRights, vetoError } from '../actions/errors';
import { checkInstanceId, checkWhat, whatToEject } from '../actions/guards';
import { checkCanMount, checkCanUnmount, isMountedAt, mountPointFrom } from '../actions/mount-points';
import { checkDiskArgument, checkVolumeArgument } from '../arguments';
import { DiskError, type Veto } from '../errors';
import { foldPath, isDriveRoot, sameName } from '../model/names';
import type { SystemVolumes } from '../model/system';
import * as guards from '../verify/guards';
import { locateIn } from './locate';
import type { FakeMachine } from './machine';
import { begin, viewOf } from './view';

export type Actions = Omit<typeof actions, 'DiskError' | 'lockDisk'>;

/** A snapshot gives roles to disks alone. Where it does not show which volume has one, any on that disk may. */
function systemVolumesOf(disks: Disk[]): SystemVolumes {
  const known = new Set<Volume>();
  let mayBeOthers = false;
  for (const { volumes, partitions, systemRoles } of disks.filter(({ isSystem }) => isSystem)) {
    const windows = volumes.filter((volume) => isMountedAt(volume, 'C:\\'));
    const loaders = partitions.filter(({ kind, isActive }) => kind === 'efi' || isActive).flatMap((it) => it.volumes);
    const holders = systemRoles.map((role) => (role === 'boot-loader' && loaders.length > 0 ? loaders : windows));
    for (const volume of holders.flat()) known.add(volume);
    mayBeOthers ||= holders.length === 0 || holders.some((found) => found.length === 0);
  }
  return { known, mayBeOthers };
}

/** `vetoes` are by the machine's own disks. */
export function actionsOn(machine: FakeMachine, elevated: boolean, vetoes: WeakMap<Disk, Veto>): Actions {
  const { snapshot } = machine;
  const disabled = new Map<string, Disk>();

  function confirmDisk(listed: Disk, options: ActionOptions | undefined): Disk {
    begin(options);
    const current = guards.findDisk(listed, snapshot.disks);
    guards.checkDisk(listed, current);
    return current;
  }

  function confirmVolume(listed: Volume, options: ActionOptions | undefined): Volume {
    begin(options);
    // An action asks no server, so a dead share does not count as silent.
    const { disks, volumes } = viewOf(snapshot, {});
    guards.checkVolume(listed, guards.findVolume(listed, volumes), { disks, systemVolumes: systemVolumesOf(disks) });
    return guards.findVolume(listed, snapshot.volumes);
  }

  function checkElevated(what: string): void {
    if (!elevated) throw noRights(what);
  }

  function checkNotVetoed(what: string, disks: Disk[]): void {
    const veto = disks.map((disk) => vetoes.get(disk)).find(Boolean);
    if (veto) throw vetoError(what, { ...veto });
  }

  async function checkFolder(what: string, folder: string): Promise<void> {
    const host = await locateIn(snapshot, folder).catch(() => null);
    if (['NTFS', 'ReFS'].includes(host?.volume.fileSystem ?? '') && host?.volume.kind !== 'network') return;
    throw new DiskError('ERR_MOUNT_POINT', `Could not ${what}: it must be an empty folder on NTFS or ReFS`);
  }

  return {
    async eject(disk, options) {
      checkDiskArgument('disk', disk);
      const wanted = checkWhat(options?.what);
      const current = confirmDisk(disk, options);
      if (whatToEject(current, snapshot.disks, wanted) === 'medium') {
        if (current.hasMedia === false) return;
        checkNotVetoed(`eject the medium from ${current.name}`, [current]);
        machine.removeMedium(current);
        return;
      }
      const onDevice = snapshot.disks.filter((it) => it === current || sameName(it.usb?.port, current.usb?.port));
      onDevice.forEach(guards.checkNotSystemDisk);
      checkNotVetoed(`remove ${current.name}`, onDevice);
      machine.unplug(onDevice);
    },

    async addMountPoint(volume, path, options) {
      checkVolumeArgument('volume', volume);
      const mountPoint = mountPointFrom(path);
      const what = `mount the volume at ${mountPoint}`;
      const current = confirmVolume(volume, options);
      if (isMountedAt(current, mountPoint)) return;
      checkCanMount(current, mountPoint, snapshot.volumes);
      checkElevated(what);
      if (!isDriveRoot(mountPoint)) await checkFolder(what, mountPoint);
      machine.setMountPoints(current, [...current.mountPoints, mountPoint]);
    },

    async removeMountPoint(volume, path, options) {
      checkVolumeArgument('volume', volume);
      const mountPoint = mountPointFrom(path);
      const current = confirmVolume(volume, options);
      checkCanUnmount(volume, current, mountPoint);
      checkElevated(`remove the mount point ${mountPoint}`);
      const others = current.mountPoints.filter((other) => foldPath(other) !== foldPath(mountPoint));
      machine.setMountPoints(current, others);
    },

    async disable(disk, options) {
      checkDiskArgument('disk', disk);
      const current = confirmDisk(disk, options);
      checkElevated(`disable ${current.name}`);
      checkNotVetoed(`disable ${current.name}`, [current]);
      disabled.set(current.instanceId.toUpperCase(), current);
      machine.unplug([current]);
    },

    async enable(instanceId, options) {
      checkInstanceId(instanceId);
      begin(options);
      const running = snapshot.disks.find((disk) => sameName(disk.instanceId, instanceId));
      const disk = disabled.get(instanceId.toUpperCase());
      if (running) guards.checkNotPoolMember(running);
      if (!running && !disk)
        throw new DiskError('ERR_NOT_FOUND', `Could not enable ${instanceId}: no disk has that id`);
      checkElevated(`enable ${instanceId}`);
      disabled.delete(instanceId.toUpperCase());
      if (disk && !running) machine.plug(disk);
    },
  };
}
