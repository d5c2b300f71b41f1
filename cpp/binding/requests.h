#pragma once

#include <functional>

#include "runtime/request.h"
#include "binding/api.h"

namespace win_disks {

// For a function whose arguments are (request, timeout, onIdle): makes a job, lets `begin` start its first probes, and
// returns JavaScript's handle to it.
Napi::Value startJob(const Napi::CallbackInfo& info, const std::function<void(Job&)>& begin);

}  // namespace win_disks
