#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <string>

#include "runtime/probe.h"

// Stand-ins for devices and for the JavaScript side, so that runtime/ can run on Linux.
namespace win_disks::test {

inline constexpr std::chrono::hours kNever{1};

// Both end the process if the condition does not hold: at once, or within a minute.
void check(bool condition, const char* what);
void eventually(const std::function<bool()>& condition, const char* what);

// A device that answers with its version, or hangs. Relaxed atomics order nothing, so they hide no race from the
// sanitizer.
struct FakeDevice {
  std::atomic<bool> hangs = false;
  std::atomic<bool> isCancellable = false;
  // A request to cancel gets stuck in the driver, too.
  std::atomic<bool> holdsUpCancelling = false;
  std::atomic<int> version = 0;
  std::atomic<int> callsInside = 0;

  int call();
};

// Starts a request with one probe for each of `count` devices, which asks for its "version".
std::shared_ptr<Request> askAll(FakeDevice* devices, size_t count, Clock::duration timeout);

size_t unfinishedIn(const Request& request);

}  // namespace win_disks::test
