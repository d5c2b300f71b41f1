#include <thread>

#include "actions/actions.h"
#include "win32/device.h"
#include "win32/wide_strings.h"

namespace win_disks::actions {
namespace {

// Read access is what ejecting needs, and it rules out writing a sector.
Answer<Device> openForEject(Probe& probe, const std::wstring& path) {
  return probe.perform("openForEject", "CreateFileW", [&] { return Device(withoutLastBackslash(path), GENERIC_READ); });
}

// False if files stay open on the volume, or the call fails.
bool lock(Probe& probe, const Device& volume, const std::wstring& path) {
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
    const DWORD error = failure.win32;
    if (error != ERROR_INVALID_FUNCTION && error != ERROR_NOT_SUPPORTED && error != ERROR_INVALID_PARAMETER) throw;
    return true;
  }
}

}  // namespace

void ejectMedium(Probe& probe, const std::wstring& diskPath, const std::vector<std::wstring>& volumePaths) {
  // A lock ends when its handle closes, so every way out of this function releases them all.
  std::vector<Device> held;
  for (const std::wstring& path : volumePaths) {
    auto volume = openForEject(probe, path);
    if (!volume || !lock(probe, *volume, path)) return;
    held.push_back(std::move(*volume.value));
  }
  // Dismounting ignores open files, so it waits until every volume is locked.
  for (const Device& volume : held) {
    if (!probe.perform("dismount", "FSCTL_DISMOUNT_VOLUME", [&] { return volume.command(FSCTL_DISMOUNT_VOLUME); }))
      return;
  }
  // A volume passes these commands on to its drive, and unlike the drive it opens without admin rights.
  if (held.empty()) {
    auto drive = openForEject(probe, diskPath);
    if (!drive) return;
    held.push_back(std::move(*drive.value));
  }
  const Device& drive = held.front();
  if (probe.perform("allowRemoval", "IOCTL_STORAGE_MEDIA_REMOVAL", [&] { return allowRemoval(drive); })) {
    probe.perform("eject", "IOCTL_STORAGE_EJECT_MEDIA", [&] { return drive.command(IOCTL_STORAGE_EJECT_MEDIA); });
  }
}

}  // namespace win_disks::actions
