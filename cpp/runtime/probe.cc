#include "runtime/probe.h"

#include <algorithm>
#include <string_view>
#include <utility>

namespace win_disks {

bool Probe::run(const Steps& steps) {
  try {
    steps(*this);
    return true;
  } catch (...) {
    // Unanswered, or out of memory.
    return false;
  }
}

void Probe::note(const char* fact, const Json& value) {
  std::lock_guard lock(request_.mutex_);
  record_.add(fact, value);
}

void Probe::noteFailure(const char* fact, const char* call, const Failure& failure) {
  const Json json = Json::object({{"fact", fact},
                                  {"call", failure.call ? failure.call : call},
                                  {"win32", failure.badReply ? Json() : Json(failure.win32)},
                                  {"badReply", failure.badReply ? Json(failure.badReply) : Json()}});
  std::lock_guard lock(request_.mutex_);
  record_.failures.append(record_.failures.empty() ? "" : ",").append(json.text());
}

PendingCalls::Outcome Probe::make(const char* fact, const char* call, Wait wait,
                                  const std::function<PendingCalls::Outcome()>& body) {
  {
    std::lock_guard lock(request_.mutex_);
    if (std::exchange(record_.state, Request::State::kRunning) == Request::State::kSilent) ++request_.active_;
    ++request_.progress_;
    record_.latestFact = fact;
    record_.latestCall = call;
  }
  // A fact's name stands for one query and one answer type everywhere, which is what makes sharing safe.
  const std::string_view name(fact);
  std::wstring key(name.size() + 1 + record_.device.size(), L':');
  std::ranges::copy(record_.device, std::ranges::copy(name, key.begin()).out + 1);
  return PendingCalls::instance().make(key, request_.deadline_, wait, body);
}

}  // namespace win_disks
