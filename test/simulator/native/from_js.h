// Reads what test/simulator/encode produces. An absent field is zero or empty.
#pragma once

#include <napi.h>

#include "runtime.h"

namespace sim {

DiskFacts ReadDisk(Napi::Value value);
VolumeFacts ReadVolume(Napi::Value value);
Settings ReadSettings(Napi::Value value);
Rule ReadRule(Napi::Value value);
Costs ReadCosts(Napi::Value value);

template <typename Read>
auto ReadList(Napi::Value value, Read read) {
  std::vector<decltype(read(value))> items;
  const uint32_t length = value.IsArray() ? value.As<Napi::Array>().Length() : 0;
  for (uint32_t at = 0; at < length; ++at) {
    const Napi::HandleScope scope(value.Env());
    items.push_back(read(value.As<Napi::Array>().Get(at)));
  }
  return items;
}

inline DWORD ReadWord(Napi::Value value) { return value.IsNumber() ? value.As<Napi::Number>().Uint32Value() : 0; }
inline std::string ReadName(Napi::Value value) { return value.IsString() ? value.As<Napi::String>().Utf8Value() : ""; }

}  // namespace sim
