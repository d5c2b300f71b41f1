// Locking and dismounting a volume, and ejecting a medium.
#include "changes.h"
#include "file_systems.h"
#include "ioctl.h"
#include "notifications.h"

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

// A handle on the volume itself counts as an open file, if it has data access.
bool IsOpenElsewhere(const Volume& volume, HANDLE own) {
  return std::ranges::any_of(Handles<OpenFile>().all(), [&](const auto& open) {
    const OpenFile& file = *open.second;
    return open.first != own && file.volume.get() == &volume && (file.can_read || file.can_write) &&
           !file.HasLostItsMedium();
  });
}

}  // namespace

void Unlock(Volume& volume) {
  volume.locked_by = nullptr;
  if (volume.present) NotifyCustom(volume, "unlock");
}

// The FAT driver does not verify the medium first, so a handle on a card that has been swapped can still be locked.
DWORD LockVolume(Ioctl& request) {
  if (const DWORD error = ReachMountedVolume(request, "lock")) return error;
  Volume& volume = *request.file.volume;
  if (IsLocked(volume) || HasOpenFiles(volume) || IsOpenElsewhere(volume, request.handle) ||
      machine().IsUsedBySystem(volume)) {
    return Switch("failedLockIs32") ? ERROR_SHARING_VIOLATION : ERROR_ACCESS_DENIED;
  }
  volume.locked_by = request.handle;
  return 0;
}

DWORD UnlockVolume(Ioctl& request) {
  if (const DWORD error = request.ReachOwn("unlock", Effect::kChanges)) return error;
  if (!request.file.volume || request.file.volume->locked_by != request.handle) return ERROR_NOT_LOCKED;
  Unlock(*request.file.volume);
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
