#include "win32/system.h"

#include <windows.h>

#include <winternl.h>

#include "decode/decode.h"
#include "win32/grow.h"
#include "win32/libraries.h"
#include "win32/wide_strings.h"

namespace win_disks {
namespace {

Bytes machineSetting(const wchar_t* key, const wchar_t* name, DWORD type) {
  return growAndRetry(512, [&](Bytes& buffer) {
    DWORD size = byteCount(buffer);
    const LSTATUS error = RegGetValueW(HKEY_LOCAL_MACHINE, key, name, type, nullptr, buffer.data(), &size);
    return Attempt{static_cast<DWORD>(error), size};
  });
}

// K32EnumPageFilesW is documented, and makes this same call, but skips a file on a volume with no letter.
std::vector<std::u16string> kernelPageFiles() {
  constexpr auto kSystemPageFileInformation = static_cast<SYSTEM_INFORMATION_CLASS>(18);
  const Bytes reply = growAndRetry(2048, [&](Bytes& buffer) {
    ULONG size = 0;
    const NTSTATUS status =
        LATE(ntdll, NtQuerySystemInformation)(kSystemPageFileInformation, buffer.data(), byteCount(buffer), &size);
    return status >= 0 ? Attempt{ERROR_SUCCESS, size} : Attempt{LATE(ntdll, RtlNtStatusToDosError)(status), 0};
  });
  return decode::pageFiles(reply, reinterpret_cast<uintptr_t>(reply.data()));
}

}  // namespace

std::wstring windowsDirectory() {
  return wideText(growAndRetry(1024, [](Bytes& buffer) {
    return stringAttempt(GetSystemWindowsDirectoryW(asText(buffer), unitCount(buffer)), buffer);
  }));
}

std::wstring loaderDevice() { return wideText(machineSetting(L"SYSTEM\\Setup", L"SystemPartition", RRF_RT_REG_SZ)); }

std::vector<std::u16string> pageFiles() {
  try {
    return kernelPageFiles();
  } catch (const Failure& failure) {
    try {
      const wchar_t* key = L"SYSTEM\\CurrentControlSet\\Control\\Session Manager\\Memory Management";
      return decode::textList(machineSetting(key, L"ExistingPageFiles", RRF_RT_REG_MULTI_SZ));
    } catch (const Failure&) {
      throw failure;
    }
  }
}

bool isElevated() {
  TOKEN_ELEVATION elevation{};
  DWORD size = 0;
  HANDLE token = nullptr;
  if (!OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &token)) throwLastError("OpenProcessToken");
  const Handle owner(token);
  if (!GetTokenInformation(token, TokenElevation, &elevation, sizeof elevation, &size)) throwLastError();
  return elevation.TokenIsElevated != 0;
}

}  // namespace win_disks
