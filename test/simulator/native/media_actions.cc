// Locking and dismounting a volume, and ejecting a medium.
#include "changes.h"
#include "ioctl.h"

namespace sim {
namespace {

// A handle without data access goes past the file system, straight to the device.
DWORD ReachMountedVolume(Ioctl& request, std::string_view fault) {
  if (const DWORD error = request.ReachOwn(fault, Effect::kChanges)) return error;
  const OpenFile& file = request.file;
  if (!file.volume || !(file.can_read || file.can_write)) return ERROR_INVALID_FUNCTION;
  return request.disk() && !request.disk()->has_media ? NoMediaCode() : 0;
}

bool HasOpenFiles(const Volume& volume) { return volume.open_files || volume.file_handles; }

}  // namespace

DWORD LockVolume(Ioctl& request) {
  if (const DWORD error = ReachMountedVolume(request, "lock")) return error;
  Volume& volume = *request.file.volume;
  if (volume.locked_by || HasOpenFiles(volume) || machine().IsUsedBySystem(volume)) {
    return Switch("failedLockIs32") ? ERROR_SHARING_VIOLATION : ERROR_ACCESS_DENIED;
  }
  volume.locked_by = request.handle;
  return 0;
}

DWORD UnlockVolume(Ioctl& request) {
  if (const DWORD error = request.ReachOwn("unlock", Effect::kChanges)) return error;
  if (!request.file.volume || request.file.volume->locked_by != request.handle) return ERROR_NOT_LOCKED;
  request.file.volume->locked_by = nullptr;
  return 0;
}

DWORD DismountVolume(Ioctl& request) {
  if (const DWORD error = ReachMountedVolume(request, "dismount")) return error;
  Volume& volume = *request.file.volume;
  if (machine().IsUsedBySystem(volume)) return ERROR_ACCESS_DENIED;
  if (volume.locked_by != request.handle) Misuse(Narrow(volume.name) + " was dismounted without its lock");
  volume.open_files = 0;
  volume.dismounted = true;
  return 0;
}

DWORD SetMediaRemoval(Ioctl& request) {
  if (const DWORD error = request.ReachDisk("mediaRemoval", Effect::kChanges)) return error;
  if (request.input.empty()) return ERROR_BAD_LENGTH;
  if (request.input[0]) Unmodelled("preventing media removal");
  return request.disk() && request.disk()->removable_media ? 0 : ERROR_INVALID_FUNCTION;
}

DWORD EjectMedia(Ioctl& request) {
  if (const DWORD error = request.ReachDisk("ejectMedia", Effect::kChanges)) return error;
  const auto disk = request.disk();
  if (!disk || !disk->removable_media || disk->in_sd_slot) return ERROR_INVALID_FUNCTION;
  if (disk->removal_prevented) return ERROR_BUSY;
  for (const auto& volume : machine().VolumesOn(*disk)) {
    if (machine().IsUsedBySystem(*volume)) return ERROR_OPEN_FILES;
    if (HasOpenFiles(*volume)) Misuse(Narrow(volume->name) + " was ejected with files open");
  }
  if (disk->has_media) RemoveMedium(*disk);
  return 0;
}

}  // namespace sim
