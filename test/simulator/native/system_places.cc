// Where Windows and its folders are, and what the registry says of its loader and page files.
#include <windows.h>

#include <shlobj.h>

#include "imports.h"
#include "output.h"

namespace sim::api {
namespace {

UINT WindowsDirectory(const char* name, TextOutput out) {
  bool fits = false;
  const DWORD error = Run(name, [&](Call& call) -> DWORD {
    if (const DWORD fault = call.Suffer(machine().faults, {"windowsDirectory"})) return fault;
    fits = out.PutString(call, machine().windows_directory);
    return 0;
  });
  if (!fits) Poison(out.buffer, out.capacity);
  return Succeeds(error) ? out.reported_characters() - fits : 0;
}

DWORD ReadSystemValue(Call& call, const Text& path, DWORD& type, Text& value) {
  constexpr TextView kMemory = L"SYSTEM\\CURRENTCONTROLSET\\CONTROL\\SESSION MANAGER\\MEMORY MANAGEMENT\\";
  type = REG_MULTI_SZ;
  if (path == L"SYSTEM\\SETUP\\SYSTEMPARTITION") {
    if (const DWORD fault = call.Suffer(machine().faults, {"systemPartition"})) return fault;
    if (Switch("systemPartitionDenied")) return ERROR_ACCESS_DENIED;
    if (Switch("systemPartitionMissing")) return ERROR_FILE_NOT_FOUND;
    type = REG_SZ;
    value = Terminated(machine().system_partition);
    return machine().system_partition.empty() ? ERROR_FILE_NOT_FOUND : 0;
  }
  if (path == Text(kMemory) + L"EXISTINGPAGEFILES") {
    if (const DWORD fault = call.Suffer(machine().faults, {"pageFiles"})) return fault;
    if (Switch("existingPageFilesDenied")) return ERROR_ACCESS_DENIED;
    value = StringList(machine().page_files);
    return 0;
  }
  if (path != Text(kMemory) + L"PAGINGFILES") Unmodelled("registry value HKLM\\" + Narrow(path));
  value = StringList({L"?:\\pagefile.sys"});
  return 0;
}

}  // namespace

UINT WINAPI GetSystemWindowsDirectoryW(LPWSTR buffer, UINT length) {
  return WindowsDirectory("GetSystemWindowsDirectoryW", {buffer, length});
}
SIM_MODEL(GetSystemWindowsDirectoryW);

UINT WINAPI GetWindowsDirectoryW(LPWSTR buffer, UINT length) {
  return WindowsDirectory("GetWindowsDirectoryW", {buffer, length});
}
SIM_MODEL(GetWindowsDirectoryW);

LONG WINAPI RegGetValueW(HKEY key, LPCWSTR subkey, LPCWSTR name, DWORD flags, LPDWORD type, PVOID buffer,
                         LPDWORD size) {
  if (key != HKEY_LOCAL_MACHINE || !subkey || !name || !StartsWith(subkey, L"SYSTEM\\")) {
    return ::RegGetValueW(key, subkey, name, flags, type, buffer, size);
  }
  Output out(buffer, size ? *size : 0);
  return out.PoisonedOn(Run("RegGetValueW", [&](Call& call) -> DWORD {
    call.AboutPath(name);
    DWORD kind = 0;
    Text value;
    if (const DWORD error = ReadSystemValue(call, Fold(Text(subkey) + L"\\" + name), kind, value)) return error;
    if (!(flags & (kind == REG_SZ ? RRF_RT_REG_SZ : RRF_RT_REG_MULTI_SZ))) return ERROR_UNSUPPORTED_TYPE;
    const bool fits = out.Put(call, BytesOf(value));
    if (type) *type = kind;
    if (size) *size = out.reported_bytes();
    return fits || !buffer ? 0 : ERROR_MORE_DATA;
  }));
}
SIM_MODEL(RegGetValueW);

HRESULT WINAPI SHGetKnownFolderPath(REFKNOWNFOLDERID id, DWORD, HANDLE, PWSTR* result) {
  constexpr DWORD kWindowsFolder = 0xF38BF404;
  constexpr std::pair<DWORD, const wchar_t*> kFolders[] = {{kWindowsFolder, L""},
                                                           {0x5E6C858F, L"\\Users\\user"},
                                                           {0x905E63B6, L"\\Program Files"},
                                                           {0x7C5A40EF, L"\\Program Files (x86)"}};
  const auto* folder = std::ranges::find_if(kFolders, [&](const auto& known) { return known.first == id.Data1; });
  if (folder == std::end(kFolders)) Unmodelled("known folder " + std::to_string(id.Data1));
  *result = nullptr;
  const DWORD error = Run("SHGetKnownFolderPath", [&](Call&) -> DWORD {
    const Text& windows = machine().windows_directory;
    const Bytes path =
        BytesOf(Terminated(id.Data1 == kWindowsFolder ? windows : windows.substr(0, 2) + folder->second));
    *result = static_cast<PWSTR>(std::memcpy(CoTaskMemAlloc(path.size()), path.data(), path.size()));
    return 0;
  });
  return HRESULT_FROM_WIN32(error);
}
SIM_MODEL(SHGetKnownFolderPath);

}  // namespace sim::api
