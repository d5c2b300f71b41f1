// Binds Node-API to whichever program loaded the addon. An ordinary import would name node.exe, and fail in Electron
// or a renamed Node.
#include <windows.h>

#ifndef _MSC_VER
// A call to a dllimport function goes through the pointer __imp_NAME. With those defined here, nothing is imported.
extern "C" {
#define NODE_API(name) FARPROC __imp_##name = nullptr;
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
#define NODE_API(name) \
  if (!(__imp_##name = GetProcAddress(host, #name))) return false;
#include "node_api_functions.inc"
#undef NODE_API
  return true;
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
