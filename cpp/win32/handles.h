#pragma once

#include <windows.h>

#include "support/failure.h"

namespace win_disks {

[[noreturn]] inline void throwLastError(const char* call = nullptr) {
  // Read first: `throw` allocates before it evaluates its operand.
  const DWORD error = GetLastError();
  throw Failure{.win32 = error, .call = call};
}

// Owns a handle from the line that creates it, and throws that call's error if there is none.
template <class Closer>
class Owned {
 public:
  explicit Owned(HANDLE handle, const char* call = nullptr) : handle_(handle) {
    if (handle == INVALID_HANDLE_VALUE || handle == nullptr) throwLastError(call);
  }
  Owned(const Owned&) = delete;
  Owned& operator=(const Owned&) = delete;
  ~Owned() { Closer()(handle_); }

  HANDLE get() const { return handle_; }

 private:
  HANDLE handle_;
};

struct HandleCloser {
  void operator()(HANDLE handle) const { CloseHandle(handle); }
};
struct VolumeSearchCloser {
  void operator()(HANDLE handle) const { FindVolumeClose(handle); }
};

using Handle = Owned<HandleCloser>;
using VolumeSearch = Owned<VolumeSearchCloser>;

}  // namespace win_disks
