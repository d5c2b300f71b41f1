#pragma once

#include <windows.h>

#include <functional>

#include "decode/reply.h"

namespace win_disks {

// How one try at filling a buffer went.
struct Attempt {
  DWORD error = ERROR_SUCCESS;
  // On success the bytes written. For a short buffer the bytes needed, or 0 where the call does not say.
  uint64_t bytes = 0;
};

// For calls that return a BOOL and set the last error.
inline DWORD errorUnless(bool succeeded) {
  if (succeeded) return ERROR_SUCCESS;
  const DWORD error = GetLastError();
  return error == ERROR_SUCCESS ? ERROR_GEN_FAILURE : error;
}

// Calls `fill` with a zeroed buffer, larger each time that it is too short, and returns the bytes written. The buffer
// does not move after the last call.
Bytes growAndRetry(size_t firstBytes, const std::function<Attempt(Bytes& buffer)>& fill);

inline wchar_t* asText(Bytes& buffer) { return reinterpret_cast<wchar_t*>(buffer.data()); }
inline DWORD byteCount(const Bytes& buffer) { return static_cast<DWORD>(buffer.size()); }
inline DWORD unitCount(const Bytes& buffer) { return byteCount(buffer) / sizeof(wchar_t); }
inline uint64_t unitsToBytes(uint64_t units) { return units * sizeof(wchar_t); }

// For calls that return a string's length, or else the length that they need.
inline Attempt stringAttempt(DWORD units, const Bytes& buffer) {
  if (units >= unitCount(buffer)) return {ERROR_INSUFFICIENT_BUFFER, unitsToBytes(units)};
  return {errorUnless(units != 0), buffer.size()};
}

}  // namespace win_disks
