#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/failure.h"
#include "support/json.h"

// What the mount manager and the object manager call volumes. No device is touched.
namespace win_disks {

// A volume GUID path or a drive's root, and the NT name that it stands for.
struct VolumeName {
  std::wstring path;
  // Nothing if it could not be read, for the reason in `failure`.
  std::optional<std::wstring> target;
  Failure failure;

  Json toJson() const { return Json::object({{"path", path}, {"target", target}}); }
};

// Each gives the whole list or throws a Failure.
std::vector<VolumeName> listVolumeGuids();
std::vector<VolumeName> listLetters();

std::vector<std::wstring> mountPointsOf(const std::wstring& guidPath);

}  // namespace win_disks
