#include "win32/system.h"

#include "win32/sdk.h"

#include <knownfolders.h>
#include <psapi.h>
#include <shlobj.h>

#include <memory>

#include "win32/grow.h"
#include "win32/handles.h"
#include "win32/wide_strings.h"

namespace win_disks {

std::wstring windowsDirectory() {
  return wideText(growAndRetry(1024, [](Bytes& buffer) {
    const UINT units = GetSystemWindowsDirectoryW(asText(buffer), unitCount(buffer));
    if (units >= unitCount(buffer)) return Attempt{ERROR_INSUFFICIENT_BUFFER, unitsToBytes(units)};
    return Attempt{errorUnless(units != 0), buffer.size()};
  }));
}

std::wstring loaderDevice() {
  return wideText(growAndRetry(512, [](Bytes& buffer) {
    DWORD size = byteCount(buffer);
    const LSTATUS error = RegGetValueW(HKEY_LOCAL_MACHINE, L"SYSTEM\\Setup", L"SystemPartition", RRF_RT_REG_SZ, nullptr,
                                       buffer.data(), &size);
    return Attempt{static_cast<DWORD>(error), size};
  }));
}

std::vector<std::wstring> pageFiles() {
  std::vector<std::wstring> files;
  const auto collect = [](void* context, PENUM_PAGE_FILE_INFORMATION, LPCWSTR name) -> BOOL {
    static_cast<std::vector<std::wstring>*>(context)->emplace_back(name ? name : L"");
    return TRUE;
  };
  if (!K32EnumPageFilesW(collect, &files)) throwLastError();
  return files;
}

std::vector<std::wstring> knownFolders() {
  std::vector<std::wstring> folders;
  for (const KNOWNFOLDERID* id : {&FOLDERID_Profile, &FOLDERID_ProgramFiles, &FOLDERID_ProgramFilesX86}) {
    PWSTR path = nullptr;
    const HRESULT result = SHGetKnownFolderPath(*id, KF_FLAG_DONT_VERIFY, nullptr, &path);
    const std::unique_ptr<wchar_t, decltype(&CoTaskMemFree)> owner(path, CoTaskMemFree);
    if (SUCCEEDED(result)) folders.emplace_back(path);
  }
  return folders;
}

}  // namespace win_disks
