// Binds Node-API to whichever program loaded the addon. An ordinary import would name node.exe, and fail in Electron
// or a renamed Node.
#include <windows.h>

#ifndef _MSC_VER
// A call to a dllimport function goes through the pointer __imp_NAME. With those defined here, nothing is imported.
// Each points at its function's name until it is bound. The linker sorts them between two marks, by the part of the
// section's name after the $, and drops those that no code uses, so a host needs only the functions that we call.
extern "C" {
[[gnu::section(".napi$a")]] const void* first_node_api_slot = nullptr;
[[gnu::section(".napi$z")]] const void* last_node_api_slot = nullptr;
#define NODE_API(name) [[gnu::selectany, gnu::section(".napi$m_" #name)]] const void* __imp_##name = #name;
#include "node_api_functions.inc"
#undef NODE_API
}
#endif

namespace {

// Node and Electron export Node-API from the program itself, which is the null name. Programs that embed Node have it
// in a library.
#ifdef _MSC_VER

constexpr const wchar_t* kHosts[] = {L"libnode.dll", nullptr};

// node-gyp's delay-load hook binds each function at its first call. This one came with Node-API 8.
bool bindTo(HMODULE host) { return GetProcAddress(host, "napi_object_freeze") != nullptr; }

#else

constexpr const wchar_t* kHosts[] = {L"libnode.dll", L"node.dll", nullptr};

bool bindTo(HMODULE host) {
  // Volatile, or the compiler would take each mark for a lone variable.
  const void** volatile first = &first_node_api_slot;
  const void** volatile last = &last_node_api_slot;
  const auto find = [host](const void* name) { return GetProcAddress(host, static_cast<const char*>(name)); };
  for (const void** slot = first; slot != last; ++slot) {
    if (*slot && !find(*slot)) return false;
  }
  for (const void** slot = first; slot != last; ++slot) {
    if (*slot) *slot = reinterpret_cast<const void*>(find(*slot));
  }
  // Control Flow Guard does not check calls through an import, as it takes the table to be read-only.
  DWORD previous = 0;
  return VirtualProtect(first, (last - first) * sizeof(*first), PAGE_READONLY, &previous);
}

#endif

bool bindNodeApi() {
  for (const wchar_t* name : kHosts) {
    const HMODULE host = GetModuleHandleW(name);
    if (host && bindTo(host)) return true;
  }
  return false;
}

}  // namespace

// Without Node-API there is no way to throw. Refusing to load gives the host ERROR_DLL_INIT_FAILED to report.
extern "C" BOOL WINAPI DllMain(HINSTANCE, DWORD reason, LPVOID) {
  return reason != DLL_PROCESS_ATTACH || bindNodeApi();
}
