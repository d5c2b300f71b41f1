// Adding and removing drive letters and folder mounts.
#include <algorithm>

#include "file_systems.h"
#include "imports.h"
#include "notifications.h"

namespace sim::api {
namespace {

template <typename Body>
BOOL ChangeMountPoint(const char* name, TextView given, Body body) {
  return Succeeds(Run(name, [&](Call& call) -> DWORD {
    call.AboutPath(given);
    call.Has(Effect::kChanges);
    if (!given.ends_with(L'\\')) return ERROR_INVALID_NAME;
    Text point = FullPath(given);
    if (point.starts_with(L"\\\\?\\") && point.find(L':') == 5) point.erase(0, 4);
    return body(call, IsDriveRoot(point) ? Fold(point) : point);
  }));
}

DWORD ReachMountManager(Call& call, Volume& volume) {
  if (const DWORD error = call.Reach(volume, {"changeMountPoint"}, Effect::kChanges)) return error;
  return machine().elevated ? 0 : ERROR_ACCESS_DENIED;
}

DWORD CheckFreeLetter(const Volume& volume, const Text& root) {
  const Text letter = root.substr(0, 2);
  if (machine().volumes_by_letter.contains(letter) || machine().substitutes.contains(letter))
    return ERROR_DIR_NOT_EMPTY;
  return std::ranges::any_of(volume.mount_points, IsDriveRoot) ? ERROR_INVALID_PARAMETER : 0;
}

DWORD CheckEmptyFolder(Call& call, const Text& folder) {
  const Place place = Resolve(LongPath(folder), Follow::kAllButLastReparsePoint);
  if (const DWORD error = Traverse(call, place)) return error;
  if (place.is_device || !place.volume->share.empty()) return ERROR_INVALID_PARAMETER;
  const Text& name = place.volume->file_system->name;
  if (name != L"NTFS" && name != L"ReFS") return ERROR_INVALID_FUNCTION;
  const Text prefix = Fold(place.path) + L"\\";
  const auto inside = machine().links.lower_bound({place.volume->key, prefix});
  const bool holds_link = inside != machine().links.end() && inside->first.first == place.volume->key &&
                          inside->first.second.starts_with(prefix);
  return place.link || holds_link || prefix.ends_with(L"\\FULL\\") ? ERROR_DIR_NOT_EMPTY : 0;
}

// Whatever this logon's own drives hide.
std::shared_ptr<Volume> MountManagersVolumeAt(const Text& root) {
  const auto found = std::ranges::find_if(machine().volumes, [&](const auto& volume) {
    return volume->present && !volume->guid_name.empty() &&
           std::ranges::any_of(volume->mount_points, [&](const Text& own) { return Fold(own) == root; });
  });
  return found == machine().volumes.end() ? nullptr : *found;
}

DWORD AnnounceNames(const Volume& volume) {
  machine().Reindex();
  NotifyCustom(volume, "nameChange");
  return 0;
}

}  // namespace

BOOL WINAPI SetVolumeMountPointW(LPCWSTR given, LPCWSTR name) {
  return ChangeMountPoint("SetVolumeMountPointW", given, [&](Call& call, const Text& point) -> DWORD {
    const TextView path = name;
    if (!StartsWith(path, L"\\\\?\\Volume{") || !path.ends_with(L"}\\")) return ERROR_INVALID_NAME;
    const auto volume = Find(machine().volumes_by_name, Fold(path.substr(4, path.size() - 5)));
    if (!volume) return ERROR_FILE_NOT_FOUND;
    if (const DWORD error = ReachMountManager(call, *volume)) return error;
    if (const DWORD error = IsDriveRoot(point) ? CheckFreeLetter(*volume, point) : CheckEmptyFolder(call, point)) {
      return error;
    }
    volume->mount_points.push_back(point);
    return AnnounceNames(*volume);
  });
}
SIM_MODEL(SetVolumeMountPointW);

BOOL WINAPI DeleteVolumeMountPointW(LPCWSTR given) {
  return ChangeMountPoint("DeleteVolumeMountPointW", given, [&](Call& call, Text point) -> DWORD {
    auto volume = MountManagersVolumeAt(point);
    if (!IsDriveRoot(point)) {
      const Place place = Resolve(LongPath(point), Follow::kAllButLastReparsePoint);
      if (const DWORD error = Traverse(call, place)) return error;
      if (!place.link || !place.link->mounted) return ERROR_NOT_A_REPARSE_POINT;
      volume = place.link->mounted;
      point = place.link->path;
    }
    if (!volume || volume->guid_name.empty()) return ERROR_FILE_NOT_FOUND;
    if (const DWORD error = ReachMountManager(call, *volume)) return error;
    std::erase_if(volume->mount_points, [&](const Text& own) { return Fold(own) == Fold(point); });
    return AnnounceNames(*volume);
  });
}
SIM_MODEL(DeleteVolumeMountPointW);

}  // namespace sim::api
