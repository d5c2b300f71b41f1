#pragma once

#include <string>
#include <vector>

#include "runtime/request.h"

namespace win_disks {

// Mirrors CheckRequest in types/binding.d.ts, which explains the fields.
struct CheckRequest {
  bool lists = false;
  std::vector<std::wstring> media;
  std::vector<std::wstring> labels;
  std::vector<std::wstring> space;
};

// A watcher's look for what Windows does not announce. It asks nothing that spins a disk up.
void startCheck(Job& job, const CheckRequest& request);

}  // namespace win_disks
