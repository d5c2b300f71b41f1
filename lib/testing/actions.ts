// The library's own guards decide. What follows them stands in for Windows.
import type { ActionOptions, VerifyOptions } from '../../types/actions';
import type { Disk, Volume } from '../../types/storage';
import type * as actions from '../actions';
import { noRights, vetoError } from '../actions/errors';
import { checkInstanceId, checkWhat, whatToEject } from '../actions/guards';
import { checkCanMount, checkCanUnmount, isMountedAt, mountPointFrom } from '../actions/mount-points';
import { checkDiskArgument, checkVolumeArgument } from '../arguments';
import { DiskError, type Veto } from '../errors';
import { foldPath, isDriveRoot, sameName } from '../model/names';
import type { SystemVolumes } from '../model/system';
import type { verifyDisk } from '../verify';
import * as guards from '../verify/guards';
import { checkVerifyOptions } from '../verify/options';
import { disksUnderIn } from './disks-under';
import { locateIn } from './locate';
import type { FakeMachine } from './machine';
import { begin, viewOf } from './view';

export type Actions = Omit<typeof actions, 'DiskError'> & { verifyDisk: typeof verifyDisk };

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

  function checkNotLocked(subject: string, disks: Disk[]): void {
    const locked = disks.find((disk) => machine.isLocked(disk));
    if (locked) throw guards.lockedBy('this program', subject, locked.path);
  }

  function confirmDisk(listed: Disk, options: ActionOptions | undefined): Disk {
    begin(options);
    const current = guards.findDisk(listed, snapshot.disks);
    checkNotLocked(current.name, [current]);
    guards.checkDisk(listed, current);
    return current;
  }

  /** Gives the machine's own disk, and the copy that a scan would give. */
  function verify(listed: Disk, options: VerifyOptions | undefined): [own: Disk, copy: Disk] {
    checkDiskArgument('disk', listed);
    const { protect, ...limits } = checkVerifyOptions(options);
    const current = confirmDisk(listed, limits);
    const view = viewOf(snapshot, { pooled: true });
    for (const path of protect) guards.checkNotProtected(current, path, disksUnderIn(view, path));
    return [current, guards.findDisk(current, view.disks)];
  }

  function confirmVolume(listed: Volume, options: ActionOptions | undefined): Volume {
    begin(options);
    // An action asks no server, so a dead share does not count as silent.
    const { disks, volumes } = viewOf(snapshot, {});
    const current = guards.findVolume(listed, snapshot.volumes);
    const under = snapshot.disks.filter((disk) => disk.volumes.includes(current));
    checkNotLocked(guards.subjectOf(listed), under);
    guards.checkVolume(listed, guards.findVolume(listed, volumes), { disks, systemVolumes: systemVolumesOf(disks) });
    return current;
  }

  function checkElevated(what: string): void {
    if (!elevated) throw noRights(what);
  }

  function checkNotVetoed(what: string, disks: Disk[]): void {
    const veto = disks.map((disk) => vetoes.get(disk)).find(Boolean);
    if (veto) throw vetoError(what, { ...veto });
  }

  function canHoldMount(folder: string): boolean {
    try {
      const { fileSystem, kind } = locateIn(snapshot, folder).volume;
      return (fileSystem === 'NTFS' || fileSystem === 'ReFS') && kind !== 'network';
    } catch {
      return false;
    }
  }

  return {
    verifyDisk: async (disk, options) => verify(disk, options)[1],

    async lockDisk(listed, options) {
      // As in the library, an abort just after the call leaves no lock.
      await Promise.resolve();
      const [own, disk] = verify(listed, options);
      if (!own.hasRemovableMedia && own.volumes.length > 0) checkElevated(`lock ${own.name}`);
      checkNotVetoed(`lock ${own.name}`, [own]);
      const unlock = machine.lock(own);
      const release = async (): Promise<void> => unlock();
      return { disk, release, [Symbol.asyncDispose]: release };
    },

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
      checkNotLocked(current.name, onDevice);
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
      if (!isDriveRoot(mountPoint) && !canHoldMount(mountPoint))
        throw new DiskError('ERR_MOUNT_POINT', `Could not ${what}: it must be an empty folder on NTFS or ReFS`);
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
