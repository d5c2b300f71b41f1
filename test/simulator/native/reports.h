// What a test can read back.
#pragma once

#include <napi.h>

namespace sim {

Napi::Value Describe(const Napi::CallbackInfo& info);
Napi::Value Counters(const Napi::CallbackInfo& info);
Napi::Value TakeMisuses(const Napi::CallbackInfo& info);
Napi::Value DeviceCalls(const Napi::CallbackInfo& info);
Napi::Value CallLog(const Napi::CallbackInfo& info);
Napi::Value Libraries(const Napi::CallbackInfo& info);
Napi::Value Memory(const Napi::CallbackInfo& info);

}  // namespace sim
