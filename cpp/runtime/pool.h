#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

namespace win_disks {

// Runs tasks that may block for ever. Threads start on demand, end when idle and are never joined.
// While tasks are queued, a worker is always on its way or watching the queue, so no number of stuck tasks keeps one
// from starting.
class Pool {
 public:
  static Pool& instance();

  // False if the system refused a thread. The task still runs once there is one.
  bool submit(std::function<void()> task);

  // Tells the pool that a call has returned, which shows that its workers are busy rather than blocked.
  void noteCall() { calls_.fetch_add(1, std::memory_order_relaxed); }

  // While it lives, its worker waits for a device rather than use a core, and another task may have its place.
  struct Waiting {
    Waiting();
    ~Waiting();
  };

 private:
  // As many tasks run as there are cores: more would only take the processor from each other and from the event loop.
  // But when a tick passes with tasks queued and hardly a call returned, workers are blocked, and their number doubles.
  static constexpr size_t kLeastAdded = 8;
  static constexpr size_t kMostAdded = 32;
  // Windows makes it up to 16 ms.
  static constexpr std::chrono::milliseconds kTick{1};
  // Each busy tick excuses a later idle one: a worker that is preempted inside a lock stalls the others for a while.
  static constexpr size_t kMostBusyTicks = 32;
  static constexpr std::chrono::seconds kIdleLife{5};

  struct Sleeper {
    std::condition_variable woken;
    bool isWanted = false;
  };

  Pool() = default;

  // Not every waiting task gives up its place, or a thousand quick devices could each get a thread.
  size_t placesTaken() const { return running_ - std::min(waiting_, kLeastAdded); }
  bool ensureProgress(std::unique_lock<std::mutex>& lock);
  bool sleep(const std::shared_ptr<Sleeper>& self, std::unique_lock<std::mutex>& lock);
  void runNext(std::unique_lock<std::mutex>& lock);
  void watchOneTick(std::unique_lock<std::mutex>& lock);
  void work();

  std::mutex mutex_;
  // The last to fall asleep is the first to be woken. Taking turns would let a light load keep a burst's threads alive.
  std::vector<std::shared_ptr<Sleeper>> sleepers_;
  std::deque<std::function<void()>> queue_;
  const size_t cores_ = std::max(2u, std::thread::hardware_concurrency());
  size_t running_ = 0;
  size_t waiting_ = 0;
  size_t busyTicks_ = 0;
  size_t mostRunning_ = cores_;
  // Woken or started, and yet to look at the queue.
  size_t onTheirWay_ = 0;
  bool isTickWatched_ = false;
  std::atomic<uint32_t> calls_ = 0;
};

}  // namespace win_disks
