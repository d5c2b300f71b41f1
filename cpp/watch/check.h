#pragma once

#include <string>
#include <vector>

#include "runtime/request.h"

namespace win_disks {

// Mirrors WantedChecks in types/binding.d.ts, which explains the fields.
struct WantedChecks {
  bool lists = false;
  std::vector<std::wstring> media;
  std::vector<std::wstring> labels;
  std::vector<std::wstring> space;
};

// A watcher's look for what Windows does not announce. It asks nothing that spins a disk up.
void startCheck(Request& request, const WantedChecks& wanted);

}  // namespace win_disks
