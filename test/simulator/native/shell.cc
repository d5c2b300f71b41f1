// COM on a thread, and the shell's BitLocker property.
#include <windows.h>

#include <propsys.h>
#include <shobjidl.h>

#include "imports.h"
#include "output.h"
#include "paths.h"

namespace sim::api {
namespace {

constexpr PROPERTYKEY kBitLockerKey{{0x2d15a9a1, 0xa556, 0x4189, {0x91, 0xad, 0x02, 0x74, 0x58, 0xf1, 0x1a, 0x07}},
                                    1717};

HRESULT ResultOf(DWORD error) { return HRESULT_FROM_WIN32(error); }

bool HasCom() { return runtime().apartments.contains(GetCurrentThreadId()); }

template <typename Body>
HRESULT RunWithCom(const char* name, Body body) {
  return ResultOf(Run(name, [&](Call& call) -> DWORD { return HasCom() ? body(call) : CO_E_NOTINITIALIZED; }));
}

// The shell does not need the file system's answer, but waits for it.
DWORD ReachThroughShell(Call& call, Volume& volume, Call::FaultNames faults) {
  if (const DWORD error = call.Reach(volume, faults, Effect::kWakes)) return error;
  call.Suffer(volume, {"fileSystem"});
  return 0;
}

class ShellItem final : public IShellItem2 {
 public:
  explicit ShellItem(Place place) : place_(std::move(place)) { ++runtime().shell_items; }

  HRESULT WINAPI GetProperty(REFPROPERTYKEY key, PROPVARIANT* value) override {
    if (key.fmtid != kBitLockerKey.fmtid || key.pid != kBitLockerKey.pid) Unmodelled("another shell property");
    *value = {};
    return RunWithCom("IShellItem2::GetProperty", [&](Call& call) -> DWORD {
      Volume& volume = *place_.volume;
      if (const DWORD error = ReachThroughShell(call, volume, {"bitLocker", "all"})) return error;
      // To the shell, a folder mount is a folder.
      const bool is_drive = place_.path.empty() && place_.crossed.size() == 1;
      if (!is_drive || !volume.bit_locker) return 0;
      value->vt = Switch("bitLockerIsUnsigned") ? VT_UI4 : VT_I4;
      value->ulVal = *volume.bit_locker;
      return 0;
    });
  }

  ULONG WINAPI AddRef() override { return ++references_; }

  ULONG WINAPI Release() override {
    if (const ULONG left = --references_) return left;
    RunClosing("IShellItem2::Release", [&](Call&) -> DWORD {
      if (!HasCom()) Misuse("a shell item was released on a thread without COM");
      --runtime().shell_items;
      delete this;
      return 0;
    });
    return 0;
  }

#define SIM_UNMODELLED(method, ...) \
  HRESULT WINAPI method(__VA_ARGS__) override { Unmodelled("IShellItem2::" #method); }

  SIM_UNMODELLED(QueryInterface, REFIID, void**)
  SIM_UNMODELLED(BindToHandler, IBindCtx*, REFGUID, REFIID, void**)
  SIM_UNMODELLED(GetParent, IShellItem**)
  SIM_UNMODELLED(GetDisplayName, SIGDN, LPWSTR*)
  SIM_UNMODELLED(GetAttributes, SFGAOF, SFGAOF*)
  SIM_UNMODELLED(Compare, IShellItem*, SICHINTF, int*)
  SIM_UNMODELLED(GetPropertyStore, GETPROPERTYSTOREFLAGS, REFIID, void**)
  SIM_UNMODELLED(GetPropertyStoreWithCreateObject, GETPROPERTYSTOREFLAGS, IUnknown*, REFIID, void**)
  SIM_UNMODELLED(GetPropertyStoreForKeys, const PROPERTYKEY*, UINT, GETPROPERTYSTOREFLAGS, REFIID, void**)
  SIM_UNMODELLED(GetPropertyDescriptionList, REFPROPERTYKEY, REFIID, void**)
  SIM_UNMODELLED(Update, IBindCtx*)
  SIM_UNMODELLED(GetCLSID, REFPROPERTYKEY, CLSID*)
  SIM_UNMODELLED(GetFileTime, REFPROPERTYKEY, FILETIME*)
  SIM_UNMODELLED(GetInt32, REFPROPERTYKEY, int*)
  SIM_UNMODELLED(GetString, REFPROPERTYKEY, LPWSTR*)
  SIM_UNMODELLED(GetUInt32, REFPROPERTYKEY, ULONG*)
  SIM_UNMODELLED(GetUInt64, REFPROPERTYKEY, ULONGLONG*)
  SIM_UNMODELLED(GetBool, REFPROPERTYKEY, BOOL*)

 private:
  const Place place_;
  std::atomic<ULONG> references_ = 1;
};

// Of the \\?\ forms, the shell parses only a volume's GUID path.
bool ShellCanParse(TextView path) {
  return !path.starts_with(L"\\\\?\\") || (StartsWith(path, L"\\\\?\\Volume{") && !Switch("shellNeedsLetter"));
}

}  // namespace

HRESULT WINAPI CoInitializeEx(LPVOID, DWORD flags) {
  bool is_first = false;
  const DWORD error = Run("CoInitializeEx", [&](Call&) -> DWORD {
    const DWORD model = flags & COINIT_APARTMENTTHREADED;
    Apartment& apartment = runtime().apartments.try_emplace(GetCurrentThreadId(), Apartment{model}).first->second;
    if (apartment.model != model) return RPC_E_CHANGED_MODE;
    is_first = ++apartment.entries == 1;
    return 0;
  });
  return error ? ResultOf(error) : is_first ? S_OK : S_FALSE;
}
SIM_MODEL(CoInitializeEx);

void WINAPI CoUninitialize() {
  RunClosing("CoUninitialize", [](Call&) -> DWORD {
    if (!HasCom()) {
      Misuse("CoUninitialize was called on a thread without COM");
    } else if (--runtime().apartments[GetCurrentThreadId()].entries == 0) {
      runtime().apartments.erase(GetCurrentThreadId());
    }
    return 0;
  });
}
SIM_MODEL(CoUninitialize);

HRESULT WINAPI PSGetPropertyKeyFromName(PCWSTR name, PROPERTYKEY* key) {
  if (TextView(name) != L"System.Volume.BitLockerProtection") Unmodelled("the shell property " + Narrow(name));
  Poison(key, sizeof(*key));
  return RunWithCom("PSGetPropertyKeyFromName", [&](Call&) -> DWORD {
    *key = kBitLockerKey;
    return 0;
  });
}
SIM_MODEL(PSGetPropertyKeyFromName);

HRESULT WINAPI SHCreateItemFromParsingName(PCWSTR name, IBindCtx*, REFIID wanted, void** item) {
  if (wanted != __uuidof(IShellItem2)) Unmodelled("a shell item other than IShellItem2");
  *item = nullptr;
  return RunWithCom("SHCreateItemFromParsingName", [&](Call& call) -> DWORD {
    const Text path = name;
    call.AboutPath(path);
    if (!ShellCanParse(path)) return ERROR_INVALID_PARAMETER;
    Place place = Resolve(path.size() == 2 ? path + L"\\" : path);
    if (!place.volume || place.error || place.is_device) return ERROR_FILE_NOT_FOUND;
    if (const DWORD error = ReachThroughShell(call, *place.volume, {"all"})) return error;
    *item = static_cast<IShellItem2*>(new ShellItem(std::move(place)));
    return 0;
  });
}
SIM_MODEL(SHCreateItemFromParsingName);

}  // namespace sim::api
