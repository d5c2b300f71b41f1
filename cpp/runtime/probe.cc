#include "runtime/probe.h"

#include <algorithm>
#include <string_view>

namespace win_disks {

void Probe::run(const std::function<void(Probe&)>& body) {
  try {
    body(*this);
  } catch (...) {
    // Stalled, or out of memory. The record stays unfinished, so nothing in it is taken for complete.
    return;
  }
  std::lock_guard lock(job_.mutex_);
  record_.finished = true;
}

void Probe::note(const char* fact, const Json& value) {
  std::lock_guard lock(job_.mutex_);
  record_.add(fact, value);
}

void Probe::noteFailure(const char* fact, const char* call, const Failure& failure) {
  const Json json = Json::object({{"fact", fact},
                                  {"call", failure.call ? failure.call : call},
                                  {"win32", failure.badReply ? Json() : Json(failure.win32)},
                                  {"badReply", failure.badReply ? Json(failure.badReply) : Json()}});
  std::lock_guard lock(job_.mutex_);
  record_.failures.append(record_.failures.empty() ? "" : ",").append(json.text());
}

Gate::Outcome Probe::pass(const char* fact, const char* call, Patience patience,
                          const std::function<Gate::Outcome()>& body) {
  {
    std::lock_guard lock(job_.mutex_);
    record_.latestCall = call;
  }
  // A fact's name stands for one query and one answer type everywhere, which is what makes sharing safe.
  const std::string_view name(fact);
  std::wstring key(name.size() + 1 + device_.size(), L':');
  std::ranges::copy(device_, std::ranges::copy(name, key.begin()).out + 1);
  return Gate::instance().pass(key, job_.deadline_, patience, body);
}

}  // namespace win_disks
