#pragma once

#include <string>

#include "support/json.h"

// Questions to the file system at a root. Each can mount it, and can block.
namespace win_disks {

Json fileSystemInfo(const std::wstring& root);
Json fileSystemSpace(const std::wstring& root);
Json clusterSize(const std::wstring& root);

}  // namespace win_disks
