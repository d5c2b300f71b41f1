#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

namespace win_disks {

// Runs tasks that may block for ever. Threads start on demand, end when idle and are never joined.
// While tasks wait, one more worker is always on its way, and wakes the next if it finds work left. So quick tasks are
// done before many threads have woken, and no number of stuck ones keeps a queued one from starting.
class Pool {
 public:
  static Pool& instance();

  // False if the system refused a thread. The task still runs once there is one.
  bool submit(std::function<void()> task);

  // Tells the pool that a call has returned, which shows that its workers are busy rather than blocked.
  void noteCall() { calls_.fetch_add(1, std::memory_order_relaxed); }

 private:
  // This many tasks start at once. More threads would only fight each other, and the event loop, for the processor,
  // unless they are blocked: so the number doubles, by at most kMostAdded, for each tick with under kCallsOfBusyTick.
  static constexpr size_t kEager = 8;
  static constexpr size_t kMostAdded = 32;
  static constexpr uint32_t kCallsOfBusyTick = 32;
  // Windows makes it up to 16 ms.
  static constexpr std::chrono::milliseconds kTick{1};
  static constexpr std::chrono::seconds kIdleLife{5};

  struct Sleeper {
    std::condition_variable woken;
    bool isWanted = false;
  };

  Pool() = default;

  bool ensureProgress(std::unique_lock<std::mutex>& lock);
  bool sleep(const std::shared_ptr<Sleeper>& self, std::unique_lock<std::mutex>& lock);
  void runNext(std::unique_lock<std::mutex>& lock);
  void watchOneTick(std::unique_lock<std::mutex>& lock);
  void work();

  std::mutex mutex_;
  // The last to fall asleep is the first to be woken. Taking turns would let a light load keep a burst's threads alive.
  std::vector<std::shared_ptr<Sleeper>> sleepers_;
  std::deque<std::function<void()>> queue_;
  size_t running_ = 0;
  size_t mostRunning_ = kEager;
  bool isWorkerOnItsWay_ = false;
  bool isTickWatched_ = false;
  std::atomic<uint32_t> calls_ = 0;
};

}  // namespace win_disks
