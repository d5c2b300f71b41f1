#pragma once

#include <napi.h>

#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "runtime/request.h"

namespace win_disks {

inline std::wstring stringFrom(const Napi::Value& value) {
  const std::u16string text = value.As<Napi::String>().Utf16Value();
  return {text.begin(), text.end()};
}

inline std::vector<std::wstring> stringsFrom(const Napi::Value& value) {
  std::vector<std::wstring> texts;
  if (value.IsUndefined()) return texts;
  const auto array = value.As<Napi::Array>();
  for (uint32_t index = 0; index < array.Length(); ++index) texts.push_back(stringFrom(array.Get(index)));
  return texts;
}

inline bool flagFrom(const Napi::Value& object, const char* name) {
  return object.As<Napi::Object>().Get(name).ToBoolean().Value();
}

// Lets any thread have a JavaScript function called, for as long as that function's environment lives. It never keeps
// the event loop alive, and calls that have not yet reached the function count as one.
class Callback {
 public:
  static std::shared_ptr<Callback> create(const Napi::Function& function);

  void call();
  void close();

 private:
  std::mutex mutex_;
  napi_threadsafe_function function_ = nullptr;
};

// For a function whose arguments are (fields, timeout, onSettled): makes a request, lets `begin` start its first
// probes, and returns JavaScript's handle to it.
Napi::Value startRequest(const Napi::CallbackInfo& info, const std::function<void(Request&)>& begin);

// The request whose handle is the first argument.
Request& requestFrom(const Napi::CallbackInfo& info);

// Each adds its part of types/binding.d.ts.
void exportRequests(Napi::Object exports);
void exportScan(Napi::Object exports);
void exportWatch(Napi::Object exports);
void exportActions(Napi::Object exports);

}  // namespace win_disks
