// From a path or a handle to its volume.
#include "file_systems.h"
#include "handles.h"
#include "imports.h"
#include "output.h"

namespace sim::api {
namespace {

// The last volume need not be ready, and the path need not exist on it.
DWORD ReachVolumeOf(Call& call, const Place& place) {
  for (const auto& volume : place.crossed) {
    if (const DWORD error = volume == place.volume ? 0 : Mount(call, *volume)) return error;
  }
  if (place.volume) return call.Reach(*place.volume, {"volumePath", "all"}, Effect::kWakes);
  call.CountDeviceCall(nullptr);
  return place.error == ERROR_PATH_NOT_FOUND || !place.error ? ERROR_FILE_NOT_FOUND : place.error;
}

DWORD FindMountPoint(Call& call, const Text& given, Text& root) {
  const bool is_qualified = given.starts_with(L"\\\\") || given.starts_with(L"//") || given.find(L':') == 1;
  const Text path = FullPath(!is_qualified ? machine().windows_directory : given.size() == 2 ? given + L"\\" : given);
  const Place place = Resolve(path, Follow::kReparsePointsOnly);
  if (const DWORD error = ReachVolumeOf(call, place)) return error;
  const Text letter = Fold(path.substr(0, 2));
  const bool is_subst = machine().substitutes.contains(letter);
  if (is_subst && !Resolve(letter + L"\\").path.empty()) {
    if (IsDriveRoot(path)) return ERROR_INVALID_PARAMETER;
    root = path.ends_with(L'\\') ? path : path + L"\\";
  } else {
    root = is_subst && place.crossed.size() == 1 ? letter + L"\\" : place.root;
    if (path.starts_with(L"\\\\?\\")) root = LongPath(root);
  }
  return 0;
}

DWORD FinalRoot(const Volume& volume, DWORD form, Text& root) {
  if (form == VOLUME_NAME_NT) {
    root = volume.share.empty() ? volume.name + L"\\" : L"\\Device\\Mup\\" + volume.share + L"\\";
  } else if (form == VOLUME_NAME_NONE) {
    root = L"\\";
  } else if (form == VOLUME_NAME_GUID) {
    if (volume.guid_name.empty()) return ERROR_PATH_NOT_FOUND;
    root = volume.GuidPath();
  } else if (!volume.share.empty()) {
    root = L"\\\\?\\UNC\\" + volume.share + L"\\";
  } else {
    // The letter comes from the mount manager.
    if (volume.guid_name.empty()) return ERROR_UNRECOGNIZED_VOLUME;
    if (volume.mount_points.empty()) return ERROR_PATH_NOT_FOUND;
    const auto letter = std::ranges::find_if(volume.mount_points, IsDriveRoot);
    root = LongPath(letter == volume.mount_points.end() ? volume.mount_points[0] : *letter);
  }
  return 0;
}

}  // namespace

BOOL WINAPI GetVolumePathNameW(LPCWSTR path, LPWSTR buffer, DWORD length) {
  if (!*path) {
    SetLastError(0);
    return FALSE;
  }
  TextOutput out(buffer, length);
  return Succeeds(out.PoisonedOn(Run("GetVolumePathNameW", [&](Call& call) -> DWORD {
    call.AboutPath(path);
    Text root;
    if (const DWORD error = FindMountPoint(call, path, root)) return error;
    if (root.size() == length) root.pop_back();
    return out.PutString(call, root) ? 0 : ERROR_FILENAME_EXCED_RANGE;
  })));
}
SIM_MODEL(GetVolumePathNameW);

BOOL WINAPI GetVolumeNameForVolumeMountPointW(LPCWSTR point, LPWSTR buffer, DWORD length) {
  TextOutput out(buffer, length);
  return Succeeds(out.PoisonedOn(Run("GetVolumeNameForVolumeMountPointW", [&](Call& call) -> DWORD {
    call.AboutPath(point);
    if (!TextView(point).ends_with(L'\\')) return ERROR_INVALID_NAME;
    const Place place = Resolve(point, Follow::kReparsePointsOnly);
    if (const DWORD error = ReachVolumeOf(call, place)) return error;
    if (place.volume->guid_name.empty()) return ERROR_INVALID_PARAMETER;
    if (!place.path.empty()) return place.is_missing ? place.error : ERROR_NOT_A_REPARSE_POINT;
    return out.PutString(call, place.volume->GuidPath()) ? 0 : ERROR_FILENAME_EXCED_RANGE;
  })));
}
SIM_MODEL(GetVolumeNameForVolumeMountPointW);

DWORD WINAPI GetFinalPathNameByHandleW(HANDLE handle, LPWSTR buffer, DWORD length, DWORD flags) {
  TextOutput out(buffer, length);
  bool fits = false;
  const DWORD result = Run("GetFinalPathNameByHandleW", [&](Call& call) -> DWORD {
    const auto file = Handles<OpenFile>().Get(handle, "GetFinalPathNameByHandleW");
    if (!file) return ERROR_INVALID_HANDLE;
    if (file->is_device) return ERROR_INVALID_FUNCTION;
    const DWORD form = flags & (VOLUME_NAME_GUID | VOLUME_NAME_NT | VOLUME_NAME_NONE);
    const std::string_view fault = form == VOLUME_NAME_NT ? "all" : "volumePath";
    if (const DWORD error = call.Reach(*file->volume, {fault, "all"}, Effect::kWakes)) return error;
    Text root;
    if (const DWORD error = FinalRoot(*file->volume, form, root)) return error;
    fits = out.PutString(call, file->path.empty() ? root : root + file->path.substr(1));
    return 0;
  });
  if (!fits) Poison(buffer, out.capacity);
  return Succeeds(result) ? out.reported_characters() - fits : 0;
}
SIM_MODEL(GetFinalPathNameByHandleW);

}  // namespace sim::api
