#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>

namespace win_disks {

using Clock = std::chrono::steady_clock;

// The time in which one request may start calls.
class Deadline {
 public:
  explicit Deadline(Clock::duration timeout) : start_(Clock::now()), end_(start_ + timeout) {}

  Clock::time_point start() const { return start_; }
  Clock::time_point end() const { return end_; }
  bool isOver() const { return cancelled_ || Clock::now() >= end(); }

  // The caller's own timer has fired, which can be a moment before this clock says so.
  void expire() { end_ = std::min(end(), Clock::now()); }

  // Leaves `end` alone: a call that is abandoned early is not yet known to be stuck.
  void cancel() { cancelled_ = true; }

 private:
  const Clock::time_point start_;
  std::atomic<Clock::time_point> end_;
  std::atomic<bool> cancelled_ = false;
};

}  // namespace win_disks
