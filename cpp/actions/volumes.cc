#include <thread>

#include "actions/actions.h"
#include "scan/queries.h"

namespace win_disks::actions {
namespace {

// Read access is what ejecting needs, and it rules out writing a sector.
OpenDevice openForEject(Probe& probe, const std::wstring& path) {
  return openDevice(probe, "openForEject", withoutLastBackslash(path), GENERIC_READ);
}

// False if files stay open on the volume, or the call fails.
bool lockVolume(Probe& probe, const Device& volume, const std::wstring& path) {
  for (int tries = 1;; ++tries) {
    const auto locked = probe.perform("lock", "FSCTL_LOCK_VOLUME", [&] {
      try {
        return volume.command(FSCTL_LOCK_VOLUME);
      } catch (const Failure& failure) {
        if (failure.win32 != ERROR_ACCESS_DENIED && failure.win32 != ERROR_SHARING_VIOLATION) throw;
        return false;
      }
    });
    if (!locked) return false;
    if (*locked) return true;
    if (tries == kBusyTries) break;
    std::this_thread::sleep_for(kBusyPause);
  }
  probe.note("volumeInUse", path);
  return false;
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

void ejectMedium(Probe& probe, const std::wstring& diskPath, const std::vector<std::wstring>& volumePaths) {
  // A lock ends when its handle closes, so every way out of this function releases them all.
  std::vector<OpenDevice> held;
  for (const std::wstring& path : volumePaths) {
    auto volume = openForEject(probe, path);
    if (!volume || !lockVolume(probe, *volume, path)) return;
    held.push_back(std::move(volume));
  }
  // Dismounting ignores open files, so it waits until every volume is locked.
  for (const OpenDevice& volume : held) {
    if (!probe.perform("dismount", "FSCTL_DISMOUNT_VOLUME", [&] { return volume->command(FSCTL_DISMOUNT_VOLUME); }))
      return;
  }
  // A volume passes these commands on to its drive, and unlike the drive it opens without admin rights.
  if (held.empty()) {
    auto drive = openForEject(probe, diskPath);
    if (!drive) return;
    held.push_back(std::move(drive));
  }
  const Device& drive = *held.front();
  if (probe.perform("allowRemoval", "IOCTL_STORAGE_MEDIA_REMOVAL", [&] { return allowRemoval(drive); })) {
    probe.perform("eject", "IOCTL_STORAGE_EJECT_MEDIA", [&] { return drive.command(IOCTL_STORAGE_EJECT_MEDIA); });
  }
}

void addMountPoint(Probe& probe, const std::wstring& mountPoint, const std::wstring& volumePath) {
  probe.perform("addMountPoint", "SetVolumeMountPointW", [&] {
    if (!SetVolumeMountPointW(mountPoint.c_str(), volumePath.c_str())) throwLastError();
    return true;
  });
}

void removeMountPoint(Probe& probe, const std::wstring& mountPoint) {
  probe.perform("removeMountPoint", "DeleteVolumeMountPointW", [&] {
    if (!DeleteVolumeMountPointW(mountPoint.c_str())) throwLastError();
    return true;
  });
}

}  // namespace win_disks::actions
