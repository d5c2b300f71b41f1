// Binds Node-API to whichever program loaded the addon. An ordinary import would name node.exe, and fail in Electron
// or a renamed Node. Under MSVC, node-gyp's delay-load hook does this job.
#ifndef _MSC_VER

#include <windows.h>

#include <initializer_list>

// A call to a dllimport function goes through the pointer __imp_NAME. With those defined here, nothing is imported.
extern "C" {
#define NODE_API(name) FARPROC __imp_##name = nullptr;
#include "node_api_functions.inc"
#undef NODE_API
}

namespace {

// Node and Electron export Node-API from the program itself; programs that embed Node have it in a library.
HMODULE FindHost() {
  for (const wchar_t* library : {L"libnode.dll", L"node.dll"}) {
    const HMODULE module = GetModuleHandleW(library);
    if (module != nullptr && GetProcAddress(module, "napi_create_object") != nullptr) return module;
  }
  return GetModuleHandleW(nullptr);
}

// 101 is the earliest priority open to programs, so this precedes every static constructor.
__attribute__((constructor(101))) void BindNodeApi() {
  const HMODULE host = FindHost();
#define NODE_API(name) __imp_##name = GetProcAddress(host, #name);
#include "node_api_functions.inc"
#undef NODE_API
}

}  // namespace

#endif
