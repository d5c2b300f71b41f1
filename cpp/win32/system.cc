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

template <class T>
T askKernel(int informationClass, T (*decode)(Reply, uint64_t address)) {
  const Bytes reply = growAndRetry(2048, [&](Bytes& buffer) {
    ULONG size = 0;
    const NTSTATUS status = LATE(ntdll, NtQuerySystemInformation)(
        static_cast<SYSTEM_INFORMATION_CLASS>(informationClass), buffer.data(), byteCount(buffer), &size);
    return status >= 0 ? Attempt{ERROR_SUCCESS, size} : Attempt{LATE(ntdll, RtlNtStatusToDosError)(status), 0};
  });
  return decode(reply, reinterpret_cast<uintptr_t>(reply.data()));
}

// If both fail, the first failure stands.
template <class First, class Second>
auto firstAnswer(const First& first, const Second& second) {
  try {
    return first();
  } catch (const Failure& failure) {
    try {
      return second();
    } catch (const Failure&) {
      throw failure;
    }
  }
}

}  // namespace

std::wstring windowsDirectory() {
  return wideText(growAndRetry(1024, [](Bytes& buffer) {
    return stringAttempt(GetSystemWindowsDirectoryW(asText(buffer), unitCount(buffer)), buffer);
  }));
}

// The registry has what this boot used, but not in Windows PE. The kernel works the name out anew, and can fail to.
std::wstring loaderDevice() {
  constexpr int kSystemPartitionInformation = 98;
  const auto fromRegistry = [] {
    auto name = decode::text(machineSetting(L"SYSTEM\\Setup", L"SystemPartition", RRF_RT_REG_SZ));
    if (name.empty()) rejectReply("it names no device");
    return name;
  };
  const auto name =
      firstAnswer(fromRegistry, [] { return askKernel(kSystemPartitionInformation, decode::systemPartition); });
  return {name.begin(), name.end()};
}

// K32EnumPageFilesW is documented, and makes the same call to the kernel, but skips a file on a volume with no letter.
std::vector<std::u16string> pageFiles() {
  constexpr int kPageFileInformation = 18;
  const auto fromRegistry = [] {
    const wchar_t* key = L"SYSTEM\\CurrentControlSet\\Control\\Session Manager\\Memory Management";
    return decode::textList(machineSetting(key, L"ExistingPageFiles", RRF_RT_REG_MULTI_SZ));
  };
  return firstAnswer([] { return askKernel(kPageFileInformation, decode::pageFiles); }, fromRegistry);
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
