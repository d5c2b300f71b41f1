// libc++abi links a demangler, a quarter of this binary, only to word the message of an uncaught exception.
#ifndef _MSC_VER

#include <cstddef>

extern "C" char* __cxa_demangle(const char*, char*, size_t*, int* status) {
  constexpr int kInvalidName = -2;
  if (status) *status = kInvalidName;
  return nullptr;
}

#endif
