#pragma once

#include <napi.h>

#include <functional>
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
