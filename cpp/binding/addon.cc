#include <windows.h>

#include "binding/binding.h"

namespace {

// Node unloads an addon with the last Worker that uses it, but pool threads and notifications may still be running.
bool pinModule() {
  static const char kInsideThisModule = 0;
  HMODULE module = nullptr;
  return GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS,
                            reinterpret_cast<LPCWSTR>(&kInsideThisModule), &module) != 0;
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  if (!pinModule()) throw Napi::Error::New(env, "The addon could not pin itself in memory");
  win_disks::exportRequests(exports);
  win_disks::exportScan(exports);
  win_disks::exportWatch(exports);
  win_disks::exportActions(exports);
  return exports;
}

}  // namespace

NODE_API_MODULE(win_disks, initialize)
