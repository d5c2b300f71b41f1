#include "imports.h"

#include <algorithm>
#include <array>
#include <utility>

#include "runtime.h"

namespace sim {
namespace {

ByName<void*>& Replacements() {
  static auto& replacements = *new ByName<void*>;
  return replacements;
}

// By name, since one function can be imported from several DLLs and API sets.
bool IsStorageFunction(std::string_view name) {
  constexpr std::string_view kParts[] = {"SetupDi",          "CM_",           "WNet",
                                         "Volume",           "VirtualDisk",   "DosDevice",
                                         "DiskFree",         "DiskSpace",     "DriveType",
                                         "LogicalDrive",     "CreateFile2",   "NtCreateFile",
                                         "NtOpenFile",       "IoControlFile", "FsControlFile",
                                         "FindFirstFile",    "EnumPageFile",  "GetFileAttributes",
                                         "FinalPathName",    "ReOpenFile",    "DeviceNotification",
                                         "WindowsDirectory", "ParsingName",   "ParseDisplayName"};
  return std::ranges::any_of(kParts, [&](std::string_view part) { return name.find(part) != name.npos; });
}

// One function for each unmodelled import, so that the one that gets called can say its name.
constexpr size_t kTrapCount = 64;
std::array<char[96], kTrapCount> trap_names;

template <size_t kSlot>
void Trap() {
  Unmodelled(trap_names[kSlot]);
}

void* TrapFor(std::string_view name) {
  static const auto traps = []<size_t... kSlots>(std::index_sequence<kSlots...>) {
    return std::array{&Trap<kSlots>...};
  }(std::make_index_sequence<kTrapCount>{});
  Lock lock;
  for (size_t slot = 0; slot < kTrapCount; ++slot) {
    if (!trap_names[slot][0]) name.copy(trap_names[slot], sizeof(trap_names[slot]) - 1);
    if (name == trap_names[slot]) return reinterpret_cast<void*>(traps[slot]);
  }
  Unmodelled(std::string(name));
}

void Rewrite(BYTE* base) {
  const auto* headers = reinterpret_cast<IMAGE_NT_HEADERS*>(base + reinterpret_cast<IMAGE_DOS_HEADER*>(base)->e_lfanew);
  const DWORD table = headers->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress;
  for (auto* dll = reinterpret_cast<IMAGE_IMPORT_DESCRIPTOR*>(base + table); table && dll->Name; ++dll) {
    const auto* import = reinterpret_cast<IMAGE_THUNK_DATA*>(base + dll->OriginalFirstThunk);
    for (auto** slot = reinterpret_cast<void**>(base + dll->FirstThunk); import->u1.AddressOfData; ++import, ++slot) {
      if (IMAGE_SNAP_BY_ORDINAL(import->u1.Ordinal)) continue;
      const auto* entry = reinterpret_cast<IMAGE_IMPORT_BY_NAME*>(base + import->u1.AddressOfData);
      void* replacement = ReplacementFor(reinterpret_cast<const char*>(entry->Name));
      if (!replacement) continue;
      DWORD protection = 0;
      if (!VirtualProtect(slot, sizeof(*slot), PAGE_READWRITE, &protection)) FailAloud("cannot rewrite an import");
      *slot = replacement;
      VirtualProtect(slot, sizeof(*slot), protection, &protection);
    }
  }
}

struct LoadedDll {
  ULONG flags;
  const CountedString* path;
  const CountedString* name;
  void* base;
};

void CALLBACK OnLoaderEvent(ULONG reason, const LoadedDll* dll, void*) {
  constexpr ULONG kLoaded = 1;
  if (reason != kLoaded) return;
  const auto module = static_cast<HMODULE>(dll->base);
  const Text name = Fold(dll->name->view());
  const bool is_addon = name.ends_with(L".NODE") || GetProcAddress(module, "napi_register_module_v1");
  if (is_addon && name != L"SIMULATOR.NODE") Rewrite(static_cast<BYTE*>(dll->base));
}

}  // namespace

bool Model(std::string_view name, void* replacement) { return Replacements().emplace(name, replacement).second; }

void* ReplacementFor(std::string_view name) {
  if (void* replacement = Find(Replacements(), name)) return replacement;
  return IsStorageFunction(name) ? TrapFor(name) : nullptr;
}

void RewriteFutureAddons() {
  HMODULE self = nullptr;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS,
                     reinterpret_cast<LPCWSTR>(&OnLoaderEvent), &self);
  using Register = LONG(NTAPI*)(ULONG, decltype(&OnLoaderEvent), void*, void**);
  const auto address = GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "LdrRegisterDllNotification");
  void* cookie = nullptr;
  if (!address || reinterpret_cast<Register>(reinterpret_cast<void*>(address))(0, OnLoaderEvent, nullptr, &cookie)) {
    FailAloud("the loader does not report new DLLs");
  }
}

}  // namespace sim
