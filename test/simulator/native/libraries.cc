// Libraries that addons load late, and the functions that they then look up.
#include "imports.h"
#include "runtime.h"

namespace sim::api {
namespace {

// The loader may call back into the simulator, so the lock is not held while it runs.
bool NoteLibrary(TextView path) {
  Text name = LowerAscii(Text(path.substr(path.rfind(L'\\') + 1)));
  if (name.find(L'.') == name.npos) name += L".dll";
  Lock lock;
  runtime().libraries.insert(name);
  const bool is_missing = std::ranges::count(machine().missing_libraries, name);
  if (is_missing) SetLastError(ERROR_MOD_NOT_FOUND);
  return !is_missing;
}

// Wine's configuration manager lacks some of its functions, and its SetupAPI has others that Windows' has not.
bool Exports(HMODULE module, const char* name) {
  if (std::string_view(name).starts_with("CM_")) return module == GetModuleHandleW(L"cfgmgr32.dll");
  return ::GetProcAddress(module, name);
}

bool IsWithheld(std::string_view name) {
  if (!name.ends_with("egister_Notification")) return false;
  Lock lock;
  return Switch("notificationsAbsent");
}

}  // namespace

HMODULE WINAPI LoadLibraryExW(LPCWSTR path, HANDLE file, DWORD flags) {
  return NoteLibrary(path) ? ::LoadLibraryExW(path, file, flags) : nullptr;
}
SIM_MODEL(LoadLibraryExW);

HMODULE WINAPI LoadLibraryW(LPCWSTR path) { return NoteLibrary(path) ? ::LoadLibraryW(path) : nullptr; }
SIM_MODEL(LoadLibraryW);

FARPROC WINAPI GetProcAddress(HMODULE module, LPCSTR name) {
  void* replacement = module && !IS_INTRESOURCE(name) ? ReplacementFor(name) : nullptr;
  if (!replacement) return ::GetProcAddress(module, name);
  if (Exports(module, name) && !IsWithheld(name)) return reinterpret_cast<FARPROC>(replacement);
  SetLastError(ERROR_PROC_NOT_FOUND);
  return nullptr;
}
SIM_MODEL(GetProcAddress);

}  // namespace sim::api
