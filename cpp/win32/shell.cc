#include "win32/system.h"

#include "win32/sdk.h"

#include <knownfolders.h>
#include <propsys.h>
#include <shlobj.h>

#include <memory>

#include "win32/libraries.h"

namespace win_disks {
namespace {

void throwIfFailed(HRESULT result, const char* call) {
  if (SUCCEEDED(result)) return;
  const auto code = static_cast<uint32_t>(result);
  throw Failure{.win32 = HRESULT_FACILITY(code) == FACILITY_WIN32 ? HRESULT_CODE(code) : code, .call = call};
}

// A worker runs no message loop, so it keeps no apartment between calls.
struct ComOnThisThread {
  ComOnThisThread() {
    const DWORD model = COINIT_APARTMENTTHREADED | COINIT_DISABLE_OLE1DDE;
    throwIfFailed(LATE(ole32, CoInitializeEx)(nullptr, model), "CoInitializeEx");
  }
  ~ComOnThisThread() { LATE(ole32, CoUninitialize)(); }
};

}  // namespace

std::vector<std::wstring> knownFolders() {
  std::vector<std::wstring> folders;
  const auto release = LATE(ole32, CoTaskMemFree);
  for (const KNOWNFOLDERID* id : {&FOLDERID_Profile, &FOLDERID_ProgramFiles, &FOLDERID_ProgramFilesX86}) {
    PWSTR path = nullptr;
    const HRESULT result = LATE(shell32, SHGetKnownFolderPath)(*id, KF_FLAG_DONT_VERIFY, nullptr, &path);
    const std::unique_ptr<wchar_t, decltype(release)> owner(path, release);
    if (SUCCEEDED(result)) folders.emplace_back(path);
  }
  return folders;
}

std::optional<int64_t> bitLockerProtection(const std::wstring& root) {
  const ComOnThisThread com;
  PROPERTYKEY key{};
  throwIfFailed(LATE(propsys, PSGetPropertyKeyFromName)(L"System.Volume.BitLockerProtection", &key),
                "PSGetPropertyKeyFromName");
  IShellItem2* item = nullptr;
  throwIfFailed(LATE(shell32, SHCreateItemFromParsingName)(root.c_str(), nullptr, IID_PPV_ARGS(&item)),
                "SHCreateItemFromParsingName");
  PROPVARIANT value{};
  const HRESULT result = item->GetProperty(key, &value);
  item->Release();
  throwIfFailed(result, "IShellItem2::GetProperty");
  if (value.vt == VT_I4) return value.lVal;
  if (value.vt == VT_UI4) return value.ulVal;
  LATE(ole32, PropVariantClear)(&value);
  return std::nullopt;
}

}  // namespace win_disks
