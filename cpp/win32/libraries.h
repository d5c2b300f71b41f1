#pragma once

#include "win32/handles.h"

namespace win_disks {

// Throws a Failure where Windows lacks the library or the function.
inline void* findFunction(const char* name, const wchar_t* library) {
  const HMODULE module = LoadLibraryExW(library, nullptr, LOAD_LIBRARY_SEARCH_SYSTEM32);
  const FARPROC function = module ? GetProcAddress(module, name) : nullptr;
  if (!function) throwLastError(name);
  return reinterpret_cast<void*>(function);
}

}  // namespace win_disks

// A function whose library loads at its first call, on the calling worker. An import would load it with the addon, on
// the event loop's thread, whether or not it is ever needed.
#define LATE(library, function)                                                                                      \
  ([] {                                                                                                              \
    static const auto found = reinterpret_cast<decltype(&::function)>(findFunction(#function, L"" #library ".dll")); \
    return found;                                                                                                    \
  }())
