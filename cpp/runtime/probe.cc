#include "runtime/probe.h"

#include <exception>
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
                                  {"badReply", failure.badReply ? Json(failure.badReply) : Json()},
                                  {"configResult", failure.configResult ? Json(failure.configResult) : Json()}});
  std::lock_guard lock(request_.mutex_);
  record_.failures.append(record_.failures.empty() ? "" : ",").append(json.text());
}

void Probe::beginCall(const char* fact, const char* call) {
  std::lock_guard lock(request_.mutex_);
  if (std::exchange(record_.state, Request::State::kRunning) == Request::State::kSilent) ++request_.active_;
  ++request_.progress_;
  record_.latestFact = fact;
  record_.latestCall = call;
}

PendingCalls::Outcome Probe::make(const char* fact, const char* call, Wait wait, const std::function<void()>& body,
                                  const std::function<PendingCalls::Outcome()>& share) {
  beginCall(fact, call);
  if (!request_.keepsTrace_) return PendingCalls::instance().make(keyOf(fact), request_.deadline_, wait, body, share);
  const auto start = Clock::now();
  auto outcome = PendingCalls::instance().make(keyOf(fact), request_.deadline_, wait, body, share);
  const auto took = std::chrono::duration_cast<std::chrono::microseconds>(Clock::now() - start);
  const Json entry = Json::object(
      {{"fact", fact}, {"call", call}, {"microseconds", took.count()}, {"replies", std::exchange(replies_, {})}});
  std::lock_guard lock(request_.mutex_);
  record_.trace.append(record_.trace.empty() ? "" : ",").append(entry.text());
  return outcome;
}

void Probe::close(const char* fact, const char* call, const std::function<void()>& step) noexcept {
  // A probe that is being unwound goes on naming the call that did not answer.
  if (std::uncaught_exceptions() == 0) beginCall("close", call);
  try {
    PendingCalls::instance().make(keyOf(fact), request_.deadline_, Wait::kNever, step, nullptr);
  } catch (const std::bad_alloc&) {
    step();
  }
}

}  // namespace win_disks
