#pragma once

#include <cstdint>

namespace win_disks {

// Why a call gave no fact. Thrown at the failing call and caught by the probe that made it.
struct Failure {
  uint32_t win32 = 0;
  // Set instead of `win32` when the call succeeded with a reply that cannot be true.
  const char* badReply = nullptr;
  // Set where one fact takes several calls.
  const char* call = nullptr;
  // A configuration manager's result for which `win32` has nothing closer than "general failure".
  uint32_t configResult = 0;
};

[[noreturn]] inline void rejectReply(const char* reason) { throw Failure{.badReply = reason}; }

}  // namespace win_disks
