#pragma once

#include <memory>
#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include "runtime/request.h"

namespace win_disks {

// Mirrors ScanRequest in types/binding.d.ts, which explains the fields.
struct ScanRequest {
  bool disks = false;
  bool optical = false;
  bool looseVolumes = false;
  bool media = false;
  bool network = false;
  bool health = false;
  bool drivelist = false;
  std::optional<std::unordered_set<std::wstring>> only;
  std::vector<std::wstring> shares;

  bool includes(const std::wstring& path) const { return !only || only->contains(path); }
};

using SharedRequest = std::shared_ptr<const ScanRequest>;

// Each lists the devices of its kind and starts a probe for every one.
void startDiskScan(Job& job, const SharedRequest& request);
void startVolumeScan(Job& job, const SharedRequest& request);

// Reads where the junction, folder mount or symbolic link at `path` leads, without following it.
void startLinkRead(Job& job, const std::wstring& volumeRoot, const std::wstring& path);

}  // namespace win_disks
