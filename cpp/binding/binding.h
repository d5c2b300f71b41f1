#pragma once

#include <napi.h>

#include <string>
#include <vector>

namespace win_disks {

inline std::wstring textFrom(const Napi::Value& value) {
  const std::u16string text = value.As<Napi::String>().Utf16Value();
  return {text.begin(), text.end()};
}

inline std::vector<std::wstring> textsFrom(const Napi::Value& value) {
  std::vector<std::wstring> texts;
  if (value.IsUndefined()) return texts;
  const auto array = value.As<Napi::Array>();
  for (uint32_t index = 0; index < array.Length(); ++index) texts.push_back(textFrom(array.Get(index)));
  return texts;
}

inline bool flagFrom(const Napi::Value& object, const char* name) {
  return object.As<Napi::Object>().Get(name).ToBoolean().Value();
}

// Each adds its part of types/binding.d.ts.
void exportJobs(Napi::Object exports);
void exportScan(Napi::Object exports);
void exportWatch(Napi::Object exports);
void exportActions(Napi::Object exports);

}  // namespace win_disks
