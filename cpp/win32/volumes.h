#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/failure.h"
#include "support/json.h"

namespace win_disks {

// A volume GUID path or a drive's root, and the NT name that it stands for.
struct VolumeName {
  std::wstring path;
  // Nothing if it could not be read, for the reason in `failure`.
  std::optional<std::wstring> target;
  Failure failure;

  Json toJson() const { return Json::object({{"path", path}, {"target", target}}); }
};

// volume_names.cc: what the mount manager and the object manager call volumes. Each gives the whole list or throws a
// Failure, and touches no device.
std::vector<VolumeName> listVolumeGuids();
std::vector<VolumeName> listLetters();
std::vector<std::wstring> mountPointsOf(const std::wstring& guidPath);

// file_system.cc: queries to the file system at a root. Each can mount it, and can block.
Json fileSystemInfo(const std::wstring& root);
Json fileSystemSpace(const std::wstring& root);
Json clusterSize(const std::wstring& root);
bool isReparsePoint(const std::wstring& path);

}  // namespace win_disks
