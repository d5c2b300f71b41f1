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

// Runs tasks that may block for ever. Threads start on demand, end when idle and are never joined, and no number of
// stuck tasks keeps a queued one from starting.
class Pool {
 public:
  static Pool& instance();

  // False if the system refused a thread. The task still runs once there is one.
  bool submit(std::function<void()> task);

  // Tells the pool how long a call took, which decides how many threads are worth having awake.
  void noteCall(std::chrono::steady_clock::duration duration);

 private:
  // Up to this many workers are woken as soon as a task would have to wait; more only when the queue stops moving.
  // While calls are quick, more threads would only fight each other, and the event loop, for the processor.
  static constexpr size_t kEagerWhileQuick = 8;
  static constexpr size_t kEagerWhileSlow = 96;
  static constexpr std::chrono::microseconds kSlowCall{500};
  // A slow call weighs as much as two quick ones, so calls count as slow while over a third of them are.
  static constexpr int kSlowCallWeight = 2;
  static constexpr int kSlownessThreshold = 24;
  static constexpr int kMaxSlowness = 256;
  static constexpr size_t kMinStartsPerTick = 32;
  // Workers that end this many tasks in a tick are busy, not stuck.
  static constexpr size_t kEndsOfBusyTick = 8;
  static constexpr std::chrono::milliseconds kTick{10};
  static constexpr std::chrono::seconds kIdleLife{5};

  struct Sleeper {
    std::condition_variable woken;
    bool isWanted = false;
  };

  Pool() = default;

  size_t workersOnTheirWay() const { return available_ - sleepers_.size(); }
  size_t unservedTasks() const { return queue_.size() > workersOnTheirWay() ? queue_.size() - workersOnTheirWay() : 0; }
  bool mayWakeEagerly() const;
  bool addWorker(std::unique_lock<std::mutex>& lock);
  void addOwedWorkers(size_t most, std::unique_lock<std::mutex>& lock);
  bool ensureProgress(std::unique_lock<std::mutex>& lock);
  bool awaitTask(const std::shared_ptr<Sleeper>& self, std::unique_lock<std::mutex>& lock);
  void work();
  void supervise();

  std::mutex mutex_;
  // The last to fall asleep is the first to be woken. Taking turns would let a light load keep a burst's threads alive.
  std::vector<std::shared_ptr<Sleeper>> sleepers_;
  std::deque<std::function<void()>> queue_;
  size_t threads_ = 0;
  // Workers without a task: starting, asleep or just woken.
  size_t available_ = 0;
  size_t startsThisTick_ = 0;
  size_t endsThisTick_ = 0;
  // Threads that the supervisor has asked for, and that nobody has begun to start.
  size_t owedWorkers_ = 0;
  bool supervised_ = false;
  std::atomic<int> slowness_ = 0;
};

}  // namespace win_disks
