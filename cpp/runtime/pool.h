#pragma once

#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

namespace win_disks {

// Runs tasks that may block for ever, each on an idle thread or else a new one. Threads end when idle and are never
// joined. While tasks are queued a worker is on its way, so no number of stuck tasks keeps one from starting.
class Pool {
 public:
  static Pool& instance();

  // False if the system refused a thread. The task still runs once there is one.
  bool submit(std::function<void()> task);

 private:
  static constexpr std::chrono::seconds kIdleLife{5};

  struct Sleeper {
    std::condition_variable woken;
    bool isWanted = false;
  };

  Pool() = default;

  bool sendWorker(std::unique_lock<std::mutex>& lock);
  bool sleep(const std::shared_ptr<Sleeper>& self, std::unique_lock<std::mutex>& lock);
  void work();

  std::mutex mutex_;
  std::deque<std::function<void()>> queue_;
  // The last to fall asleep is the first to be woken. Taking turns would let a light load keep a burst's threads alive.
  std::vector<std::shared_ptr<Sleeper>> sleepers_;
  // One at a time, and each sends the next: by then the others may have emptied the queue.
  bool isWorkerOnItsWay_ = false;
};

}  // namespace win_disks
