#include "actions/actions.h"
#include "win32/system.h"

namespace win_disks::actions {
namespace {

bool meansInUse(const Failure& failure) {
  return failure.win32 == ERROR_ACCESS_DENIED || failure.win32 == ERROR_SHARING_VIOLATION;
}

// Read access is what locking and ejecting need, and it rules out writing a sector.
OpenDevice openToLock(Probe& probe, const std::wstring& path) {
  return openBy(probe, "openToLock", "CreateFileW", [&] {
    try {
      return new Device(path, GENERIC_READ);
    } catch (const Failure& failure) {
      // What keeps an administrator out is another program's lock.
      if (meansInUse(failure) && isElevated()) probe.note("volumeInUse", path);
      throw;
    }
  });
}

// False if files are open on the volume, or the call fails.
bool lockVolume(Probe& probe, const Device& volume, const std::wstring& path) {
  const auto locked = probe.perform("lock", "FSCTL_LOCK_VOLUME", [&] {
    try {
      return volume.command(FSCTL_LOCK_VOLUME);
    } catch (const Failure& failure) {
      if (!meansInUse(failure)) throw;
      return false;
    }
  });
  if (locked && !*locked) probe.note("volumeInUse", path);
  return locked && *locked;
}

// How often the drive's medium has been swapped, if it tells. A swap that nothing has noticed yet fails one call.
std::optional<ULONG> mediaChanges(Probe& probe, const Device& disk) {
  return *probe.perform("confirm", "IOCTL_STORAGE_CHECK_VERIFY2", [&]() -> std::optional<ULONG> {
    for (int tries = 0; tries < 2; ++tries) {
      try {
        return Reply(disk.query(IOCTL_STORAGE_CHECK_VERIFY2, sizeof(ULONG))).read<ULONG>();
      } catch (const Failure& failure) {
        if (failure.win32 != ERROR_IO_DEVICE) break;
      }
    }
    return std::nullopt;
  });
}

bool allowRemoval(const Device& drive) {
  const uint8_t prevent[sizeof(PREVENT_MEDIA_REMOVAL)] = {FALSE};
  try {
    return drive.command(IOCTL_STORAGE_MEDIA_REMOVAL, prevent);
  } catch (const Failure& failure) {
    // Most card readers have no latch to release.
    if (!meansUnsupported(failure)) throw;
    return true;
  }
}

}  // namespace

std::optional<std::vector<OpenDevice>> lockVolumes(Probe& probe, const Device& disk, const Seen& seen) {
  // Locking waits for the cache to be written, and a locked volume need not tell its serial. The count covers that
  // time.
  const auto changesBefore = mediaChanges(probe, disk);
  const auto isSameMedium = [&] {
    return !changesBefore || mediaChanges(probe, disk) == changesBefore || noteChange(probe, "medium");
  };
  if (!isDiskUnchanged(probe, disk, seen)) return std::nullopt;
  std::vector<OpenDevice> held;
  for (const SeenVolume& volume : seen.volumes) {
    OpenDevice device = openToLock(probe, volumeDevicePath(volume.path));
    if (!device || !isVolumeUnchanged(probe, *device, volume) || !lockVolume(probe, *device, volume.path))
      return std::nullopt;
    held.push_back(std::move(device));
  }
  if (!isSameMedium()) return std::nullopt;
  // Dismounting ignores open files, so it waits until every volume is locked.
  for (const OpenDevice& volume : held) {
    if (!probe.perform("dismount", "FSCTL_DISMOUNT_VOLUME", [&] { return volume->command(FSCTL_DISMOUNT_VOLUME); }))
      return std::nullopt;
  }
  if (!held.empty() && !isSameMedium()) return std::nullopt;
  return held;
}

void ejectMedium(Probe& probe, const Seen& seen) {
  // A volume passes these commands on to its drive, and unlike the drive it opens for them without admin rights.
  const OpenDevice disk =
      seen.volumes.empty() ? openToLock(probe, seen.diskPath) : openDevice(probe, "confirm", seen.diskPath);
  const auto held = disk ? lockVolumes(probe, *disk, seen) : std::nullopt;
  if (!held) return;
  const Device& drive = held->empty() ? *disk : *held->front();
  if (probe.perform("allowRemoval", "IOCTL_STORAGE_MEDIA_REMOVAL", [&] { return allowRemoval(drive); })) {
    probe.perform("eject", "IOCTL_STORAGE_EJECT_MEDIA", [&] { return drive.command(IOCTL_STORAGE_EJECT_MEDIA); });
  }
}

}  // namespace win_disks::actions
